import { type DayRange, daysOf, isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { OVERSEERS } from "@/lib/base/roles";
import type { MemberChanges } from "@/lib/dispatch/plan-changes";
import type { DispatchFigures } from "@/lib/dispatch/plan-dispatch";
import { ownersOf } from "@/lib/dispatch/route-alone";
import type { TruckTour, UntakenHaul } from "@/lib/dispatch/types";
import { total } from "@/lib/game/vectors";
import { type Actor, ownCarrierId, isOverseer, requireRole } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, snapshot } from "@/lib/server/core/db";
import { findLatestRun } from "@/lib/server/core/jobs/active-run";
import { type RunView, toRunView } from "@/lib/server/core/jobs/run-view";
import { STORED_PLAN_SUMMARY, STORED_PROPOSAL } from "@/lib/server/core/stored/dispatch";
import type { Tour, DispatchPlan } from "@/lib/server/generated/client";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { loadSiteNames } from "@/lib/server/network/places/load-sites";
import { formatsFor, listOf } from "@/lib/text/format";
import { dispatchedPeriods } from "./booked-freight";
import { type GatheredDispatch, gatherDispatch } from "./gather-dispatch";
import { DISPATCH_RUN, isReleasable } from "./proposals";
import { placesOfTours } from "./tour-views";

export interface PlanSavings {
  alone: number;
  together: number;
  /** By the lanes, which know no depots and hours. Null on orders. */
  promised: { alone: number; together: number } | null;
}

export interface NamedChanges extends Omit<MemberChanges, "withdrawn" | "reloaded"> {
  name: string;
  withdrawn: Pick<Tour, "id" | "number">[];
  reloaded: Pick<Tour, "id" | "number">[];
}

export interface PlanOverview {
  madeAt: Date;
  days: DayRange;
  savings: PlanSavings;
  /** For a member, its own alone. */
  changes: NamedChanges[];
  members: (DispatchFigures["members"][0] & { name: string })[];
}

export interface ProposalDesk {
  /** Null while dispatch is off. */
  days: DayRange | null;
  /** Why the plan may be poorer than it need be. */
  gaps: string[];
  run: RunView | null;
  released: PlanOverview | null;
  proposed:
    | (PlanOverview & {
        isReleasable: boolean;
        tours: TruckTour[];
        untaken: UntakenHaul[];
        nameOf: (code: string) => string;
      })
    | null;
}

async function overviewOf(tx: Tx, actor: Actor, plan: Pick<DispatchPlan, "summary" | "madeAt">): Promise<PlanOverview> {
  const { days, figures, changes } = STORED_PLAN_SUMMARY.read(plan.summary);
  const names = new Map(
    (await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } })).map(({ code, name }) => [code, name]),
  );
  const visible = changes.filter(({ code }) => names.has(code));
  const tours = await tx.tour.findMany({
    where: { id: { in: visible.flatMap(({ withdrawn, reloaded }) => [...withdrawn, ...reloaded]) } },
    select: { id: true, number: true },
    orderBy: { number: "asc" },
  });
  const members = figures.flatMap((one) => one.members);
  const lanes = figures.flatMap((one) => one.lanes ?? []);
  return {
    ...{ madeAt: plan.madeAt, days },
    savings: {
      alone: total(members.map(({ alone }) => alone)),
      together: total(figures.map(({ together }) => together)),
      promised:
        lanes.length > 0 && lanes.length === figures.length
          ? {
              alone: total(lanes.map((one) => one.standAloneCost)),
              together: total(lanes.map((one) => one.allianceCost)),
            }
          : null,
    },
    changes: visible.map((own) => ({
      ...own,
      name: names.get(own.code) ?? "",
      withdrawn: tours.filter(({ id }) => own.withdrawn.includes(id)),
      reloaded: tours.filter(({ id }) => own.reloaded.includes(id)),
    })),
    members: [...groupBy(members, ({ code }) => code)].flatMap(([code, own]) => {
      const [name, add] = [
        names.get(code),
        (key: "alone" | "tours" | "km" | "workload"): number => total(own.map((one) => one[key])),
      ];
      return name === undefined
        ? []
        : { code, name, alone: add("alone"), tours: add("tours"), km: add("km"), workload: add("workload") };
    }),
  };
}

const SUMMARY = { summary: true, madeAt: true } as const;

/** What the latest release changed and saves. Overseers also learn whether a newer plan waits. */
export function getLatestPlan(actor: Actor): Promise<{ released: PlanOverview | null; isProposed: boolean }> {
  return snapshot(async (tx) => {
    const plan = await tx.dispatchPlan.findUnique({ where: { isReleased: true }, select: SUMMARY });
    return {
      released: plan && (await overviewOf(tx, actor, plan)),
      isProposed: isOverseer(actor) && (await tx.dispatchPlan.count({ where: { isReleased: false } })) > 0,
    };
  });
}

async function gapsIn(tx: Tx, { days, periods }: GatheredDispatch): Promise<string[]> {
  const open = await dispatchedPeriods(tx, days);
  const uncovered = daysOf(days).filter((day) => !open.some((period) => isDayIn(day, rangeOf(period))));
  const codes = periods.flatMap(({ book }) =>
    ownersOf(book).filter((code) => !book.fleets.some(({ carrier }) => carrier === code)),
  );
  const truckless = (await tx.carrier.findMany({ where: { code: { in: codes } }, orderBy: { name: "asc" } })).map(
    ({ name }) => name,
  );
  const formats = formatsFor(await getAlliance(tx));
  return [
    uncovered.length > 0 &&
      `No period is open for dispatch on ${listOf(uncovered.map(formats.day), 4)}, so no freight of those days is planned.`,
    truckless.length > 0 &&
      `No fleet is entered for ${listOf(truckless)}. Such a member runs no tour, and alone it would outsource everything.`,
  ].filter((gap) => gap !== false);
}

export async function getProposalDesk(actor: Actor): Promise<ProposalDesk> {
  requireRole(actor, ...OVERSEERS);
  return snapshot(async (tx) => {
    const settings = await dispatchSettings(tx);
    const [gathered, run] = [await gatherDispatch(tx, settings), await findLatestRun(tx, DISPATCH_RUN)];
    const released = await tx.dispatchPlan.findUnique({ where: { isReleased: true }, select: SUMMARY });
    const plan = await tx.dispatchPlan.findUnique({ where: { isReleased: false }, omit: { workings: true } });
    const periods = plan ? STORED_PROPOSAL.read(plan.proposal).periods : [];
    const tours = periods.flatMap((period) => period.tours.filter(({ id }) => !id));
    const untaken = periods.flatMap((period) => period.untaken);
    return {
      days: gathered?.days ?? null,
      gaps: gathered ? await gapsIn(tx, gathered) : [],
      run: run && toRunView(run),
      released: released && (await overviewOf(tx, actor, released)),
      proposed: plan && {
        ...(await overviewOf(tx, actor, plan)),
        ...{ tours, untaken, isReleasable: await isReleasable(tx, plan, periods, gathered, settings) },
        nameOf: await loadSiteNames(tx, [
          ...placesOfTours(tours),
          ...untaken.flatMap(({ origin, destination }) => [origin, destination]),
        ]),
      },
    };
  });
}
