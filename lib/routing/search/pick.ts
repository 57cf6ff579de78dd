import type { Highs, Model } from "highs";
import { createModel, packMatrix } from "@/lib/game/linear-program";
import { range, total } from "@/lib/game/vectors";
import type { Itinerary } from "../types";
import { lengthOf, type PooledTour } from "./pool";
import type { RoutingProblem } from "./problem";

/** How hard HiGHS may work. Neither limit is one of time, so every machine gets the same answer. */
export interface PickEffort {
  /** How often the linear program may take in more of the pool. */
  passes: number;
  /** The tours that the branch and bound chooses from. */
  tours: number;
  nodes: number;
}

export interface Picked {
  /** Null where nothing cheaper than the plan in hand was found. */
  plan: Itinerary[] | null;
  /** The pool, with the tours likeliest to be in a cheap plan first. */
  ranked: PooledTour[];
}

interface Candidate {
  tour: PooledTour;
  /** Its orders, and then its fleet's row. */
  rows: number[];
  cost: number;
  reduced: number;
  entered: boolean;
}

const TOLERANCE = 1e-6;

/** Set partitioning: each order is on one tour or outsourced, and no fleet runs more tours than it has trucks. */
class Partition {
  /** The metres that the program calls 1. A power of two, so that scaling loses no bit. */
  readonly unit: number;

  constructor(
    private readonly highs: Highs,
    private readonly problem: RoutingProblem,
    private readonly ceiling: number,
  ) {
    this.unit = 2 ** Math.round(Math.log2(1 + ceiling / problem.orders / 64));
  }

  candidate(tour: PooledTour): Candidate {
    const { orders, tourCost } = this.problem;
    const rows = [...new Set(tour.orders), orders + tour.fleet];
    return { tour, rows, cost: (tour.metres + tourCost) / this.unit, reduced: 0, entered: false };
  }

  /** With a column for outsourcing each order, which the tours follow. */
  with<T>(work: (model: Model) => T): T {
    const { orders, outsourcing, trucks } = this.problem;
    const columns = range(orders).map((order) => {
      return { cost: Math.min(outsourcing[order], this.ceiling) / this.unit, lower: 0, upper: Infinity };
    });
    const model = createModel(this.highs, columns, [
      ...range(orders).map((order) => ({ indices: [order], values: [1], lower: 1, upper: 1 })),
      ...trucks.map((upper) => ({ indices: [], values: [], lower: -Infinity, upper })),
    ]);
    try {
      return work(model);
    } finally {
      model.dispose();
    }
  }

  enter(model: Model, candidates: readonly Candidate[]): void {
    const entries = candidates.map(({ rows }) => ({ indices: rows, values: rows.map(() => 1) }));
    model.addCols({
      cost: Float64Array.from(candidates, ({ cost }) => cost),
      lower: new Float64Array(candidates.length),
      upper: new Float64Array(candidates.length).fill(Infinity),
      matrix: packMatrix("csc", entries, this.problem.orders + this.problem.trucks.length),
    });
  }

  /** Solves the linear program, letting in the tours that would pay. Sets their reduced costs, and returns its value. */
  relax(candidates: Candidate[], passes: number): number {
    const batch = 200 + 3 * this.problem.orders;
    return this.with((model) => {
      let next = candidates.slice(0, 2 * batch);
      for (let pass = 0; pass < passes && next.length > 0; pass++) {
        this.enter(model, next);
        for (const candidate of next) candidate.entered = true;
        model.raw.run();
        if (model.getModelStatus() !== this.highs.constants.modelStatus.optimal) return -Infinity;
        const { rowDual } = model.getSolution();
        for (const candidate of candidates) {
          candidate.reduced = candidate.cost;
          for (const row of candidate.rows) candidate.reduced -= rowDual[row];
        }
        const paying = candidates.filter(({ reduced, entered }) => !entered && reduced < -TOLERANCE);
        next = paying.sort((a, b) => a.reduced - b.reduced).slice(0, batch);
      }
      return next.length > 0 ? -Infinity : model.getObjectiveValue();
    });
  }

  /**
   * Branch and bound, depth first: it takes the tour that the linear program leans to most, and later does without it.
   * HiGHS's own integer solver spends many seconds on cuts before its first node, with no limit but the clock.
   */
  solve(candidates: readonly Candidate[], nodes: number): Itinerary[] | null {
    const { orders } = this.problem;
    let best: Itinerary[] | null = null;
    let [limit, left] = [(this.ceiling - 0.5) / this.unit, nodes];
    const branch = (model: Model): void => {
      if (left-- <= 0) return;
      model.raw.run();
      if (model.getModelStatus() !== this.highs.constants.modelStatus.optimal) return;
      const value = model.getObjectiveValue();
      if (value >= limit) return;
      const shares = model.getSolution().colValue.subarray(orders);
      let leaning = -1;
      shares.forEach((share, at) => share < 1 - TOLERANCE && share > (shares[leaning] ?? TOLERANCE) && (leaning = at));
      if (leaning < 0) {
        best = candidates.filter((_, at) => shares[at] > 0.5).map(({ tour }) => tour);
        limit = value - 0.5 / this.unit;
        return;
      }
      for (const share of [1, 0]) {
        model.changeColBounds(orders + leaning, share, share);
        branch(model);
      }
      model.changeColBounds(orders + leaning, 0, Infinity);
    };
    this.with((model) => {
      this.enter(model, candidates);
      branch(model);
    });
    return best;
  }
}

/** Infinity where the tours take an order twice or a truck too many. */
function costOfTours(problem: RoutingProblem, tours: readonly Itinerary[]): number {
  const stops = tours.flatMap(({ orders }) => orders);
  const carried = new Set(stops);
  const free = [...problem.trucks];
  if (2 * carried.size !== stops.length || tours.some(({ fleet }) => --free[fleet] < 0)) return Infinity;
  const outsourced = total(problem.outsourcing.filter((_, order) => !carried.has(order)));
  return outsourced + total(tours.map((tour) => lengthOf(problem, tour) + problem.tourCost));
}

/** Lets HiGHS look in the pool for a set of tours that costs less than `held`. */
export function pickTours(
  highs: Highs,
  problem: RoutingProblem,
  pool: readonly PooledTour[],
  held: readonly Itinerary[],
  effort: PickEffort,
): Picked {
  const ceiling = costOfTours(problem, held);
  const partition = new Partition(highs, problem, ceiling);
  const own = held.map((tour) => partition.candidate({ ...tour, metres: lengthOf(problem, tour), seenAt: ceiling }));
  const others = pool.toSorted((a, b) => a.seenAt - b.seenAt).map((tour) => partition.candidate(tour));
  const bound = partition.relax([...own, ...others], effort.passes);
  const gap = ceiling / partition.unit - bound;
  const ranked = others.sort((a, b) => a.reduced - b.reduced).map(({ tour }) => tour);
  if (gap < 0.5 / partition.unit) return { plan: null, ranked };
  // A tour whose reduced cost is above the gap is in no cheaper plan.
  const hopeful = others.slice(0, effort.tours).filter(({ reduced }) => reduced < gap);
  const plan = partition.solve([...own, ...hopeful], effort.nodes);
  return { plan: plan && costOfTours(problem, plan) < ceiling ? plan : null, ranked };
}
