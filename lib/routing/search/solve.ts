import type { Highs } from "highs";
import type { Random } from "@/lib/game/random";
import type { Itinerary } from "../types";
import { annealTours } from "./anneal";
import { listEveryTour } from "./every-tour";
import { type PickEffort, pickTours } from "./pick";
import { TourPool } from "./pool";
import type { RoutingProblem } from "./problem";
import { TourSearch } from "./search";
import { saveTours } from "./shrink";

export interface SearchEffort {
  /** Stops looked at, or work that takes as long. */
  steps: number;
  /** How far from its start the search may stray: 1 to forget it, less to build on it. */
  heat: number;
  /** Null leaves HiGHS out. */
  pick: PickEffort | null;
}

/** What a search can build on. */
export interface Groundwork {
  /** Plans, which may leave orders out. */
  starts: Itinerary[][];
  known: Itinerary[];
}

export interface FoundTours {
  tours: Itinerary[];
  /** Other tours that were met, the most promising first. */
  spares: Itinerary[];
}

/** Finds tours that cost no more than any of `starts`. `known` are further tours for HiGHS to pick from. */
export function findTours(
  highs: Highs,
  problem: RoutingProblem,
  { starts, known }: Groundwork,
  effort: SearchEffort,
  random: Random,
): FoundTours {
  const { heat, pick } = effort;
  const search = new TourSearch(problem, random);
  const { plan } = search;
  const pool = new TourPool(problem);
  for (const start of starts.length > 0 ? starts : [[]]) search.startFrom(start);
  plan.load(search.best);
  // With every tour in the pool, picking is all that is left to do.
  const steps = effort.steps > 0 && pick && listEveryTour(plan, pool) ? 0 : effort.steps;

  // Annealing gives up a tour only by luck. Where the tours cost more than their km, that is worth a phase of its own.
  const improve = 2 * plan.tourCount * problem.tourCost > plan.tourCosts ? saveTours : annealTours;
  if (steps > 0) improve(search, steps, heat, pick && pool);
  if (!pick) return { tours: search.best, spares: [] };

  for (const tour of known) pool.add(tour, search.bestCost);
  const { plan: picked, ranked } = pickTours(highs, problem, pool.all(), search.best, pick);
  if (picked) search.startFrom(picked);
  return { tours: search.best, spares: ranked };
}
