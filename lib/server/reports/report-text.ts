import { byCategory, type Activity, type CostCategory } from "@/lib/settlement/cost-report";
import { toDecimal, type Money } from "@/lib/settlement/money";

/** A report's costs and activity as a form holds them: plain decimals, and blank for zero. */
export type FiguresText = Record<CostCategory | keyof Activity, string>;

export function figuresText(figures: (Record<CostCategory, Money> & Activity) | null, digits: number): FiguresText {
  return {
    ...byCategory((category) => (figures?.[category] ? toDecimal(figures[category], digits) : "")),
    loadedKm: String(figures?.loadedKm || ""),
    emptyKm: String(figures?.emptyKm || ""),
    palletsCrossDocked: String(figures?.palletsCrossDocked || ""),
  };
}
