import { type Activity, byCategory, type CostCategory } from "@/lib/settlement/cost-report";
import type { Money } from "@/lib/settlement/money";
import { quote } from "./faults";
import type { Column, Columns } from "./header";
import { carrierColumn, type CarrierScope, readCarrier, uniqueRows } from "./references";
import type { Quantity } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export interface CostsBorneRow extends Activity {
  row: number;
  carrier: string;
  costs: Record<CostCategory, Money>;
}

export const MAX_ACTIVITY = 1_000_000_000;

const ACTIVITY: Quantity = { kind: "count", digits: 0, max: MAX_ACTIVITY };

type Figure = CostCategory | "loaded_km" | "empty_km" | "pallets_cross_docked";

const FIGURES: Columns<Figure> = {
  ...byCategory((category): Column => {
    const singular = category.replace(/s$/, "");
    return { type: "number", aliases: [singular, `${singular} cost`, `${singular} costs`] };
  }),
  loaded_km: { type: "number", aliases: ["km loaded"] },
  empty_km: { type: "number", aliases: ["km empty"] },
  pallets_cross_docked: { type: "number", aliases: ["cross-docked pallets"] },
};

export function readCostsBorne(
  file: InputFile,
  options: ReadOptions & CarrierScope & { currencyDigits: number },
): CostsBorneRow[] {
  const table = openTable<Figure | "carrier">(file, { carrier: carrierColumn(options), ...FIGURES }, options);
  const figures = Object.keys(FIGURES) as Figure[];
  if (!figures.some((name) => table.layout.positions.has(name))) {
    table.faults.stop({ row: table.layout.headerRow, cause: `the header needs at least one of ${figures.join(", ")}` });
  }

  const checkUnique = uniqueRows<Figure | "carrier">("carrier");
  return table.map((row) => {
    const carrier = readCarrier(row, options);
    if (carrier !== null) checkUnique(row, carrier, `the carrier ${quote(carrier)}`);
    const report = {
      costs: byCategory((category) => row.money(category, options.currencyDigits) ?? 0n),
      loadedKm: row.quantity("loaded_km", ACTIVITY) ?? 0,
      emptyKm: row.quantity("empty_km", ACTIVITY) ?? 0,
      palletsCrossDocked: row.quantity("pallets_cross_docked", ACTIVITY) ?? 0,
    };
    return carrier === null ? null : { row: row.number, carrier, ...report };
  });
}
