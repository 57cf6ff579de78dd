import type { z } from "zod";
import { toDecimal, type Money } from "@/lib/settlement/money";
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

export function laneFigures({ origin, destination, trips, pallets, revenue }: LaneFigures): LaneFigures {
  return { origin, destination, trips, pallets, revenue };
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
