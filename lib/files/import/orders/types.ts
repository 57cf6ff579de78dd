import type { DayRange } from "@/lib/base/dates";
import type { Units } from "@/lib/base/units";
import type { KeptFleet } from "@/lib/settlement/orders/kept-fleets";
import type { ReportedOrder } from "@/lib/settlement/orders/reported-orders";
import type { KnownSpots } from "../../places/known-spots";
import type { Gazetteer } from "../../places/types";
import type { ReadOptions } from "../../read/input";
import type { CarrierScope } from "../../read/references";
import type { LoadFactors } from "../shipments/types";

/** The windows of a shipment that has only a date. */
export interface DefaultWindows {
  /** On that day, as "08:00". */
  pickupOpens: string;
  pickupCloses: string;
  /** It is delivered by this time, so many days later. */
  deliveryCloses: string;
  deliveryDays: number;
}

export const DEFAULT_WINDOWS: DefaultWindows = {
  pickupOpens: "08:00",
  pickupCloses: "16:00",
  deliveryCloses: "18:00",
  deliveryDays: 1,
};

export interface FleetListOptions extends ReadOptions, CarrierScope, Gazetteer {
  spots: KnownSpots;
  /** In an alliance that counts in pounds, a weight must name its unit. */
  units: Units;
  /** Without it, a time with an offset is refused. */
  timeZone?: string | null;
}

export interface OrderListOptions extends FleetListOptions, Partial<LoadFactors>, Partial<DefaultWindows> {
  currencyDigits: number;
  period: DayRange;
  /** Without references, a row that equals an earlier one in every cell is otherwise refused. */
  keepRepeats?: boolean;
}

export type ListedOrder = ReportedOrder & { row: number; carrier: string };

export type ListedFleet = KeptFleet & { row: number; carrier: string };
