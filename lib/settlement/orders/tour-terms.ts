import type { Units } from "@/lib/base/units";
import type { TourPrices } from "@/lib/routing/pricing";
import type { TourTariff, DriverHours } from "@/lib/routing/types";

export const APP_ROUNDS = ["day", "week"] as const;

/** What tours are planned and priced by. Rates and speed are in the alliance's unit. */
export interface TourTerms extends Omit<TourTariff, "priceIndex"> {
  driverHours: DriverHours;
  round: (typeof APP_ROUNDS)[number];
}

/** Those that the terms form keeps apart. The road factor is shared with the lanes. */
export type TourSettings = Omit<TourTerms, "roadFactor">;

export function defaultTourSettings(units: Units): TourSettings {
  const speed = units === "imperial" ? 40 : 65;
  return { kmRate: "1.5", tourRate: "150", outsourceFactor: "2", speed, driverHours: "eu", round: "day" };
}

export const HOURS_NAMES: Record<DriverHours, string> = { eu: "EU rules", us: "US rules", none: "No limits" };

export const ROUND_NAMES: Record<TourTerms["round"], string> = { day: "Day by day", week: "Week by week" };

export function tourTermsOf({
  kmRate,
  tourRate,
  outsourceFactor,
  speed,
  roadFactor,
  driverHours,
  round,
}: TourTerms): TourTerms {
  return { kmRate, tourRate, outsourceFactor, speed, roadFactor, driverHours, round };
}

export function tourPrices(terms: TourTerms, priceIndex: string, currencyDigits: number): TourPrices {
  const { kmRate, tourRate, outsourceFactor, speed, roadFactor } = terms;
  return { currencyDigits, tariff: { kmRate, tourRate, outsourceFactor, speed, roadFactor, priceIndex } };
}
