import { LONGEST_WAIT } from "@/lib/network/types";
import { DRIVER_HOURS } from "@/lib/routing/types";
import { decimal, number, optional, choice, type Input, parse } from "@/lib/server/core/fields";
import { APP_ROUNDS, type TourSettings } from "@/lib/settlement/orders/tour-terms";

const MAX_RATE = 1_000_000;

export const TARIFF_FIELDS = {
  capacity: number("Truck capacity", { digits: 0, min: 1, max: 1000 }),
  loadedRate: decimal("Loaded rate", { digits: 4, min: 0.0001, max: MAX_RATE }),
  emptyRate: decimal("Empty rate", { digits: 4, max: MAX_RATE }),
  handlingRate: decimal("Handling rate", { digits: 4, max: MAX_RATE }),
  roadFactor: number("Road factor", { digits: 4, min: 1, max: 5 }),
  detourLimit: number("Detour limit", { digits: 4, min: 1, max: 5 }),
};

export const WAIT_FIELD = number("The longest wait", { digits: 0, max: LONGEST_WAIT });

const TOUR_FIELDS = {
  kmRate: optional(decimal("Distance rate", { digits: 4, min: 0.0001, max: MAX_RATE })),
  tourRate: optional(decimal("Tour rate", { digits: 4, max: 100 * MAX_RATE })),
  outsourceFactor: optional(decimal("Outsource factor", { digits: 4, min: 0.1, max: 100 })),
  speed: optional(number("Speed", { digits: 1, min: 5, max: 150 })),
  driverHours: optional(choice("Driver hours", DRIVER_HOURS)),
  round: optional(choice("Orders are planned", APP_ROUNDS)),
};

/** Those that the form has filled in. */
export function readTourSettings(input: Input): Partial<TourSettings> {
  return Object.fromEntries(Object.entries(parse(TOUR_FIELDS, input)).filter(([, value]) => value !== null));
}
