import type { Highs } from "highs";
import { Random } from "@/lib/game/random";
import { buildProblem } from "./build-problem";
import { type PackedTours, packTours, unpackTours } from "./packing";
import { Roads } from "./roads";
import type { Round } from "./rounds";
import { findTours, type SearchEffort } from "./search/solve";
import type { Itinerary, RoutingTerms } from "./types";

/** One group's search in one round. */
export interface GroupJob {
  carriers: string[];
  /** Plans to start from. Of a larger group's plan, it takes what its own trucks do with its own orders. */
  starts: PackedTours[];
  effort: SearchEffort;
  /** How many other good tours to hand back. */
  spares: number;
  /** Names its stream of random numbers. */
  stream: number[];
}

/** Its jobs know nothing of each other, so how they are cut into tasks changes no result. */
export interface TourTask {
  terms: RoutingTerms;
  round: Round;
  /** Tours of any groups. Each job may pick those that need only its own trucks and orders. */
  pool: PackedTours;
  jobs: GroupJob[];
}

export interface GroupTours {
  tours: PackedTours;
  spares: PackedTours;
}

export function planGroups(highs: Highs, { terms, round, pool, jobs }: TourTask): GroupTours[] {
  const roads = new Roads(terms);
  const pooled = unpackTours(pool);
  return jobs.map(({ carriers, starts, effort, spares, stream }) => {
    const inGroup = ({ carrier }: { carrier: string }): boolean => carriers.includes(carrier);
    const own = round.orders.flatMap((order, index) => (inGroup(order) ? index : []));
    const local = new Int32Array(round.orders.length).fill(-1);
    own.forEach((index, at) => (local[index] = at));
    const fleets = round.fleets.map((fleet) => (inGroup(fleet) ? fleet : { ...fleet, outings: [] }));
    const problem = buildProblem(terms, roads, { ...round, orders: round.orders.filter(inGroup), fleets });

    const isOwn = (order: number): boolean => local[order] >= 0;
    const toLocal = (tours: Itinerary[]): Itinerary[] =>
      tours
        .filter(({ fleet, orders }) => problem.trucks[fleet] > 0 && orders.some(isOwn))
        .map(({ fleet, orders }) => ({ fleet, orders: orders.filter(isOwn).map((order) => local[order]) }));
    const pack = (tours: Itinerary[]): PackedTours =>
      packTours(tours.map(({ fleet, orders }) => ({ fleet, orders: orders.map((order) => own[order]) })));

    const groundwork = {
      starts: starts.map((start) => toLocal(unpackTours(start))),
      known: effort.pick ? toLocal(pooled.filter(({ orders }) => orders.every(isOwn))) : [],
    };
    const found = findTours(highs, problem, groundwork, effort, new Random(...stream));
    return { tours: pack(found.tours), spares: pack(found.spares.slice(0, spares)) };
  });
}
