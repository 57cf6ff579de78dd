import type { Day } from "@/lib/base/dates";
import type { Units } from "@/lib/base/units";

// Plain JSON, so that a settlement can store it. With imperial units, the fields named `km` hold miles.

/** The alliance's wall clock, as `2026-03-02T07:30`. */
export type WallTime = string;

export interface Site {
  code: string;
  latitude: number | null;
  longitude: number | null;
}

/** It serves the way back too, unless that is listed itself. */
export interface ListedLeg {
  origin: string;
  destination: string;
  /** Up to 3 decimals. */
  km: number;
  /** Whole minutes of driving. Without them, the km are driven at the tariff's speed. */
  minutes?: number | null;
}

/** A window bounds the start of the work, and an end that is null is open. */
export interface Order {
  carrier: string;
  /** Unique among the carrier's orders. */
  reference: string;
  origin: string;
  destination: string;
  /** Up to 2 decimals, as is the weight. */
  pallets: number;
  /** In the same unit as the fleets' `maxWeight`. */
  weight: number | null;
  pickupFrom: WallTime | null;
  pickupUntil: WallTime | null;
  deliveryFrom: WallTime | null;
  deliveryUntil: WallTime | null;
  pickupMinutes: number;
  deliveryMinutes: number;
  /** It goes on no other member's truck. */
  ownOnly: boolean;
}

export interface WorkingWeek {
  /** 1 is Monday and 7 is Sunday. */
  days: number[];
  /** As `06:00`. A day that closes no later than it opens runs into the next morning. */
  opens: string;
  closes: string;
  /** The working days in a row that one tour may span. With 1, a truck is back on the day it left. */
  mostDaysAway: number;
}

/** Trucks of one size at one depot. A depot may have several fleets. */
export interface Fleet {
  carrier: string;
  depot: string;
  trucks: number;
  /** Pallets. */
  capacity: number;
  maxWeight: number | null;
  /** No tour leaves before or is back after these, such as when a member joins or leaves. */
  availableFrom: WallTime | null;
  availableUntil: WallTime | null;
  /** With it, a tour also leaves on a working day of its round, and keeps to these hours. */
  week?: WorkingWeek | null;
}

/** Rates and factors are plain decimal strings with up to 4 decimals, so that pricing stays exact. */
export interface TourTariff {
  kmRate: string;
  tourRate: string;
  outsourceFactor: string;
  /** Scales both rates. */
  priceIndex: string;
  /** Km, or miles, an hour. */
  speed: number;
  /** Road over straight line, whatever the unit. */
  roadFactor: number;
}

export const DRIVER_HOURS = ["eu", "us", "none"] as const;

export type DriverHours = (typeof DRIVER_HOURS)[number];

export const ROUND_LENGTHS = ["all", "day", "week"] as const;

export type RoundLength = (typeof ROUND_LENGTHS)[number];

/** All that the cost of a period's orders depends on. The order of its rows changes nothing. */
export interface OrderBook {
  places: Site[];
  distances: ListedLeg[];
  orders: Order[];
  fleets: Fleet[];
  tariff: TourTariff;
  hours: DriverHours;
  round: RoundLength;
  units: Units;
  /** Decimals of the currency's minor unit. */
  currencyDigits: number;
}

/** What a round's orders and fleets are planned under. */
export type RoutingTerms = Omit<OrderBook, "orders" | "fleets" | "round">;

/** Time between two steps is idle. `order` is `carrier/reference`, and a drive's `place` is where it is heading. */
export type TourStep = { start: WallTime; end: WallTime; place: string } & (
  { kind: "drive" } | { kind: "pickup" | "delivery"; order: string }
);

export interface PlannedTour {
  /** The first day of its round. */
  round: Day;
  carrier: string;
  depot: string;
  /** Its fleet's position in `sortedFleets(book.fleets)`. */
  fleet: number;
  km: number;
  steps: TourStep[];
}

export type OutsourceReason = "no_truck" | "too_large" | "no_time" | "trucks_busy" | "cheaper";

export interface OutsourcedOrder {
  order: string;
  carrier: string;
  round: Day;
  /** From its origin straight to its destination. */
  km: number;
  reason: OutsourceReason;
}

/** How one group moves its orders. */
export interface TourPlan {
  /** Whole minor units. */
  cost: number;
  tours: PlannedTour[];
  outsourced: OutsourcedOrder[];
}

/** A tour without its times: a fleet, and each of its orders twice, first to pick it up and then to deliver it. */
export interface Itinerary {
  fleet: number;
  orders: number[];
}
