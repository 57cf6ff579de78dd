export const COST_CATEGORIES = ["fuel", "drivers", "vehicles", "tolls", "handling", "other"] as const;

export type CostCategory = (typeof COST_CATEGORIES)[number];

export function byCategory<T>(value: (category: CostCategory) => T): Record<CostCategory, T> {
  return Object.fromEntries(COST_CATEGORIES.map((category) => [category, value(category)])) as Record<CostCategory, T>;
}

/** What a member did for the alliance in a period. */
export interface Activity {
  loadedKm: number;
  emptyKm: number;
  palletsCrossDocked: number;
}
