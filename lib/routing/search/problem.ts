import type { HoursRules } from "../hours";

/** One way to send out a truck: a fleet, in one of its outings. */
export interface Departure {
  fleet: number;
  carrier: number;
  place: number;
  from: number;
  until: number;
  pallets: number;
  weight: number;
  /** Orders that its carrier has turned down. */
  shuns: ReadonlySet<number> | null;
}

/**
 * What the search works on, all in whole numbers. Order k is picked up at node 2k and delivered at node 2k + 1. Costs
 * are in metres: what so many would cost to drive.
 */
export interface RoutingProblem {
  orders: number;
  places: number;
  /** The metres from place a to b at `2 * (a * places + b)`, and the minutes beside them. */
  legs: Int32Array;
  /** The same from b to a, so that all legs into a place lie together. It is `legs` itself where the two agree. */
  legsBack: Int32Array;
  /** By node. */
  place: Int32Array;
  opens: Int32Array;
  closes: Int32Array;
  work: Int32Array;
  /** By order. */
  pallets: Int32Array;
  weight: Int32Array;
  /** The only carrier that may take it, or -1. */
  keeper: Int32Array;
  outsourcing: Float64Array;
  departures: Departure[];
  /** By fleet. */
  trucks: number[];
  depots: number[];
  tourCost: number;
  hours: HoursRules | null;
}

export function legAt({ places }: RoutingProblem, from: number, to: number): number {
  return 2 * (from * places + to);
}

export function mayCarry(problem: RoutingProblem, truck: Departure, order: number): boolean {
  const { carrier, pallets, weight, shuns } = truck;
  if (shuns !== null && shuns.has(order)) return false;
  const keeper = problem.keeper[order];
  return (keeper < 0 || keeper === carrier) && problem.pallets[order] <= pallets && problem.weight[order] <= weight;
}
