import type { Formats } from "@/lib/text/format";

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
const FEWEST_COMPARED = 2;

/** The median is not dragged along by the very outliers that are being looked for. */
function median(values: number[]): number | null {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length < FEWEST_COMPARED) return null;
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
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
    if (!yardstick || !Number.isFinite(value) || (value <= yardstick * factor && value >= yardstick / factor)) return;
    const gap = `${formats.percent(Math.abs(value / yardstick - 1))} ${value > yardstick ? "above" : "below"}`;
    flags.push(`${what}: ${show(value)}, which is ${gap} ${of} (${show(yardstick)}).`);
  }
  const rate = ({ cost, km }: ReportTotals): number => (cost > 0 ? cost / km : NaN);
  const usual = (key: "cost" | "pallets"): number | null =>
    median(history.map((past) => (past[key] * report.days) / past.days));

  compare(
    `Cost per ${formats.units.oneDistance}`,
    rate(report),
    median(history.map(rate)),
    "its usual",
    RATE_TO_HISTORY,
    formats.money,
  );
  compare(
    `Cost per ${formats.units.oneDistance}`,
    rate(report),
    median(peers.map(rate)),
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
  else if (report.cost > 0 && [...history, ...peers].some(({ km }) => km > 0))
    flags.push("It reports costs but no distance, so its rate cannot be checked.");
  return flags;
}
