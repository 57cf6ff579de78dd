import type { z } from "zod";
import type { Day } from "@/lib/base/dates";
import { toDecimal, type Money } from "@/lib/base/money";
import { code, money, number, optional } from "@/lib/server/core/fields";
import {
  type DayLoad,
  type LaneFigures,
  type ReportedLane,
  rollUpRows,
  addRevenues,
} from "@/lib/settlement/reported-lanes";
import { count, type Formats } from "@/lib/text/format";

export type DayText = Record<keyof DayLoad, string>;

/** A lane as a form holds it. */
export type LaneText = Record<keyof LaneFigures, string> & { days: DayText[] };

export function laneFields(digits: number): { [Key in keyof LaneFigures]: z.ZodType<LaneFigures[Key]> } {
  return {
    origin: code("Origin"),
    destination: code("Destination"),
    trips: number("Trips", { digits: 0, min: 1, max: 100_000 }),
    pallets: optional(number("Pallets", { digits: 2, max: 10_000_000 })),
    revenue: optional(money("Revenue", digits)),
  };
}

/** A lane as a reader gives it: its revenue may be minor units as text. */
export type ReadLane = Omit<LaneFigures, "revenue"> & { revenue: Money | string | null };

export function laneFigures({ origin, destination, trips, pallets, revenue }: ReadLane): LaneFigures {
  return { origin, destination, trips, pallets, revenue: revenue === null ? null : BigInt(revenue) };
}

/** The rows of a lanes file as a report's lanes. */
export function reportedLanesOf(rows: readonly (ReadLane & { date?: Day })[]): ReportedLane[] {
  return rollUpRows(rows.map((row) => ({ ...laneFigures(row), date: row.date })));
}

export function describeLane({ trips, pallets, revenue }: LaneFigures, formats: Formats): string {
  const load = pallets === null ? "full trucks" : formats.pallets(pallets);
  return `${count(trips, "trip")}, ${load}${revenue === null ? "" : `, ${formats.money(revenue)}`}`;
}

export function laneText(
  { origin, destination, trips, pallets, revenue, byDay }: ReportedLane,
  digits: number,
): LaneText {
  return {
    origin,
    destination,
    trips: String(trips),
    pallets: String(pallets ?? ""),
    revenue: revenue === null ? "" : toDecimal(revenue, digits),
    days: byDay.map((day) => ({ date: day.date, trips: String(day.trips), pallets: String(day.pallets ?? "") })),
  };
}

/** In minor units, as text. Null unless every lane states its revenue. */
export function totalRevenue(lanes: readonly Pick<LaneFigures, "revenue">[]): string | null {
  const revenue = lanes.length > 0 ? addRevenues(lanes) : null;
  return revenue === null ? null : String(revenue);
}
