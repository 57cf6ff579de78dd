import { planForCarrier } from "./plan/plan-for-carrier";
import type {
  EmptyRun,
  Explanation,
  Handling,
  LaneRoute,
  LinkDays,
  MemberPlan,
  Picture,
  RoundTrip,
  TruckPlan,
  Workload,
} from "./plan/types";

/** A plan as one viewer gets it: the alliance's whole, or one carrier's part. */
export interface PlanView {
  roundTrips: RoundTrip[];
  handling: Handling[];
  workloads: (Workload & { code: string; standAloneCost: number })[];
  /** One carrier's freight and who carries it. Null for the whole alliance. */
  freight: LaneRoute[] | null;
  alone: Picture;
  together: Picture;
  explanation: Explanation;
  alliance: Explanation;
  /** Each carrier's loaded trucks by link and day, in a plan with a longest wait. `plan-days.ts` lists them by date. */
  departures?: (LinkDays & { carrier: string })[];
}

function departuresIn(members: readonly MemberPlan[]): Pick<PlanView, "departures"> {
  if (!members.some(({ departures }) => departures)) return {};
  return {
    departures: members.flatMap(({ code, departures = [] }) => departures.map((link) => ({ carrier: code, ...link }))),
  };
}

function merge<Run extends EmptyRun & { pallets?: number }>(runs: Run[]): Run[] {
  const merged = new Map<string, Run>();
  for (const run of runs) {
    const key = `${run.origin}+${run.destination}`;
    const same = merged.get(key);
    const pallets = run.pallets !== undefined && { pallets: run.pallets + (same?.pallets ?? 0) };
    merged.set(key, { ...run, trucks: run.trucks + (same?.trucks ?? 0), ...pallets });
  }
  return [...merged.values()];
}

export function wholePlan({ roundTrips, handling, members, together, explanation }: TruckPlan): PlanView {
  return {
    ...{ roundTrips, handling, together, explanation, alliance: explanation, freight: null },
    ...departuresIn(members),
    workloads: members.map(({ code, standAloneCost, workload }) => ({ code, standAloneCost, ...workload })),
    alone: {
      links: merge(members.flatMap(({ alone }) => alone.links)),
      emptyRuns: merge(members.flatMap(({ alone }) => alone.emptyRuns)),
    },
  };
}

/** Null if the carrier has no freight in the plan. */
export function ownPlan(plan: TruckPlan, code: string): PlanView | null {
  const own = planForCarrier(plan, code);
  if (!own) return null;
  const { roundTrips, handling, alone, together, explanation, alliance, standAloneCost } = own;
  return {
    roundTrips,
    handling,
    alone,
    together,
    explanation,
    alliance,
    freight: own.lanes,
    ...departuresIn([own]),
    workloads: [{ code, standAloneCost, ...own.workload }],
  };
}

/** Every terminal that the view mentions. */
export function placesOf({ alone, together, freight }: PlanView): Set<string> {
  const stretches = [alone, together].flatMap(({ links, emptyRuns }) => [...links, ...emptyRuns]);
  return new Set(
    [...stretches, ...(freight ?? []).flatMap(({ legs }) => legs)].flatMap(({ origin, destination }) => [
      origin,
      destination,
    ]),
  );
}
