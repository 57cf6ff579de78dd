import { sum, type Money } from "@/lib/base/money";
import type { UnitNames } from "@/lib/base/units";
import type { Activity } from "@/lib/network/tariff";

export const COST_CATEGORIES = ["fuel", "drivers", "vehicles", "tolls", "handling", "other"] as const;

export type CostCategory = (typeof COST_CATEGORIES)[number];

export function byCategory<T>(value: (category: CostCategory) => T): Record<CostCategory, T> {
  return Object.fromEntries(COST_CATEGORIES.map((category) => [category, value(category)])) as Record<CostCategory, T>;
}

export function totalCost(costs: Record<CostCategory, Money>): Money {
  return sum(COST_CATEGORIES.map((category) => costs[category]));
}

export const CATEGORY_NAMES: Record<CostCategory, string> = {
  fuel: "Fuel",
  drivers: "Drivers",
  vehicles: "Vehicles",
  tolls: "Tolls",
  handling: "Handling",
  other: "Other costs",
};

export const ACTIVITY_NAMES: Record<keyof Activity, string> = {
  loadedKm: "Distance loaded",
  emptyKm: "Distance empty",
  palletsCrossDocked: "Pallets cross-docked",
};

export const NO_ACTIVITY: Activity = { loadedKm: 0, emptyKm: 0, palletsCrossDocked: 0 };

export function activityOf({ loadedKm, emptyKm, palletsCrossDocked }: Activity): Activity {
  return { loadedKm, emptyKm, palletsCrossDocked };
}

/** The names above, in the alliance's unit. */
export function activityNames({ distance }: UnitNames): Record<keyof Activity, string> {
  return { ...ACTIVITY_NAMES, loadedKm: `Loaded ${distance}`, emptyKm: `Empty ${distance}` };
}

/** On either basis, such a report makes its member pay for all of its freight. */
export function countsAsZero(figures: Record<CostCategory, Money> & Activity, basis: "actual" | "tariff"): boolean {
  return basis === "tariff"
    ? figures.loadedKm + figures.emptyKm + figures.palletsCrossDocked === 0
    : totalCost(figures) === 0n;
}
