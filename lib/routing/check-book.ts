import { AppError } from "@/lib/base/errors";
import { count } from "@/lib/text/format";
import { placesUsed } from "./build-problem";
import { isWallTime } from "./clock";
import * as limits from "./limits";
import { exactCost, NO_HAULAGE } from "./pricing";
import { Roads } from "./roads";
import { orderName, type Round, roundsOf, roundTime } from "./rounds";
import {
  DRIVER_HOURS,
  type Fleet,
  type ListedLeg,
  type Order,
  type OrderBook,
  ROUND_LENGTHS,
  type WallTime,
  type WorkingWeek,
  type RoutingTerms,
} from "./types";

const MOST_PROBLEMS = 50;
const MAX_KM = 40_000;

/** A cause, where something is wrong. */
type Finding = string | false;

function amountFault(name: string, value: number | null, digits: number, min: number, max: number): Finding {
  if (value === null || (value >= min && value <= max && Number(value.toFixed(digits)) === value)) return false;
  const form = digits === 0 ? "a whole number" : `a number with at most ${digits} decimals`;
  return `${name} must be ${form} from ${min} to ${max.toLocaleString("en")}`;
}

function windowFault(name: string, from: WallTime | null, until: WallTime | null): Finding {
  const wrong = [from, until].find((time) => time !== null && !isWallTime(time));
  if (wrong !== undefined) return `"${wrong}" is not a time such as 2026-03-02T07:30`;
  return from !== null && until !== null && until < from && `${name} closes before it opens`;
}

function orderFaults(order: Order, book: OrderBook): Finding[] {
  return [
    amountFault("the pallets", order.pallets, 2, 0, limits.MAX_LOAD_PALLETS),
    amountFault("the weight", order.weight, 2, 0, limits.MAX_LOAD_WEIGHT),
    amountFault("the pickup's minutes", order.pickupMinutes, 0, 0, limits.MAX_STOP_MINUTES),
    amountFault("the delivery's minutes", order.deliveryMinutes, 0, 0, limits.MAX_STOP_MINUTES),
    windowFault("the pickup window", order.pickupFrom, order.pickupUntil),
    windowFault("the delivery window", order.deliveryFrom, order.deliveryUntil),
    book.round !== "all" && roundTime(order) === null && `it needs a time, to be planned by the ${book.round}`,
  ];
}

function weekFaults({ days, opens, closes, mostDaysAway }: WorkingWeek): Finding[] {
  return [
    ...days.map((day) => amountFault("a working day", day, 0, 1, 7)),
    ...[opens, closes].map(
      (time) => !/^(?:(?:[01]\d|2[0-3]):[0-5]\d|24:00)$/.test(time) && `"${time}" is no time of day`,
    ),
    amountFault("the most days away", mostDaysAway, 0, 1, limits.MAX_DAYS_AWAY),
  ];
}

function fleetFaults(fleet: Fleet): Finding[] {
  return [
    amountFault("the trucks", fleet.trucks, 0, 0, limits.MAX_FLEET_TRUCKS),
    amountFault("the capacity", fleet.capacity, 2, 0.01, limits.MAX_LOAD_PALLETS),
    amountFault("the most weight", fleet.maxWeight, 2, 0.01, limits.MAX_LOAD_WEIGHT),
    windowFault("the availability", fleet.availableFrom, fleet.availableUntil),
    ...(fleet.week ? weekFaults(fleet.week) : []),
  ];
}

function legFaults({ km, minutes }: ListedLeg): Finding[] {
  return [
    amountFault("the km", km, 3, 0, MAX_KM),
    amountFault("the minutes", minutes ?? null, 0, 0, limits.MAX_LEG_MINUTES),
  ];
}

