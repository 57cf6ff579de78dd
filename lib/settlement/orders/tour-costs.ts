import { type Money, roundSplit } from "@/lib/base/money";
import { type TourPrices, exactCost, NO_HAULAGE } from "@/lib/routing/pricing";
import type { PlannedTour, OutsourcedOrder, TourPlan } from "@/lib/routing/types";

/** A plan whose tours and outsourced orders each have their part of its cost. */
export interface CostedPlan {
  tours: (PlannedTour & { cost: Money })[];
  outsourced: (OutsourcedOrder & { cost: Money })[];
}

/** The parts sum to the plan's cost, which is rounded once. So one of them may be a cent off its own price. */
export function costPlan({ cost, tours, outsourced }: TourPlan, prices: TourPrices): CostedPlan {
  const weights = [
    ...tours.map(({ km }) => ({ tours: 1, metres: Math.round(km * 1000) })),
    ...outsourced.map(({ km }) => ({ outsourced: 1, outsourcedMetres: Math.round(km * 1000) })),
  ].map((part, at) => ({ code: String(at).padStart(7, "0"), weight: exactCost({ ...NO_HAULAGE, ...part }, prices) }));
  const costs = roundSplit(BigInt(cost), weights);
  return {
    tours: tours.map((tour, at) => ({ ...tour, cost: costs[at] })),
    outsourced: outsourced.map((order, at) => ({ ...order, cost: costs[tours.length + at] })),
  };
}
