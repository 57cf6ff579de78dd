import { compareCodes } from "@/lib/base/codes";
import { type Day, type DayRange, isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { type Money, sum } from "@/lib/base/money";
import { hundredths } from "@/lib/base/units";
import { total } from "@/lib/game/vectors";
import type { Lane } from "@/lib/network/types";

export interface LaneFigures {
  origin: string;
  destination: string;
  trips: number;
  pallets: number | null;
  revenue: Money | null;
}

/** What was ready on one day. The pallets are null where its lane's are, and so mean full trucks. */
export interface DayLoad {
  date: Day;
  trips: number;
  pallets: number | null;
}

/** A lane's totals for a period. */
export interface ReportedLane extends LaneFigures {
  /** In date order. They sum to its trips and pallets. Empty if it is undated. */
  byDay: DayLoad[];
  /** The days of departure of an undated lane, where these are known and the pallets on them are not. */
  departures?: Day[];
}

/** A row of a file or of the API. */
export type DatedRow = LaneFigures & { date?: Day | null };

function addPallets(parts: readonly { pallets: number | null }[]): number | null {
  return parts.some(({ pallets }) => pallets === null)
    ? null
    : total(parts.map(({ pallets }) => hundredths(pallets ?? 0))) / 100;
}

export function addRevenues(parts: readonly { revenue: Money | null }[]): Money | null {
  return parts.some(({ revenue }) => revenue === null) ? null : sum(parts.map(({ revenue }) => revenue ?? 0n));
}

/** Whole parts of `amount` by the weights. Rounding the running sum spaces the odd ones evenly over the days. */
export function spread(amount: number, weights: readonly number[]): number[] {
  const used = total(weights) > 0 ? weights : weights.map(() => 1);
  const whole = total(used);
  let [weighed, given] = [0, 0];
  return used.map((weight) => {
    weighed += weight;
    const part = Math.round((amount * weighed) / whole) - given;
    given += part;
    return part;
  });
}

const weightOf = ({ trips, pallets }: DayLoad): number => (pallets === null ? trips : hundredths(pallets));

/** Gives the days these totals, in the proportions they have. A day that is left with no full truck is dropped. */
export function fitDays(
  days: readonly DayLoad[],
  { trips, pallets }: Pick<LaneFigures, "trips" | "pallets">,
): DayLoad[] {
  const weights = days.map(weightOf);
  if (pallets === null) {
    const trucks = spread(
      trips,
      days.map((day) => day.trips),
    );
    return days.map(({ date }, at) => ({ date, trips: trucks[at], pallets })).filter((day) => day.trips > 0);
  }
  // Whole pallets stay whole, unless the days already have fractions of one.
  const unit = Number.isInteger(pallets) && days.every((day) => Number.isInteger(day.pallets ?? 0)) ? 100 : 1;
  const parts = spread(hundredths(pallets) / unit, weights);
  const extra = spread(
    Math.max(0, trips - days.length),
    days.map((day) => day.trips - 1),
  );
  return days.map(({ date }, at) => ({ date, trips: 1 + extra[at], pallets: (parts[at] * unit) / 100 }));
}

/** The lane on these days, with their totals. Loads of one day are put together. */
export function laneOnDays(
  { origin, destination, revenue }: Omit<LaneFigures, "trips" | "pallets">,
  loads: readonly DayLoad[],
): ReportedLane {
  const byDay = [...groupBy(loads, ({ date }) => date)]
    .sort(([a], [b]) => compareCodes(a, b))
    .map(([date, same]) => {
      const [pallets, trips] = [addPallets(same), same.map((load) => load.trips)];
      // Pallets of one day can share a truck, and full trucks cannot.
      return { date, pallets, trips: pallets === null ? total(trips) : Math.max(...trips) };
    });
  return {
    origin,
    destination,
    revenue,
    byDay,
    trips: total(byDay.map(({ trips }) => trips)),
    pallets: addPallets(byDay),
  };
}

/** Makes one lane of the dated rows on each link. An undated row stays a lane of its own. */
export function rollUpRows(rows: readonly DatedRow[]): ReportedLane[] {
  const groups = groupBy(rows, ({ origin, destination, pallets, date }, at) =>
    date ? `${origin}+${destination}+${pallets === null}` : String(at),
  );
  return [...groups.values()].map((same) => {
    const [{ origin, destination, trips, pallets, revenue, date }] = same;
    if (!date) return { origin, destination, trips, pallets, revenue, byDay: [] };
    const loads = same.map((row) => ({ ...row, date: row.date ?? date }));
    return laneOnDays({ origin, destination, revenue: addRevenues(same) }, loads);
  });
}

/** A row for each of its days, with the revenue shared by their loads. */
export function datedRowsOf({ origin, destination, trips, pallets, revenue, byDay }: ReportedLane): DatedRow[] {
  if (byDay.length === 0) return [{ origin, destination, trips, pallets, revenue }];
  const revenues = revenue === null ? null : spread(Number(revenue), byDay.map(weightOf));
  return byDay.map((day, at) => ({ origin, destination, ...day, revenue: revenues && BigInt(revenues[at]) }));
}

/** The rows that count for a member with these days, and those that are left out. */
export function splitByMembership(
  lanes: readonly ReportedLane[],
  ownDays: DayRange,
): { counted: DatedRow[]; leftOut: DatedRow[] } {
  const rows = lanes.flatMap(datedRowsOf);
  const counts = ({ date }: DatedRow): boolean => !date || isDayIn(date, ownDays);
  return { counted: rows.filter(counts), leftOut: rows.filter((row) => !counts(row)) };
}

/** As the engine takes it. */
export function toLane(carrier: string, { origin, destination, trips, pallets, date }: DatedRow): Lane {
  return { carrier, origin, destination, trips, pallets, ...(date && { date }) };
}

export function daysOfDeparture({ byDay, departures = [] }: ReportedLane): Day[] {
  return [...departures, ...byDay.map(({ date }) => date)];
}

/** Without the pallets of every day, the sum is undated. Each known day of departure still counts once. */
function addUndated(old: ReportedLane, lane: ReportedLane): ReportedLane {
  const departures = [...new Set([...daysOfDeparture(old), ...daysOfDeparture(lane)])].sort();
  return {
    ...lane,
    byDay: [],
    departures,
    trips: old.trips - daysOfDeparture(old).length + departures.length,
    pallets: addPallets([old, lane]),
    revenue: addRevenues([old, lane]),
  };
}

/**
 * A report's lanes with more added. Dated freight joins a dated lane on its link. Shipments can be told to
 * join an undated one too: where the whole period is pooled, two lanes would be taken to share their trucks.
 */
export function addLanes(
  stored: readonly ReportedLane[],
  more: readonly ReportedLane[],
  joinsUndated: boolean,
): ReportedLane[] {
  const lanes = [...stored];
  for (const lane of more) {
    const isOnLink = (old: ReportedLane): boolean =>
      lane.byDay.length > 0 && old.origin === lane.origin && old.destination === lane.destination;
    const dated = lanes.findIndex(
      (old) => isOnLink(old) && old.byDay.length > 0 && (old.pallets === null) === (lane.pallets === null),
    );
    const undated = joinsUndated ? lanes.findIndex((old) => isOnLink(old) && old.byDay.length === 0) : -1;
    if (dated >= 0)
      lanes[dated] = laneOnDays({ ...lane, revenue: addRevenues([lanes[dated], lane]) }, [
        ...lanes[dated].byDay,
        ...lane.byDay,
      ]);
    else if (undated >= 0) lanes[undated] = addUndated(lanes[undated], lane);
    else lanes.push(lane);
  }
  return lanes;
}

/** By the day, a dated row without pallets needs no truck. A member with nothing else is then one without freight. */
export function needingTrucks(lanes: Lane[], isByDay: boolean): Lane[] {
  return lanes.filter(({ date, pallets }) => !isByDay || !date || pallets !== 0);
}
