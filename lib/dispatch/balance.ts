import { total } from "@/lib/game/vectors";
import { stopsOf } from "./cargo";
import type { TruckTour } from "./types";
import { Yard, callingOf } from "./yard";

/** A tour goes to another member only if that makes it at most this much dearer, and all tours at most this much. */
const MOST_FOR_ONE = 0.25;
const MOST_IN_ALL = 0.01;

/**
 * Hands new tours from members who drive more than their size warrants to those who drive less, where that costs
 * little. `sizes` are by code, and `staying` are the tours that count but do not move. Returns the new tours.
 */
export function balanceTours(
  yard: Yard,
  tours: readonly TruckTour[],
  staying: readonly TruckTour[],
  sizes: ReadonlyMap<string, number>,
): TruckTour[] {
  const { tourRate, kmRate } = yard.book.tariff;
  const costOf = (km: number): number => Number(tourRate) + Number(kmRate) * km;
  const all = [...staying, ...tours];
  const [work, size] = [total(all.map(({ km }) => costOf(km))), total([...sizes.values()])];
  if (size === 0) return [...tours];
  const excess = new Map([...sizes].map(([code, own]) => [code, (-work * own) / size]));
  const shift = (code: string, cost: number): unknown => excess.set(code, (excess.get(code) ?? 0) + cost);
  for (const { carrier, km } of all) shift(carrier, costOf(km));

  const moves = tours.flatMap((tour, at) => {
    const stops = stopsOf(tour);
    const ends = (depot: string): number =>
      (yard.roads.metres(depot, stops[0].place) + yard.roads.metres(stops[stops.length - 1].place, depot)) / 1000;
    return yard.fleets
      .map((fleet) => ({ at, fleet, extra: Number(kmRate) * (ends(fleet.depot) - ends(tour.depot)) }))
      .filter(({ fleet, extra }) => fleet.carrier !== tour.carrier && extra <= MOST_FOR_ONE * costOf(tour.km));
  });
  const balanced = [...tours];
  let budget = MOST_IN_ALL * total(tours.map(({ km }) => costOf(km)));
  for (const { at, fleet, extra } of moves.sort((a, b) => a.extra - b.extra)) {
    const tour = balanced[at];
    const cost = costOf(tour.km);
    const evensOut = (excess.get(tour.carrier) ?? 0) - (excess.get(fleet.carrier) ?? 0) > cost + extra;
    const moved = tour === tours[at] && extra <= budget && evensOut ? yard.tryOn(fleet, callingOf(tour)) : null;
    if (!moved) continue;
    yard.diary.strike(tour);
    yard.diary.enter(moved);
    shift(tour.carrier, -cost);
    shift(moved.carrier, costOf(moved.km));
    budget -= extra;
    balanced[at] = moved;
  }
  return balanced;
}
