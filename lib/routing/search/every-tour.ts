import type { TourPool } from "./pool";
import { legAt, mayCarry } from "./problem";
import { WorkingTour } from "./tour";
import type { WorkingPlan } from "./working-plan";

/** The ways to have begun a tour grow as 3^n. */
const MOST_ORDERS = 7;
const MOST_BEGINNINGS = 200_000;

interface Beginning {
  orders: number[];
  /** A bit for each node visited. */
  visited: number;
  place: number;
  time: number;
  metres: number;
  pallets: number;
  weight: number;
}

/** Adds it to its rivals, unless one of them is neither later nor longer. */
function contend(rivals: Map<number, Beginning[]>, key: number, next: Beginning): void {
  const beats = (a: Beginning, b: Beginning): boolean => a.time <= b.time && a.metres <= b.metres;
  const known = rivals.get(key) ?? [];
  if (!known.some((other) => beats(other, next)))
    rivals.set(key, [...known.filter((other) => !beats(next, other)), next]);
}

/**
 * For a handful of orders, puts the shortest tour of every fleet and set of orders into the pool, by dynamic
 * programming. False if some may be missing: there were too many, or a driver's hours ruled out a shortest one.
 */
export function listEveryTour({ problem, hours }: WorkingPlan, pool: TourPool): boolean {
  if (problem.orders > MOST_ORDERS) return false;
  const { legs, place, opens, closes, work } = problem;
  const tour = new WorkingTour();
  let [complete, left] = [true, MOST_BEGINNINGS];
  for (const [departure, truck] of problem.departures.entries()) {
    let layer: Beginning[] = [
      { orders: [], visited: 0, place: truck.place, time: truck.from, metres: 0, pallets: 0, weight: 0 },
    ];
    while (layer.length > 0) {
      const rivals = new Map<number, Beginning[]>();
      for (const before of layer) {
        if (--left < 0) return false;
        for (let order = 0; order < problem.orders; order++) {
          const stage = (before.visited >> (2 * order)) & 3;
          if (stage === 3 || !mayCarry(problem, truck, order)) continue;
          const [node, sign] = [2 * order + stage, 1 - 2 * stage];
          const leg = legAt(problem, before.place, place[node]);
          const start = Math.max(before.time + legs[leg + 1], opens[node]);
          const pallets = before.pallets + sign * problem.pallets[order];
          const weight = before.weight + sign * problem.weight[order];
          if (start > Math.min(closes[node], truck.until) || pallets > truck.pallets || weight > truck.weight) continue;
          const [orders, visited] = [[...before.orders, order], before.visited | (1 << node)];
          const [time, metres] = [start + work[node], before.metres + legs[leg]];
          const next = { orders, visited, place: place[node], time, metres, pallets, weight };
          contend(rivals, visited * 2 * MOST_ORDERS + node, next);
        }
      }
      layer = [...rivals.values()].flat();
      for (const { orders } of layer.filter((done) => done.orders.length === 2 * new Set(done.orders).size)) {
        tour.assign(orders);
        tour.departure = departure;
        if (!tour.refresh(problem)) continue;
        if (hours.allows(tour)) pool.addTour(tour, tour.metres / orders.length);
        else complete = false;
      }
    }
  }
  return complete;
}
