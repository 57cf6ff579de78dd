import { compareCodes } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import { weekdayOf } from "@/lib/base/weekdays";
import { DAY_MINUTES, dayAt, minuteOf, type MinuteSpan, spanOf, minutesOfClock } from "./clock";
import type { Fleet, Order, OrderBook, RoundLength, WallTime, WorkingWeek } from "./types";

export interface RoundFleet extends Fleet {
  /** A tour lies within one of these. There are none where the fleet does not work in the round. */
  outings: MinuteSpan[];
  /** The positions of orders that it will not take. */
  shuns?: number[];
}

/** The orders that are planned together. An `Itinerary` counts its orders and fleets as they stand here. */
export interface Round {
  /** The first. */
  day: Day;
  /** By carrier and reference. */
  orders: Order[];
  /** Every fleet of the book, sorted. */
  fleets: RoundFleet[];
}

/** Where no order has any time, the plan begins on this Monday. */
const UNDATED: WallTime = "2001-01-01T00:00";

export function orderName({ carrier, reference }: Pick<Order, "carrier" | "reference">): string {
  return `${carrier}/${reference}`;
}

/** The time that puts an order into its round: when its pickup opens, or else the first that it has. */
export function roundTime(order: Pick<Order, `${"pickup" | "delivery"}${"From" | "Until"}`>): WallTime | null {
  return order.pickupFrom ?? order.pickupUntil ?? order.deliveryFrom ?? order.deliveryUntil;
}

function fleetKey({ trucks, capacity, maxWeight, availableFrom, availableUntil, week }: Fleet): string {
  const hours = week ? [week.days.toSorted(), week.opens, week.closes, week.mostDaysAway] : null;
  return JSON.stringify([capacity, maxWeight, availableFrom, availableUntil, hours, trucks]);
}

export function sortedFleets<Row extends Fleet>(fleets: readonly Row[]): Row[] {
  return fleets.toSorted(
    (a, b) =>
      compareCodes(a.carrier, b.carrier) || compareCodes(a.depot, b.depot) || compareCodes(fleetKey(a), fleetKey(b)),
  );
}

/** Days are counted from 1970-01-01. */
export function weekdayAt(day: number): number {
  return weekdayOf(dayAt(day * DAY_MINUTES));
}

interface RoundDays {
  first: number;
  last: number;
  /** The last day on which one of its orders can still be picked up. */
  lastPickup: number;
}

/** For each working day from `first` to `last`, the longest that a tour which leaves on it may be out. */
export function workingSpans(
  { days, opens, closes, mostDaysAway }: WorkingWeek,
  first: number,
  last: number,
): MinuteSpan[] {
  const [from, until] = [opens, closes].map(minutesOfClock);
  const works = (day: number): boolean => days.includes(weekdayAt(day));
  const spans: MinuteSpan[] = [];
  for (let day = first; day <= last; day++) {
    if (!works(day)) continue;
    let back = day;
    while (back - day + 1 < mostDaysAway && works(back + 1)) back++;
    const end = (until > from ? back : back + 1) * DAY_MINUTES + until;
    if (end !== spans.at(-1)?.[1]) spans.push([day * DAY_MINUTES + from, end]);
  }
  return spans;
}

/**
 * A round's tours leave on its own days. So that an order is not outsourced for the hour at which its window opens, they
 * may also leave on a night shift that is still running, and on the next working day if some pickup can wait for it.
 */
function leavingDays(week: WorkingWeek, { first, last, lastPickup }: RoundDays): [first: number, last: number] {
  let next = last + 1;
  while (next < last + 7 && !week.days.includes(weekdayAt(next))) next++;
  const runsOvernight = week.closes <= week.opens && week.closes !== "00:00";
  return [runsOvernight ? first - 1 : first, next <= lastPickup ? next : last];
}

function outingsOf(fleet: Fleet, days: RoundDays): MinuteSpan[] {
  const [from, until] = spanOf(fleet.availableFrom, fleet.availableUntil);
  const spans = fleet.week ? workingSpans(fleet.week, ...leavingDays(fleet.week, days)) : [[from, until]];
  return spans
    .map(([start, end]): MinuteSpan => [Math.max(start, from), Math.min(end, until)])
    .filter(([start, end]) => start < end && fleet.trucks > 0);
}

export function firstDayOf(day: number, length: RoundLength): number {
  return length === "week" ? day - weekdayAt(day) + 1 : day;
}

/** The book's rounds in order of time. A week begins on Monday. */
export function roundsOf({ orders, fleets, round: length }: Pick<OrderBook, "orders" | "fleets" | "round">): Round[] {
  const sorted = orders.toSorted(
    (a, b) => compareCodes(a.carrier, b.carrier) || compareCodes(a.reference, b.reference),
  );
  const known = orders.flatMap((order) => roundTime(order) ?? []).sort();
  const earliest = known[0] ?? fleets.flatMap(({ availableFrom }) => availableFrom ?? []).sort()[0] ?? UNDATED;
  const dayOf = (time: WallTime): number => Math.floor(minuteOf(time) / DAY_MINUTES);

  const byDay = new Map<number, Order[]>();
  for (const order of sorted) {
    const first = firstDayOf(dayOf(length === "all" ? earliest : (roundTime(order) ?? earliest)), length);
    const own = byDay.get(first) ?? [];
    byDay.set(first, own);
    own.push(order);
  }
  const trucks = sortedFleets(fleets);
  return [...byDay]
    .sort(([a], [b]) => a - b)
    .map(([first, own]) => {
      const last = { day: first, week: first + 6, all: dayOf(known.at(-1) ?? earliest) }[length];
      const lastPickup = own.reduce((latest, { pickupUntil, deliveryUntil }) => {
        const until = pickupUntil ?? deliveryUntil;
        return Math.max(latest, until === null ? Infinity : dayOf(until));
      }, first);
      return {
        day: dayAt(first * DAY_MINUTES),
        orders: own,
        fleets: trucks.map((fleet) => ({ ...fleet, outings: outingsOf(fleet, { first, last, lastPickup }) })),
      };
    });
}
