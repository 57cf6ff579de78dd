import { fromDecimal, type Money } from "@/lib/base/money";
import type { Activity } from "@/lib/network/tariff";
import type { FiguresText } from "@/lib/server/periods/reports/report-text";
import { byCategory, type CostCategory, type TourActivity } from "@/lib/settlement/cost-report";

/** What is not yet a sound figure counts as zero. */
export function typedFigures(
  figures: FiguresText,
  digits: number,
): Record<CostCategory, Money> & Activity & TourActivity {
  const quantity = (key: keyof (Activity & TourActivity)): number => Math.max(0, Number(figures[key]) || 0);
  return {
    ...byCategory(
      (category) => (figures[category].startsWith("-") ? null : fromDecimal(figures[category], digits)) ?? 0n,
    ),
    loadedKm: quantity("loadedKm"),
    emptyKm: quantity("emptyKm"),
    palletsCrossDocked: quantity("palletsCrossDocked"),
    tours: quantity("tours"),
    outsourcedOrders: quantity("outsourcedOrders"),
    outsourcedKm: quantity("outsourcedKm"),
  };
}
