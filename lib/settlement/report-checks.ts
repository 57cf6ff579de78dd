import type { DayRange } from "@/lib/base/dates";
import type { Activity } from "@/lib/network/tariff";
import { type Formats, count } from "@/lib/text/format";
import type { TourActivity } from "./cost-report";
import { type ReportedLane, splitByMembership } from "./reported-lanes";

/** A report's totals. Cost is in minor units, and everything is for a period of `days`. */
export interface ReportTotals {
  days: number;
  cost: number;
  km: number;
  pallets: number;
  trips: number;
}

export interface Yardsticks {
  /** The member's latest approved reports. */
  history: ReportTotals[];
  /** The other members' reports for this period. */
  peers: ReportTotals[];
  contracts: Pick<ReportTotals, "pallets" | "trips"> | null;
  /** The km of its planned round trips. */
  plannedKm: number | null;
  /** What its own km and pallets cost at the tariff: the one check on cost that a first period has. */
  atTariff: number | null;
  /** Pallets on a full truck. */
  capacity: number;
}

// How far from its yardstick a figure may be, as a factor either way. Rates are steadier than volumes.
const RATE_TO_HISTORY = 1.15;
const RATE_TO_PEERS = 1.25;
const RATE_TO_TARIFF = 1.25;
const VOLUME = 1.4;
const FEWEST_PAST = 2;
/** Of two reports that differ, neither can be called the odd one. */
const FEWEST_IN_PERIOD = 3;

function median(sorted: number[]): number {
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function isWithin(value: number, yardstick: number, factor: number): boolean {
  return value <= yardstick * factor && value >= yardstick / factor;
}

/** The median, provided that more than half of the values lie near it. So outliers never set the standard. */
function consensus(values: number[], factor: number, fewest: number): number | null {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length < fewest) return null;
  const middle = median(sorted);
  return sorted.filter((value) => isWithin(value, middle, factor)).length > sorted.length / 2 ? middle : null;
}

function mostHaveKm(reports: ReportTotals[]): boolean {
  return reports.filter(({ km }) => km > 0).length > reports.length / 2;
}

/** Says which of a report's figures are far from the member's history, its contracts, its plan or its peers. */
export function flagReport(
  report: ReportTotals,
  { history, peers, contracts, plannedKm, atTariff, capacity }: Yardsticks,
  formats: Formats,
): string[] {
  const flags: string[] = [];
  const whole = (value: number): string => formats.number(Math.round(value));

  function compare(
    what: string,
    value: number,
    yardstick: number | null,
    of: string,
    factor: number,
    show = whole,
  ): void {
    if (!yardstick || !Number.isFinite(value) || isWithin(value, yardstick, factor)) return;
    const gap = `${formats.percent(Math.abs(value / yardstick - 1))} ${value > yardstick ? "above" : "below"}`;
    flags.push(`${what}: ${show(value)}, which is ${gap} ${of} (${show(yardstick)}).`);
  }
  const rate = ({ cost, km }: ReportTotals): number => (cost > 0 ? cost / km : NaN);
  const usual = (key: "cost" | "pallets"): number | null =>
    consensus(
      history.map((past) => (past[key] * report.days) / past.days),
      VOLUME,
      FEWEST_PAST,
    );

  compare(
    `Cost per ${formats.units.oneDistance}`,
    rate(report),
    consensus(history.map(rate), RATE_TO_HISTORY, FEWEST_PAST),
    "its usual",
    RATE_TO_HISTORY,
    formats.money,
  );
  compare(
    `Cost per ${formats.units.oneDistance}`,
    rate(report),
    consensus([report, ...peers].map(rate), RATE_TO_PEERS, FEWEST_IN_PERIOD),
    "the other members'",
    RATE_TO_PEERS,
    formats.money,
  );
  compare("Total cost", report.cost, usual("cost"), "its usual", VOLUME, formats.money);
  if (report.cost > 0 && report.km > 0)
    compare(
      "Total cost",
      report.cost,
      atTariff,
      "its distance and pallets at the tariff",
      RATE_TO_TARIFF,
      formats.money,
    );
  compare("Pallets", report.pallets, usual("pallets"), "its usual", VOLUME);
  compare("Pallets", report.pallets, contracts?.pallets ?? null, "its contracts", VOLUME);
  compare("Trips", report.trips, contracts?.trips ?? null, "its contracts", VOLUME);
  if (capacity > 0 && report.pallets > VOLUME * report.trips * capacity)
    flags.push(
      `${whole(report.pallets)} pallets need ${whole(Math.ceil(report.pallets / capacity))} trucks, but it reports ${whole(report.trips)} trips.`,
    );
  if (report.km > 0) compare("Distance run", report.km, plannedKm, "its planned round trips", VOLUME);
  else if (report.cost > 0 && (mostHaveKm(history) || mostHaveKm([report, ...peers])))
    flags.push("It reports costs but no distance, so its rate cannot be checked.");
  return flags;
}

/** Null if all of a report's freight lies on its carrier's own days. */
export function describeLeftOut(lanes: readonly ReportedLane[], ownDays: DayRange): string | null {
  const rows = splitByMembership(lanes, ownDays).leftOut.length;
  if (rows === 0) return null;
  return `${count(rows, "row is", "rows are")} dated outside its membership, and left out. Its report lists them. Check that its costs leave them out too.`;
}

/** What only a report on orders can get wrong. `leftOut` counts the orders outside its carrier's membership. */
export function flagOrders(
  report: Activity & TourActivity,
  { orders, leftOut, hasFleet }: { orders: number; leftOut: number; hasFleet: boolean },
): string[] {
  const km = report.loadedKm + report.emptyKm;
  return [
    leftOut > 0 &&
      `${count(leftOut, "order lies", "orders lie")} outside its membership, and will be left out. Its list of orders marks them. Check that its costs leave them out too.`,
    orders > 0 &&
      !hasFleet &&
      "It has orders but no trucks in this period. Alone it would outsource every order, which raises its stand-alone cost.",
    orders === 0 && km > 0 && "It reports distance but no orders, so it gets no share of the savings.",
    km > 0 !== report.tours > 0 && (km > 0 ? "It reports distance but no tours." : "It reports tours but no distance."),
    report.outsourcedOrders > orders &&
      `It reports ${count(report.outsourcedOrders, "order")} as outsourced, but has only ${orders.toLocaleString("en")}.`,
    report.outsourcedOrders === 0 &&
      report.outsourcedKm > 0 &&
      "It reports a distance for outsourced orders, but no such orders.",
  ].filter((flag) => flag !== false);
}
