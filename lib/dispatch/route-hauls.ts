import type { Highs } from "highs";
import { compareCodes } from "@/lib/base/codes";
import { groupBy } from "@/lib/base/group-by";
import { Random } from "@/lib/game/random";
import { dayNumber } from "@/lib/network/timing/windows";
import { buildProblem } from "@/lib/routing/build-problem";
import { requireLegs } from "@/lib/routing/check-book";
import { DAY_MINUTES, spanOf } from "@/lib/routing/clock";
import { MAX_ROUND_ORDERS } from "@/lib/routing/limits";
import { type RoundFleet, type Round, roundTime, firstDayOf } from "@/lib/routing/rounds";
import { findTours } from "@/lib/routing/search/solve";
import type { Itinerary, WallTime } from "@/lib/routing/types";
import { dayOfOrder } from "@/lib/settlement/orders/reported-orders";
import { leavesAt, backAt } from "./cargo";
import { type NumberedFleet, outingsFor, fleetOfTour, TruckDiary, truckNumbers } from "./trucks";
import type { Haul, TruckTour, DispatchBook, UntakenReason, Schedule } from "./types";
import { Yard, callingOf, type Calling } from "./yard";

/** Trucks of one fleet that are free at the same time. */
interface Opening extends RoundFleet {
  of: NumberedFleet;
}

/** A later pass finds many trucks with odd gaps. Of those that open on one day, a fleet offers only the longest. */
const OPENINGS_A_DAY = 3;
const SHORTEST_OPENING = 60;
const MOST_PASSES = 8;
/** The effort grows with the square of the hauls up to this many, and then in step with them. */
const STEPS_A_PAIR = 1_500;
const MOST_PAIRED = 600;

function openingsOf(yard: Yard, fleet: NumberedFleet, hauls: readonly Haul[]): Opening[] {
  const outings = outingsFor(fleet, hauls);
  const spans = truckNumbers(fleet)
    .flatMap((truck) => {
      const free = yard.diary.free({ ...fleet, truck }, outings);
      return [...new Map(free.map((span) => [String(span), span])).values()];
    })
    .filter(([from, until]) => until - from >= SHORTEST_OPENING);
  const shunned = hauls.flatMap((haul, at) => (yard.hasDeclined(fleet.carrier, haul) ? at : []));
  const shuns = shunned.length > 0 ? shunned : undefined;
  return [...groupBy(spans, ([from]) => Math.floor(from / DAY_MINUTES)).values()].flatMap((ofDay) =>
    [...groupBy(ofDay, String).values()]
      .sort(([a], [b]) => b[1] - b[0] - (a[1] - a[0]))
      .slice(0, OPENINGS_A_DAY)
      .map((same) => ({ ...fleet, of: fleet, trucks: same.length, outings: [same[0]], shuns })),
  );
}

/** The earlier tours that lie wholly among these hauls, as the search takes them. */
function startOf({ orders, fleets }: Round, earlier: readonly TruckTour[]): Itinerary[] {
  const positions = new Map(orders.map((order, at) => [order, at]));
  const free = fleets.map(({ trucks }) => trucks);
  return earlier.flatMap((tour) => {
    const [from, until] = spanOf(leavesAt(tour), backAt(tour));
    const fleet = fleets.findLastIndex(
      ({ carrier, depot, outings: [[start, end]] }, at) =>
        free[at] > 0 && carrier === tour.carrier && depot === tour.depot && start <= from && until <= end,
    );
    const stops = callingOf(tour).map((haul) => positions.get(haul) ?? -1);
    if (fleet < 0 || stops.includes(-1)) return [];
    free[fleet]--;
    return { fleet, orders: stops };
  });
}

function isSameCalling(a: Calling, b: Calling): boolean {
  return a.length === b.length && a.every((haul, at) => haul === b[at]);
}

/**
 * The search lets a truck leave on each day on which it is free, as if its tours never overlapped. The tours are then
 * put on real trucks, and the hauls of those that find none go into the next pass, with the trucks that are left.
 */
