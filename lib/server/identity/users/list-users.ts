import type { Role } from "@/lib/base/roles";
import { ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { hasJoined } from "./find-user";

export interface UserView {
  id: string;
  name: string;
  email: string;
  role: Role;
  carrierName: string | null;
  status: "active" | "invited" | "disabled";
  hasTwoStep: boolean;
}

export async function listUsers(actor: Actor): Promise<UserView[]> {
  requireRole(actor, "admin", "auditor", "manager");
  const users = await db().user.findMany({
    where: { carrierId: ownCarrierId(actor) },
    include: { carrier: true, twoStep: { select: { userId: true } } },
    orderBy: [{ role: "asc" }, { name: "asc" }],
  });
  return users.map(({ id, name, email, role, carrier, disabledAt, twoStep, ...user }) => ({
    id,
    name,
    email,
    role,
    carrierName: carrier?.name ?? null,
    status: disabledAt ? "disabled" : hasJoined(user) ? "active" : "invited",
    hasTwoStep: twoStep !== null,
  }));
}
