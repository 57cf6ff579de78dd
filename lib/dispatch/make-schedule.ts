import type { Highs } from "highs";
import { requireLegs } from "@/lib/routing/check-book";
import { minuteOf } from "@/lib/routing/clock";
import { roundTime } from "@/lib/routing/rounds";
import type { WallTime } from "@/lib/routing/types";
import { balanceTours } from "./balance";
import { cargoOf, shipmentKey, stopsOf, numberTruckloads } from "./cargo";
import { keepTours } from "./keep-tours";
import { routeHauls } from "./route-hauls";
import { priceSchedule } from "./schedule-cost";
import { TruckloadMaker } from "./truckloads";
import type { DispatchBook, Standing, Haul, TruckTour, Schedule } from "./types";
import { Yard, callingOf } from "./yard";

/** Offered tours near new freight are planned again with it: so many for each open haul, between these two. */
const LOOSENED = { aHaul: 2, fewest: 12, most: 150 };
/** Dispatchers have begun to count on an offered tour, so moving it must save this part of its cost. */
const WORTH_MOVING = 0.03;

/** After so many passes, no more deliveries are put off. */
const MOST_DELAYS = 4;

function orderHauls({ shipments }: DispatchBook, { fixed, outsourced }: Standing): Haul[] {
  const taken = new Set([...cargoOf(fixed), ...outsourced].map(shipmentKey));
  return shipments.flatMap(({ carrier, reference, pallets, order }) =>
    order && !taken.has(shipmentKey(order))
      ? { ...order, cargo: [{ carrier, reference, leg: "direct" as const, pallets }] }
      : [],
  );
}

/** The tours that pass closest to the open hauls, in minutes of driving and of waiting. */
function nearest({ roads }: Yard, tours: readonly TruckTour[], open: readonly Haul[]): TruckTour[] {
  const wanted = open.map((haul) => ({ place: haul.origin, minute: minuteOf(roundTime(haul) ?? "") }));
  const apart = (tour: TruckTour): number => {
    let least = Infinity;
    for (const { place, end } of stopsOf(tour)) {
      const free = minuteOf(end);
      for (const haul of wanted)
        least = Math.min(least, roads.minutes(place, haul.place) + Math.abs(haul.minute - free) / 8);
    }
    return least;
  };
  const most = Math.min(LOOSENED.most, Math.max(LOOSENED.fewest, LOOSENED.aHaul * open.length));
  return tours
    .map((tour) => ({ tour, minutes: apart(tour) }))
    .sort((a, b) => a.minutes - b.minutes)
    .slice(0, most)
    .map(({ tour }) => tour);
}

function scheduleHauls(
  highs: Highs,
  book: DispatchBook,
  standing: Standing,
  hauls: readonly Haul[],
  sizes: ReadonlyMap<string, number>,
): Schedule {
  const { notBefore, fixed, busy } = standing;
  const yardWith = (tours: readonly TruckTour[]): Yard => new Yard(book, standing, [...busy, ...fixed, ...tours]);
  const yard = yardWith([]);
  const kept = keepTours(yard, standing.offered, hauls);
  const carried = new Set(kept.flatMap((tour) => tour.hauls));
  const open = hauls.filter((haul) => !carried.has(haul));
  const finish = (own: Yard, staying: TruckTour[], { tours, untaken }: Schedule): Schedule => {
    const unmoved = [...staying, ...tours.filter((tour) => kept.includes(tour))];
    const fresh = tours.filter((tour) => !kept.includes(tour));
    return { tours: [...unmoved, ...balanceTours(own, fresh, [...fixed, ...unmoved], sizes)], untaken };
  };

  const added = routeHauls(highs, yard, open, { notBefore });
  const loosened = open.length > 0 ? nearest(yard, kept, open) : [];
  if (loosened.length === 0) return finish(yard, kept, added);

  const staying = kept.filter((tour) => !loosened.includes(tour));
  const [otherYard, earlier] = [yardWith(staying), [...loosened, ...added.tours]];
  const redone = routeHauls(highs, otherYard, [...open, ...loosened.flatMap((tour) => tour.hauls)], {
    notBefore,
    earlier,
  });
  const costOf = (schedule: Schedule): number => priceSchedule(book, schedule).cost;
  const moved = loosened.filter((tour) => !redone.tours.includes(tour));
  const saved = costOf({ ...added, tours: earlier }) - costOf(redone);
  return saved > WORTH_MOVING * costOf({ tours: moved, untaken: [] })
    ? finish(otherYard, staying, redone)
    : finish(yard, kept, added);
}

/**
 * Plans what no fixed tour carries. The result holds the offered tours that stay, with their ids, and the new ones.
 * Workloads are kept near `sizes`, which are by code. Effort is counted in steps, so the same input gives the same tours.
 */
export function makeSchedule(
  highs: Highs,
  book: DispatchBook,
  standing: Standing,
  sizes: ReadonlyMap<string, number> = new Map(),
): Schedule {
  if (!book.lanes) return scheduleHauls(highs, book, standing, orderHauls(book, standing), sizes);

  const maker = new TruckloadMaker(book, book.lanes, standing);
  for (let { offered } = standing, pass = 1; ; pass++) {
    const { tours, untaken } = scheduleHauls(highs, book, { ...standing, offered }, maker.hauls(), sizes);
    if (!maker.ease(untaken, pass <= MOST_DELAYS)) return { tours: tours.map(numberTruckloads), untaken };
    offered = tours;
  }
}

/** The same tour on a free truck of another member, from the depot that suits it best. Null if none can run it. */
export function handOver(
  book: DispatchBook,
  notBefore: WallTime,
  out: readonly TruckTour[],
  tour: TruckTour,
  carrier: string,
): TruckTour | null {
  const yard = new Yard(book, { notBefore, declined: {} }, out);
  const fleets = yard.fleets.filter((fleet) => fleet.carrier === carrier);
  requireLegs(book, [{ day: "", orders: tour.hauls, fleets: fleets.map((fleet) => ({ ...fleet, outings: [] })) }]);
  const tours = fleets.flatMap((fleet) => yard.tryOn(fleet, callingOf(tour)) ?? []);
  return tours.sort((a, b) => a.km - b.km).at(0) ?? null;
}
