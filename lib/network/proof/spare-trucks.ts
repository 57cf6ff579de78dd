import type { LinkModel } from "../link-model";

/** The cost of an empty run from each terminal to each, row by row, at `rate` a metre. Infinity where no way is known. */
export function emptyRunCosts({ emptyMetres }: LinkModel, rate: number): Float64Array {
  return emptyMetres.map((metres) => (metres === Infinity ? metres : metres * rate));
}

/** Lowers the first `count` prices, the terminals', until no empty run at all would pay. A valid bound requires that. */
export function makeFeasible(prices: Float64Array, costs: Float64Array, count: number): void {
  for (let changed = true; changed;) {
    changed = false;
    for (let origin = 0; origin < count; origin++) {
      for (let other = 0, row = origin * count; other < count; other++) {
        const price = costs[row + other] + prices[other];
        if (price >= prices[origin]) continue;
        prices[origin] = price;
        changed = true;
      }
    }
  }
}
