import { sum, type Money, fromDecimal, divideRounded } from "@/lib/base/money";
import type { UnitNames } from "@/lib/base/units";
import type { Activity } from "@/lib/network/tariff";
import type { Basis } from "./inputs";

export const USUAL_CATEGORIES = ["fuel", "drivers", "vehicles", "tolls", "handling", "other"] as const;

/** Those after the usual ones are listed only where they are used. */
export const COST_CATEGORIES = [...USUAL_CATEGORIES, "subcontractors", "ownRateCost"] as const;

export type CostCategory = (typeof COST_CATEGORIES)[number];

/** The usual ones, and the others that any of these reports uses. */
export function categoriesIn(reports: readonly Record<CostCategory, Money>[]): CostCategory[] {
  return COST_CATEGORIES.filter(
    (category, at) => at < USUAL_CATEGORIES.length || reports.some((report) => report[category] > 0n),
  );
}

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
  subcontractors: "Subcontractors",
  ownRateCost: "Distance at own rate",
};

/** For a carrier that knows its cost for each km, and not its fuel or wages. The rate has up to 4 decimals. */
export function costAtOwnRate(rate: string, { loadedKm, emptyKm }: Activity, currencyDigits: number): Money {
  const exact = (fromDecimal(rate, 4) ?? 0n) * BigInt(Math.round(loadedKm + emptyKm)) * 10n ** BigInt(currencyDigits);
  return divideRounded(exact, 10_000n);
}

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

/** What else a member reports where orders are routed, since the tariff then prices these too. */
export interface TourActivity {
  tours: number;
  /** Its orders that it handed to carriers outside the alliance, and the sum of their direct distances. */
  outsourcedOrders: number;
  outsourcedKm: number;
}

export const NO_TOUR_ACTIVITY: TourActivity = { tours: 0, outsourcedOrders: 0, outsourcedKm: 0 };

export const TOUR_ACTIVITY_NAMES: Record<keyof TourActivity, string> = {
  tours: "Tours",
  outsourcedOrders: "Orders outsourced",
  outsourcedKm: "Their direct distance",
};

export function tourActivityOf({ tours, outsourcedOrders, outsourcedKm }: TourActivity): TourActivity {
  return { tours, outsourcedOrders, outsourcedKm };
}

/** The figures of activity that a report on orders asks for, in the alliance's unit. */
export function tourActivityNames(units: UnitNames): Partial<Record<keyof (Activity & TourActivity), string>> {
  const { loadedKm, emptyKm } = activityNames(units);
  const { tours, outsourcedOrders } = TOUR_ACTIVITY_NAMES;
  return { tours, loadedKm, emptyKm, outsourcedOrders, outsourcedKm: `Their direct ${units.distance}` };
}

/** Without the activity that the period's source does not price, which may be left over from another. */
export function pricedFigures<Figures extends Activity & TourActivity>(
  figures: Figures,
  routesOrders: boolean,
): Figures {
  return { ...figures, ...(routesOrders ? { palletsCrossDocked: 0 } : NO_TOUR_ACTIVITY) };
}

/** On any basis, such a report makes its member pay for all of its freight. */
export function countsAsZero(
  figures: Record<CostCategory, Money> & Activity & Partial<TourActivity>,
  basis: Basis,
): boolean {
  return basis !== "actual"
    ? figures.loadedKm +
        figures.emptyKm +
        figures.palletsCrossDocked +
        (figures.tours ?? 0) +
        (figures.outsourcedOrders ?? 0) ===
        0
    : totalCost(figures) === 0n;
}
