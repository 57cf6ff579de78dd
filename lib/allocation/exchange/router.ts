import { range, total } from "@/lib/game/vectors";
import { FleetState } from "@/lib/network/exchange/fleet-state";
import type { RoutingEffort, Job, Routed } from "@/lib/network/exchange/route-groups";
import {
  buildRoutingModel,
  type Routing,
  type RoutingModel,
  withShortestWays,
} from "@/lib/network/exchange/routing-model";
import type { Network } from "@/lib/network/types";
import type { Calculation } from "../calculation";
import { UNIT_SECONDS } from "../units";
import { FULL_EFFORT, secondsPerJob } from "./effort";
import type { RouteUnit } from "./types";

/** Each unit carries a copy of the network. */
const MOST_UNITS = 32;

/** A stage, and the stretch of the progress bar that it takes up. */
export type ProgressSpan = [stage: string, from: number, to: number];

export interface Foundation {
  /** By member. */
  alone: Routed[];
  /** The routes of each member alone, side by side. */
  apart: Routing;
  alliance: Routed;
}

/** Finds the routes of a network's coalitions, in units of work. */
export class Router {
  /** As `planTrucks` would build it. */
  readonly model: RoutingModel;
  /** With every empty run on its shortest way. */
  readonly searched: RoutingModel;

  constructor(
    readonly calculation: Calculation,
    network: Network,
  ) {
    this.model = buildRoutingModel(network);
    this.searched = withShortestWays(this.model);
  }

  /** The members alone and then all together, with full effort. Progress goes up to `until`. */
  async foundation(until: number): Promise<Foundation> {
    const everyone = range(this.model.members.length);
    const singles = everyone.map((member) => ({ members: [member] }));
    const alone = await this.route(singles, FULL_EFFORT, [], ["Routing each member's freight", 0, until / 4]);
    const apart = this.sideBySide(alone);
    if (alone.length === 1) return { alone, apart, alliance: alone[0] };
    const span: ProgressSpan = ["Routing the alliance's freight", until / 4, until];
    const [alliance] = await this.route([{ members: everyone, start: apart }], FULL_EFFORT, [], span);
    return { alone, apart, alliance };
  }

  async route(
    jobs: Job[],
    effort: RoutingEffort,
    hints: Routing[],
    [stage, from, to]: ProgressSpan,
  ): Promise<Routed[]> {
    const { calculation, searched: model } = this;
    await calculation.reach(stage, from);
    const size = total(jobs.map(({ members }) => members.length)) / Math.max(1, jobs.length);
    const worthwhile = Math.floor((jobs.length * secondsPerJob(model, size, effort)) / UNIT_SECONDS);
    const count = Math.min(jobs.length, MOST_UNITS, Math.max(1, worthwhile));
    const units = range(count).map((unit): RouteUnit => {
      return { kind: "route", model, effort, hints, jobs: jobs.filter((_, at) => at % count === unit) };
    });
    const results = await calculation.work(units, (share) => calculation.report(stage, from + share * (to - from)));
    return jobs.map((_, at) => results[at % count].routed[Math.floor(at / count)]);
  }

  /** The routes of groups that share no member, as one group's. */
  sideBySide(groups: readonly Routed[]): Routing {
    const routing = new Uint16Array(this.model.lanes.length);
    for (const group of groups) for (let lane = 0; lane < routing.length; lane++) routing[lane] += group.routing[lane];
    return routing;
  }

  /** The whole alliance's cost with every lane direct. */
  directCost(): number {
    const state = new FleetState(this.searched);
    state.open(range(this.model.members.length));
    return state.price();
  }
}

/** The cheaper of two results for one group, the first if they tie, with the better of their bounds. */
export function better(first: Routed, second: Routed): Routed {
  const best = second.cost < first.cost ? second : first;
  return { ...best, bound: Math.min(best.cost, Math.max(first.bound, second.bound)) };
}
