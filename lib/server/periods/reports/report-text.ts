import { toDecimal, type Money } from "@/lib/base/money";
import type { Activity } from "@/lib/network/tariff";
import { byCategory, type CostCategory, type TourActivity } from "@/lib/settlement/cost-report";

/** A report's costs and activity as a form holds them: plain decimals, and blank for zero. */
export type FiguresText = Record<CostCategory | keyof Activity | keyof TourActivity, string>;

export function figuresText(
  figures: (Record<CostCategory, Money> & Activity & Partial<TourActivity>) | null,
  digits: number,
): FiguresText {
  return {
    ...byCategory((category) => (figures?.[category] ? toDecimal(figures[category], digits) : "")),
    loadedKm: String(figures?.loadedKm || ""),
    emptyKm: String(figures?.emptyKm || ""),
    palletsCrossDocked: String(figures?.palletsCrossDocked || ""),
    tours: String(figures?.tours || ""),
    outsourcedOrders: String(figures?.outsourcedOrders || ""),
    outsourcedKm: String(figures?.outsourcedKm || ""),
  };
}
