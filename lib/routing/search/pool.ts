import { Random } from "@/lib/game/random";
import type { Itinerary } from "../types";
import { legAt, type RoutingProblem } from "./problem";
import type { WorkingTour } from "./tour";

export interface PooledTour extends Itinerary {
  metres: number;
  /** The cost of the cheapest plan that it was seen in. */
  seenAt: number;
}

/** When it holds this many, the half that was seen in the dearest plans is dropped. */
const MOST_TOURS = 60_000;

/** The tours met so far: for each fleet and set of orders, the shortest. */
export class TourPool {
  private tours = new Map<number, PooledTour>();
  /** A set's key is the sum of these. Two sets with one key would only cost the pool a tour. */
  private readonly orderKeys: Int32Array;

  constructor(private readonly problem: RoutingProblem) {
    const random = new Random(0);
    this.orderKeys = Int32Array.from({ length: problem.orders }, () => random.below(2 ** 30));
  }

  all(): PooledTour[] {
    return [...this.tours.values()];
  }

  addTour(tour: WorkingTour, seenAt: number): void {
    if (tour.size === 0) return;
    let key = this.problem.departures[tour.departure].fleet;
    for (let stop = 1; stop <= tour.size; stop++) key = (key + this.orderKeys[tour.node(stop) >> 1]) | 0;
    const known = this.tours.get(key);
    if (known && known.metres <= tour.metres) known.seenAt = Math.min(known.seenAt, seenAt);
    else this.keep(key, tour.itinerary(this.problem), tour.metres, Math.min(known?.seenAt ?? seenAt, seenAt));
  }

  add(itinerary: Itinerary, seenAt: number): void {
    const key = itinerary.orders.reduce((sum, order) => (sum + this.orderKeys[order]) | 0, itinerary.fleet);
    const [known, metres] = [this.tours.get(key), lengthOf(this.problem, itinerary)];
    if (known && known.metres <= metres) known.seenAt = Math.min(known.seenAt, seenAt);
    else this.keep(key, itinerary, metres, seenAt);
  }

  private keep(key: number, { fleet, orders }: Itinerary, metres: number, seenAt: number): void {
    this.tours.set(key, { fleet, orders, metres, seenAt });
    if (this.tours.size < MOST_TOURS) return;
    this.tours = new Map([...this.tours].sort(([, a], [, b]) => a.seenAt - b.seenAt).slice(0, MOST_TOURS / 2));
  }
}

export function lengthOf(problem: RoutingProblem, { fleet, orders }: Itinerary): number {
  const depot = problem.depots[fleet];
  const aboard = new Set<number>();
  let [here, metres] = [depot, 0];
  for (const order of orders) {
    const next = problem.place[2 * order + Number(aboard.has(order))];
    aboard.add(order);
    metres += problem.legs[legAt(problem, here, next)];
    here = next;
  }
  return metres + problem.legs[legAt(problem, here, depot)];
}
