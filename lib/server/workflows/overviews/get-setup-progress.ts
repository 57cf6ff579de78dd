import { OVERSEERS } from "@/lib/base/roles";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";

export type SetupProgress = Record<"carriers" | "terms" | "terminals" | "carrierUsers" | "periods", number>;

/** How much of each thing exists that a first settlement needs. Managers count once every carrier has one. */
export async function getSetupProgress(actor: Actor): Promise<SetupProgress> {
  requireRole(actor, ...OVERSEERS);
  const [carriers, terms, terminals, staffed, periods] = await Promise.all([
    db().carrier.count(),
    db().terms.count(),
    db().terminal.count(),
    db().carrier.count({ where: { users: { some: { role: "manager" } } } }),
    db().period.count(),
  ]);
  return { carriers, terms, terminals, carrierUsers: staffed === carriers ? staffed : 0, periods };
}
