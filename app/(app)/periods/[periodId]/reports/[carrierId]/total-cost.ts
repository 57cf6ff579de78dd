import type { FiguresText } from "@/lib/server/reports/report-text";
import { byCategory, totalCost } from "@/lib/settlement/cost-report";
import { fromDecimal, type Money } from "@/lib/settlement/money";

/** Leaves out what is not yet a sound amount. */
export function typedTotal(figures: FiguresText, digits: number): Money {
  return totalCost(
    byCategory((category) => (figures[category].startsWith("-") ? null : fromDecimal(figures[category], digits)) ?? 0n),
  );
}
