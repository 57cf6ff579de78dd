import type { AllocationRequest, CoalitionCosts } from "@/lib/allocation/types";
import { differs } from "@/lib/base/digest";
import type { Tx } from "@/lib/server/core/db";
import { STORED_ALLOCATION } from "@/lib/server/core/stored/allocation";
import { STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import { STORED_TOUR_SET } from "@/lib/server/core/stored/tours";
import { Prisma } from "@/lib/server/generated/client";
import type { SettlementInputs } from "@/lib/settlement/inputs";
import { sourceOf } from "@/lib/settlement/sources";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

/**
 * The tours of the period's latest settlement, if they are of the same orders, fleets, prices and rule. So correcting a
 * cost moves no one's stand-alone cost, whatever a newer search would find.
 */
export async function findKnownTours(
  tx: Tx,
  periodId: string,
  now: SettlementInputs,
): Promise<AllocationRequest["knownTours"]> {
  if (!SOURCE_TRAITS[now.source.kind].routesOrders) return undefined;
  const last = await tx.settlement.findFirst({
    where: { periodId, rule: now.rule, tours: { not: Prisma.DbNull } },
    orderBy: { revision: "desc" },
    select: { inputs: true, allocation: true, tours: true },
  });
  const routed = (inputs: SettlementInputs): CoalitionCosts =>
    sourceOf(inputs.source).toCosts(inputs.source, inputs, null);
  if (!last || differs(routed(STORED_INPUTS.read(last.inputs)), routed(now))) return undefined;
  return { tours: STORED_TOUR_SET.read(last.tours), seedSpread: STORED_ALLOCATION.read(last.allocation).seedSpread };
}
