import { randomUUID } from "node:crypto";
import { toDay } from "@/lib/base/dates";
import { inFixedOrder, differs } from "@/lib/base/digest";
import { type Problem, AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import type { Period } from "@/lib/server/generated/client";
import { type KeptFleet, fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { formatsFor } from "@/lib/text/format";
import { rangeOf } from "../carriers/membership";
import { termsOn } from "../terms/terms-view";

/**
 * A member's trucks set its stand-alone cost, which more depots lower. So only the admin can change the fleets that a carrier's freight will be
 * routed on once it has handed in its report, or a period on the record has begun. A final period has its own copy of them.
 */
export async function lockedFleetProblems(
  tx: Tx,
  carrierId: string,
  before: KeptFleet[],
  after: KeptFleet[],
): Promise<Problem[]> {
  const periods = await tx.period.findMany({
    where: { OR: [{ status: { not: "final" } }, { correctionReason: { not: null }, correctsGeography: true }] },
    include: { reports: { where: { carrierId, status: { in: ["submitted", "approved"] } }, select: { id: true } } },
    orderBy: { startsOn: "desc" },
  });
  const { today } = await dispatchSettings(tx);
  let touched: { period: Period; why: string } | undefined;
  for (const { reports, ...period } of periods) {
    const [was, is] = [before, after].map((fleets) => inFixedOrder(fleetsInPeriod("", fleets, rangeOf(period))));
    if (touched || !differs(was, is)) continue;
    if (toDay(period.startsOn) <= today && (await termsOn(tx, period.startsOn))?.basis === "record")
      touched = { period, why: "which has begun and is settled on the record" };
    else if (reports.length > 0 && SOURCE_TRAITS[period.source].routesOrders)
      touched = { period, why: "whose report you have handed in" };
  }
  if (!touched) return [];
  const formats = formatsFor(await getAlliance(tx));
  const [when, last] = [formats.period(rangeOf(touched.period)), formats.day(toDay(touched.period.endsOn))];
  return [
    {
      cause: `This would change your trucks in ${when}, ${touched.why}. Let the old fleet be available until ${last} and the new one from the day after, or ask the admin.`,
    },
  ];
}

/** Where stand-alone costs are routed on the members' own word, the admin hears of every change to it. */
export async function tellOfFleetChange(tx: Tx, carrierId: string): Promise<void> {
  if (!(await tx.terms.findFirst({ where: { basis: "record" } }))) return;
  const { name } = await tx.carrier.findUniqueOrThrow({ where: { id: carrierId } });
  await announce(tx, ADMINS, null, {
    key: `fleets ${randomUUID()}`,
    title: () => `${name} changed its fleets, on which its stand-alone cost is routed`,
    path: "/fleets",
  });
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
  await tellOfFleetChange(tx, carrierId);
}
