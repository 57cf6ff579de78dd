import { toDay } from "@/lib/base/dates";
import { inFixedOrder, differs } from "@/lib/base/digest";
import { type Problem, AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { type KeptFleet, fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { formatsFor } from "@/lib/text/format";
import { rangeOf } from "../carriers/membership";

/**
 * Fewer trucks mean a higher stand-alone cost. So once a carrier has handed in a report, only the admin can change the
 * fleets that its orders will be routed on. A final period has its own copy of them.
 */
export async function lockedFleetProblems(
  tx: Tx,
  carrierId: string,
  before: KeptFleet[],
  after: KeptFleet[],
): Promise<Problem[]> {
  const periods = await tx.period.findMany({
    where: {
      OR: [{ status: { not: "final" } }, { correctionReason: { not: null }, correctsGeography: true }],
      reports: { some: { carrierId, status: { in: ["submitted", "approved"] } } },
    },
    orderBy: { startsOn: "desc" },
  });
  const touched = periods.find((period) => {
    const [was, is] = [before, after].map((fleets) => inFixedOrder(fleetsInPeriod("", fleets, rangeOf(period))));
    return SOURCE_TRAITS[period.source].routesOrders && differs(was, is);
  });
  if (!touched) return [];
  const formats = formatsFor(await getAlliance(tx));
  const [when, last] = [formats.period(rangeOf(touched)), formats.day(toDay(touched.endsOn))];
  return [
    {
      cause: `This would change your trucks in ${when}, whose report you have handed in. Let the old fleet be available until ${last} and the new one from the day after, or ask the admin.`,
    },
  ];
}

/** Refuses to put `after` in the place of `before` where that is not the actor's to do. Either may be null. */
export async function requireFleetOpen(
  tx: Tx,
  actor: Actor,
  carrierId: string,
  before: KeptFleet | null,
  after: KeptFleet | null,
): Promise<void> {
  if (actor.role === "admin") return;
  const problems = await lockedFleetProblems(tx, carrierId, before ? [before] : [], after ? [after] : []);
  if (problems.length > 0) throw new AppError("conflict", problems[0].cause);
}
