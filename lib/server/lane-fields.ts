import type { z } from "zod";
import { count, type Formats } from "@/lib/format";
import type { Lane } from "@/lib/network/types";
import { sum, toDecimal, type Money } from "@/lib/settlement/money";
import { code, money, number, optional } from "./fields";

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