/** Each cause, with the thing that it is about. */
function* causesIn(book: OrderBook): Generator<string> {
  const seen = new Set<string>();
  const places = new Set(book.places.map(({ code }) => code));
  const unknown = (code: string): Finding => !places.has(code) && `there is no place "${code}"`;
  const about = (thing: string, findings: Finding[]): string[] => {
    const causes = [...findings, seen.has(thing) && "it is listed twice"];
    return causes.flatMap((cause) => (cause ? `${thing}: ${cause}` : []));
  };
  const once = (thing: string, findings: Finding[]): string[] => {
    const causes = about(thing, findings);
    seen.add(thing);
    return causes;
  };
  for (const { code, latitude, longitude } of book.places) {
    const onEarth = Math.abs(latitude ?? 0) <= 90 && Math.abs(longitude ?? 0) <= 180;
    yield* once(`the place "${code}"`, [!onEarth && "its position is not on the globe"]);
  }
  for (const leg of book.distances) yield* once(`the leg from "${leg.origin}" to "${leg.destination}"`, legFaults(leg));
  for (const fleet of book.fleets) {
    yield* about(`the fleet of ${fleet.carrier} at "${fleet.depot}"`, [unknown(fleet.depot), ...fleetFaults(fleet)]);
  }
  for (const order of book.orders) {
    const findings = [unknown(order.origin), unknown(order.destination), ...orderFaults(order, book)];
    yield* once(`the order ${orderName(order)}`, findings);
  }
}

/** A truck may go from any stop of a round to any other. */
function* missingLegs(book: RoutingTerms, rounds: readonly Round[]): Generator<string> {
  const roads = new Roads(book);
  const named = new Set<string>();
  for (const codes of rounds.map(placesUsed)) {
    for (const code of codes) {
      const { latitude, longitude } = roads.site(code);
      if ((latitude !== null && longitude !== null) || named.has(code)) continue;
      const other = codes.find((to) => roads.metres(code, to) === Infinity);
      if (other === undefined) continue;
      named.add(code);
      yield `the place "${code}" has no position, and no distance to "${other}" is listed`;
    }
  }
}

function refuseFor(causes: Iterable<string>): void {
  const problems: { cause: string }[] = [];
  for (const cause of causes) if (problems.push({ cause }) === MOST_PROBLEMS) break;
  if (problems.length > 0) throw new AppError("invalid", "The orders cannot be planned.", problems);
}

/** For orders that are planned outside the book's own rounds. */
export function requireLegs(terms: RoutingTerms, rounds: readonly Round[]): void {
  refuseFor(missingLegs(terms, rounds));
}

function checkSize(what: string, size: number, limit: number, remedy = ""): void {
  if (size <= limit) return;
  const [has, most] = [size, limit].map((amount) => amount.toLocaleString("en"));
  throw new AppError("too_large", `There are ${has} ${what}, and the limit is ${most}.${remedy}`);
}

/** Refuses a book that cannot be planned, before any search. Returns its rounds. */
export function checkedRounds(book: OrderBook): Round[] {
  checkSize("orders", book.orders.length, limits.MAX_PERIOD_ORDERS);
  checkSize("fleets", book.fleets.length, limits.MAX_FLEETS);
  exactCost(NO_HAULAGE, book);
  const settings = [
    !DRIVER_HOURS.includes(book.hours) && `the driver hours must be one of ${DRIVER_HOURS.join(", ")}`,
    !ROUND_LENGTHS.includes(book.round) && `the round must be one of ${ROUND_LENGTHS.join(", ")}`,
    amountFault("the speed", book.tariff.speed, 4, 1, 1000),
    amountFault("the road factor", book.tariff.roadFactor, 4, 1, 10),
  ];
  refuseFor(settings.filter((cause) => cause !== false));
  refuseFor(causesIn(book));

  const rounds = roundsOf(book);
  const shorter = { all: " Plan by the week or by the day.", week: " Plan by the day.", day: "" }[book.round];
  for (const { day, orders, fleets } of rounds) {
    checkSize(`orders in the round of ${day}`, orders.length, limits.MAX_ROUND_ORDERS, shorter);
    const outings = fleets.reduce((sum, fleet) => sum + fleet.outings.length, 0);
    checkSize(`working days of ${count(fleets.length, "fleet")} in one round`, outings, limits.MAX_OUTINGS, shorter);
  }
  requireLegs(book, rounds);
  return rounds;
}
