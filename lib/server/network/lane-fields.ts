import type { z } from "zod";
import type { Day } from "@/lib/base/dates";
import { sum, toDecimal, type Money } from "@/lib/base/money";
import type { Lane } from "@/lib/network/types";
import { code, money, number, optional } from "@/lib/server/core/fields";
import { count, type Formats } from "@/lib/text/format";

export interface LaneFigures {
  origin: string;
  destination: string;
  trips: number;
  pallets: number | null;
  revenue: Money | null;
}

/** A lane as a form holds it. */
export type LaneText = Record<keyof LaneFigures, string>;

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

export function describeLane({ trips, pallets, revenue }: LaneFigures, formats: Formats): string {
  const load = pallets === null ? "full trucks" : `${formats.number(pallets)} pallets`;
  return `${count(trips, "trip")}, ${load}${revenue === null ? "" : `, ${formats.money(revenue)}`}`;
}

export function laneText({ origin, destination, trips, pallets, revenue }: LaneFigures, digits: number): LaneText {
  return {
    origin,
    destination,
    trips: String(trips),
    pallets: String(pallets ?? ""),
    revenue: revenue === null ? "" : toDecimal(revenue, digits),
  };
}

export function toLane(carrier: string, { origin, destination, trips, pallets }: LaneFigures): Lane {
  return { carrier, origin, destination, trips, pallets };
}

/** In minor units, as text. Null unless every lane states its revenue. */
export function totalRevenue(lanes: readonly LaneFigures[]): string | null {
  const revenues = lanes.flatMap((lane) => lane.revenue ?? []);
  return lanes.length > 0 && revenues.length === lanes.length ? String(sum(revenues)) : null;
}

/** A report's lane knows its days of departure if it was rolled up from shipments. */
export type DatedLane = LaneFigures & { days?: Day[] };

/**
 * A report's lanes with more added. Shipments on a link that it already has join that lane, each day counted once:
 * as two lanes they would be taken to share their trucks.
 */
export function addLanes(stored: readonly DatedLane[], more: readonly DatedLane[]): DatedLane[] {
  const lanes = [...stored];
  for (const lane of more) {
    const at = lane.days
      ? lanes.findIndex(({ origin, destination }) => origin === lane.origin && destination === lane.destination)
      : -1;
    if (at < 0) {
      lanes.push(lane);
      continue;
    }
    const old = lanes[at];
    const days = [...new Set([...(old.days ?? []), ...(lane.days ?? [])])].sort();
    lanes[at] = {
      ...lane,
      days,
      trips: old.trips - (old.days?.length ?? 0) + days.length,
      pallets: old.pallets === null || lane.pallets === null ? null : Number((old.pallets + lane.pallets).toFixed(2)),
      revenue: old.revenue === null || lane.revenue === null ? null : old.revenue + lane.revenue,
    };
  }
  return lanes;
}
