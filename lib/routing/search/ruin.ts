import type { Random } from "@/lib/game/random";
import { legAt, type RoutingProblem } from "./problem";
import { TUNING } from "./tuning";
import type { WorkingPlan } from "./working-plan";

/** A power of two above the number of nodes, to pack one into the low bits of a sorting key. */
const NODE_SPAN = 2 ** 14;

/** The minutes by which going from one node straight to another is too early or too late at best. */
function misfit(problem: RoutingProblem, from: number, to: number): number {
  const { opens, closes, work, legs, place } = problem;
  const way = work[from] + legs[legAt(problem, place[from], place[to]) + 1];
  return TUNING.waitWeight * Math.max(0, opens[to] - closes[from] - way) + Math.max(0, opens[from] + way - closes[to]);
}

/**
 * Takes strings of stops out of tours that pass near each other, as in Christiaens and Vanden Berghe's slack induction
 * by string removals. With a stop goes the other stop of its order.
 */
export class Ruiner {
  private readonly neighbours: (Int32Array | undefined)[];
  private readonly keys: Float64Array;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    this.neighbours = new Array<undefined>(2 * plan.problem.orders).fill(undefined);
    this.keys = new Float64Array(2 * plan.problem.orders);
  }

  /** A few of the orders near a node that are on no tour. */
  strays(centre: number): number[] {
    const { plan } = this;
    const near = this.near(centre);
    const most = 1 + this.random.below(TUNING.strays);
    const orders: number[] = [];
    for (let rank = 0; rank < near.length && orders.length < most; rank++) {
      const order = near[rank] >> 1;
      if (plan.slots[order] < 0 && !orders.includes(order)) orders.push(order);
    }
    plan.looked += near.length >> 2;
    return orders;
  }

  /** Ruins the plan around a node, and adds the orders taken out to `removed`. */
  ruin(centre: number, removed: number[]): void {
    const { plan, random } = this;
    const stops = (2 * plan.carried) / Math.max(1, plan.tourCount);
    const usual = random.next() < TUNING.longRate ? Infinity : Math.max(TUNING.shortString, stops / 4);
    const longest = Math.min(usual, TUNING.longString, stops);
    let strings = Math.floor(1 + random.next() * ((4 * TUNING.meanRemoved) / (1 + longest) - 1));
    const near = this.near(centre);
    for (let rank = 0; rank < near.length && strings > 0; rank++) {
      const slot = plan.slots[near[rank] >> 1];
      plan.looked++;
      if (slot < 0 || plan.changed.includes(slot)) continue;
      this.cut(slot, near[rank], longest, removed);
      strings--;
    }
  }

  private cut(slot: number, node: number, longest: number, removed: number[]): void {
    const { plan, random } = this;
    const tour = plan.tours[slot];
    const { size } = tour;
    if (size <= TUNING.longestWholeTour && random.next() < TUNING.wholeTourRate) return plan.dissolve(slot, removed);
    let stop = 1;
    while (tour.node(stop) !== node) stop++;
    const length = Math.min(size, Math.floor(1 + random.next() * Math.min(size, longest)));
    // A split string spares some stops in its middle.
    let spared = 0;
    if (length > 1 && length < size && random.next() < TUNING.splitRate) {
      do spared++;
      while (length + spared < size && random.next() > TUNING.splitEnd);
    }
    const span = length + spared;
    const lowest = Math.max(1, stop - span + 1);
    const start = lowest + random.below(Math.min(stop, size - span + 1) - lowest + 1);
    const gap = start + 1 + random.below(length - 1);
    for (let at = start; at < start + span; at++) if (at < gap || at >= gap + spared) plan.strike(slot, at, removed);
    plan.close(slot, removed);
  }

  /** The nodes closest in place and time, from the node itself on. */
  private near(node: number): Int32Array {
    const known = this.neighbours[node];
    if (known) return known;
    const { keys, plan } = this;
    const { problem } = plan;
    for (let other = 0; other < keys.length; other++) {
      const minutes = problem.legs[legAt(problem, problem.place[node], problem.place[other]) + 1];
      const apart = minutes + Math.min(misfit(problem, node, other), misfit(problem, other, node));
      keys[other] = (other === node ? 0 : 1 + Math.floor(apart)) * NODE_SPAN + other;
    }
    plan.looked += 16 * keys.length;
    const nearest = keys.sort().subarray(0, TUNING.neighbours);
    return (this.neighbours[node] = Int32Array.from(nearest, (key) => key % NODE_SPAN));
  }
}
