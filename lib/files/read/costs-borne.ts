import { type Activity, byCategory, type CostCategory, totalCost } from "@/lib/settlement/cost-report";
import { type Money, sum } from "@/lib/settlement/money";
import { quote } from "./faults";
import type { Column, Columns } from "./header";
import { carrierColumn, type CarrierScope, isTotalLabel, readCarrier, uniqueRows } from "./references";
import type { Quantity, Row } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export interface CostsBorneRow extends Activity {
  row: number;
  carrier: string;
  costs: Record<CostCategory, Money>;
}

export const MAX_ACTIVITY = 1_000_000_000;

const ACTIVITY: Quantity = { kind: "count", digits: 0, max: MAX_ACTIVITY };
const KM: Quantity = { ...ACTIVITY, unit: "km" };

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

type Figures = Omit<CostsBorneRow, "row" | "carrier">;

function readFigures(row: Row<Figure | "carrier">, currencyDigits: number): Figures {
  return {
    costs: byCategory((category) => row.money(category, currencyDigits) ?? 0n),
    loadedKm: row.quantity("loaded_km", KM) ?? 0,
    emptyKm: row.quantity("empty_km", KM) ?? 0,
    palletsCrossDocked: row.quantity("pallets_cross_docked", ACTIVITY) ?? 0,
  };
}

function addsUp(total: Figures, rows: readonly Figures[]): boolean {
  const checksum = ({ costs, loadedKm, emptyKm, palletsCrossDocked }: Figures): bigint =>
    totalCost(costs) + BigInt(loadedKm + emptyKm + palletsCrossDocked);
  return rows.length > 0 && checksum(total) === sum(rows.map(checksum));
}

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
  const above: Figures[] = [];
  return table.map((row) => {
    const code = row.text("carrier");
    const known = code === options.ownCarrier || (options.ownCarrier === undefined && options.carriers?.has(code));
    // A carrier may be called Total, so the label alone does not make a total row.
    const labelled = !known && isTotalLabel(code) ? readFigures(row, options.currencyDigits) : null;
    if (labelled && addsUp(labelled, above)) return null;

    const carrier = readCarrier(row, options);
    if (carrier !== null) checkUnique(row, carrier, `the carrier ${quote(carrier)}`);
    const report = labelled ?? readFigures(row, options.currencyDigits);
    above.push(report);
    return carrier === null ? null : { row: row.number, carrier, ...report };
  });
}