function routeRound(highs: Highs, yard: Yard, all: readonly Haul[], earlier: readonly TruckTour[]): TruckTour[] {
  const tours: TruckTour[] = [];
  let hauls = [...all];
  for (let pass = 0; pass < MOST_PASSES && hauls.length > 0; pass++) {
    const fleets = yard.fleets.flatMap((fleet) => openingsOf(yard, fleet, hauls));
    if (fleets.length === 0) break;
    const round = { day: dayOfOrder(hauls[0]), orders: hauls, fleets };
    requireLegs(yard.book, [round]);
    const steps = 2e5 + STEPS_A_PAIR * hauls.length * Math.min(hauls.length, MOST_PAIRED);
    const found = findTours(
      highs,
      buildProblem(yard.book, yard.roads, round),
      { starts: [startOf(round, earlier)], known: [] },
      { steps, heat: earlier.length > 0 ? 0.3 : 1, pick: null },
      new Random(pass),
    ).tours;

    const wanted = found
      .map(({ fleet, orders }) => {
        const [{ of, outings }, calling] = [fleets[fleet], orders.map((order) => hauls[order])];
        const same = earlier.find((tour) => fleetOfTour([of], tour) && isSameCalling(callingOf(tour), calling));
        return { of, calling, same, from: outings[0][0], first: roundTime(calling[0]) ?? "" };
      })
      .sort((a, b) => Number(!a.same) - Number(!b.same) || compareCodes(a.first, b.first) || a.from - b.from);
    const before = tours.length;
    for (const { of, calling, same } of wanted) {
      const tour = same && yard.diary.admits(same) ? same : yard.tryOn(of, calling);
      if (!tour) continue;
      yard.diary.enter(tour);
      tours.push(tour);
    }
    if (tours.length - before === wanted.length || tours.length === before) break;
    const carried = new Set(tours.flatMap((tour) => tour.hauls));
    hauls = hauls.filter((haul) => !carried.has(haul));
  }
  return tours;
}

/** By the day or week in which their pickups open. One that is too large for a search is cut in order of time. */
function roundsAmong(hauls: readonly Haul[], { round }: DispatchBook): Haul[][] {
  const inTime = hauls.toSorted((a, b) => compareCodes(roundTime(a) ?? "", roundTime(b) ?? ""));
  const rounds = groupBy(inTime, (haul) => firstDayOf(dayNumber(dayOfOrder(haul)), round));
  return [...rounds.values()].flatMap((own) => {
    const size = Math.ceil(own.length / Math.ceil(own.length / MAX_ROUND_ORDERS));
    return [...groupBy(own, (_, at) => Math.floor(at / size)).values()];
  });
}

function reasonFor(yard: Yard, haul: Haul, notBefore: WallTime | null): UntakenReason {
  const trucks = new TruckDiary("none", notBefore, []);
  // With no truck to spare, the expander tells a haul that lacks one from a haul that is cheaper to outsource.
  const fleets = yard.fleets.map((fleet) => {
    const outings = trucks.free({ ...fleet, truck: 0 }, outingsFor(fleet, [haul]));
    return { ...fleet, trucks: 0, outings };
  });
  if (fleets.some(({ carrier }) => yard.hasDeclined(carrier, haul))) return "declined";
  const carriers = new Set([haul.carrier, ...fleets.map(({ carrier }) => carrier)]);
  return yard.expander.outsourced({ day: dayOfOrder(haul), orders: [haul], fleets }, carriers, [])[0].reason;
}

/** Plans the hauls on the yard's free trucks, and enters the tours in its diary. `earlier` are tours to start from. */
export function routeHauls(
  highs: Highs,
  yard: Yard,
  hauls: readonly Haul[],
  { notBefore, earlier = [] }: { notBefore: WallTime | null; earlier?: readonly TruckTour[] },
): Schedule {
  const tours = roundsAmong(hauls, yard.book).flatMap((round) => routeRound(highs, yard, round, earlier));
  const carried = new Set(tours.flatMap((tour) => tour.hauls));
  const left = hauls.filter((haul) => !carried.has(haul));
  return { tours, untaken: left.map((haul) => ({ ...haul, reason: reasonFor(yard, haul, notBefore) })) };
}
