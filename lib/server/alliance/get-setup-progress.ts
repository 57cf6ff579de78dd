import { OVERSEERS } from "@/lib/roles";
import { requireRole, type Actor } from "../access";
import { db } from "../db";

export type SetupProgress = Record<"carriers" | "terms" | "terminals" | "carrierUsers" | "periods", number>;

/** How much of each thing exists that a first settlement needs. */
export async function getSetupProgress(actor: Actor): Promise<SetupProgress> {
  requireRole(actor, ...OVERSEERS);
  const [carriers, terms, terminals, carrierUsers, periods] = await Promise.all([
    db().carrier.count(),
    db().terms.count(),
    db().terminal.count(),
    db().user.count({ where: { carrierId: { not: null } } }),
    db().period.count(),
  ]);
  return { carriers, terms, terminals, carrierUsers, periods };
}
