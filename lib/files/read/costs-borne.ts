import { abs, type Money, sum } from "@/lib/base/money";
import type { Activity } from "@/lib/network/tariff";
import { byCategory, type CostCategory, totalCost, type TourActivity } from "@/lib/settlement/cost-report";
import { quote } from "./faults";
import type { Column, Columns } from "./headings";
import type { DistanceUnit } from "./input";
import {
  carrierColumn,
  type CarrierScope,
  isTotalLabel,
  readCarrier,
  TOTAL_SKIPPED,
  uniqueRows,
  type TourScope,
} from "./references";
import type { Quantity, Row } from "./row";
import { type InputFile, openTable, type ReadOptions, type Table } from "./table";
import { distanceUnitOf, KM_PER } from "./units";

export interface CostsBorneRow extends Activity {
  row: number;
  carrier: string;
  costs: Record<CostCategory, Money>;
  /** With `forTours`, those of its figures that the file has a column for. */
  tourActivity?: Partial<TourActivity>;
}

const MAX_ACTIVITY = 1_000_000_000;

const ACTIVITY: Quantity = { kind: "count", digits: 0, max: MAX_ACTIVITY };

type Figure = CostCategory | "loaded_km" | "empty_km" | "pallets_cross_docked";

const OTHER_WORDS: Record<CostCategory, string[]> = {
  fuel: ["diesel", "kraftstoff", "carburant"],
  drivers: ["wages", "driver pay", "fahrer"],
  vehicles: ["trucks", "equipment", "fahrzeuge"],
  tolls: ["maut", "péages"],
  handling: ["umschlag", "manutention"],
  other: ["misc", "miscellaneous", "sonstiges"],
  subcontractors: ["subcontracted", "subcontracting", "subunternehmer", "fremdfrachten", "sous-traitance"],
  ownRateCost: ["own rate cost"],
};

const FIGURES: Columns<Figure> = {
  ...byCategory((category): Column => {
    const singular = category.replace(/s$/, "");
    return {
      type: "number",
      aliases: [singular, `${singular} cost`, `${singular} costs`],
      lastResorts: OTHER_WORDS[category],
    };
  }),
  loaded_km: { type: "number", aliases: ["km loaded"], lastResorts: ["loaded miles", "miles loaded", "lastkilometer"] },
  empty_km: {
    type: "number",
    aliases: ["km empty"],
    lastResorts: ["empty miles", "miles empty", "deadhead miles", "leerkilometer"],
  },
  pallets_cross_docked: { type: "number", aliases: ["cross-docked pallets"] },
};

type TourFigure = "tours" | "outsourced_orders" | "outsourced_km";

type Name = Figure | TourFigure | "carrier";

const TOUR_FIGURES: Columns<TourFigure> = {
  tours: { type: "number", aliases: ["tours run", "touren"] },
  outsourced_orders: { type: "number", aliases: ["orders outsourced"] },
  outsourced_km: { type: "number", lastResorts: ["outsourced miles"] },
};

type Figures = Omit<CostsBorneRow, "row" | "carrier" | "tourActivity">;

const DRIVEN = ["loaded_km", "empty_km"] as const;

function readFigures(row: Row<Name>, currencyDigits: number, units: DistanceUnit[]): Figures {
  const [loadedKm, emptyKm] = DRIVEN.map((column, at) => {
    const unit = units[at];
    return Math.round(
      KM_PER[unit] * (row.quantity(column, { ...ACTIVITY, unit, max: Math.floor(MAX_ACTIVITY / KM_PER[unit]) }) ?? 0),
    );
  });
  return {
    costs: byCategory((category) => row.money(category, currencyDigits) ?? 0n),
    loadedKm,
    emptyKm,
    palletsCrossDocked: row.quantity("pallets_cross_docked", ACTIVITY) ?? 0,
  };
}

function addsUp(total: Figures, rows: readonly Figures[], inMiles: boolean): boolean {
  const checksum = ({ costs, loadedKm, emptyKm, palletsCrossDocked }: Figures): bigint =>
    totalCost(costs) + BigInt(loadedKm + emptyKm + palletsCrossDocked);
  // Each row's miles are rounded to the km on their own.
  const slack = inMiles ? BigInt(rows.length + 1) : 0n;
  return rows.length > 0 && abs(checksum(total) - sum(rows.map(checksum))) <= slack;
}

export function costsBorneColumns(scope: CarrierScope & TourScope): Columns<Name> {
  return { carrier: carrierColumn(scope), ...FIGURES, ...(scope.forTours && TOUR_FIGURES) } as Columns<Name>;
}

function tourActivityReader(table: Table<Name>, options: ReadOptions): (row: Row<Name>) => Partial<TourActivity> {
  const has = (column: Name): boolean => table.layout.positions.has(column);
  const unit = has("outsourced_km") ? distanceUnitOf(table, "outsourced_km", options) : "km";
  const distance = { ...ACTIVITY, unit, max: Math.floor(MAX_ACTIVITY / KM_PER[unit]) };
  return (row) => ({
    ...(has("tours") && { tours: row.quantity("tours", ACTIVITY) ?? 0 }),
    ...(has("outsourced_orders") && { outsourcedOrders: row.quantity("outsourced_orders", ACTIVITY) ?? 0 }),
    ...(has("outsourced_km") && {
      outsourcedKm: Math.round(KM_PER[unit] * (row.quantity("outsourced_km", distance) ?? 0)),
    }),
  });
}

export function readCostsBorne(
  file: InputFile,
  options: ReadOptions & CarrierScope & TourScope & { currencyDigits: number },
): CostsBorneRow[] {
  const table = openTable(file, costsBorneColumns(options), options);
  const figures = Object.keys({ ...FIGURES, ...(options.forTours && TOUR_FIGURES) }) as Name[];
  if (!figures.some((name) => table.layout.positions.has(name))) {
    table.faults.stop({ row: table.layout.headerRow, cause: `the header needs at least one of ${figures.join(", ")}` });
  }

  const units = DRIVEN.map((column) =>
    table.layout.positions.has(column) ? distanceUnitOf(table, column, options) : "km",
  );
  const tourActivityIn = tourActivityReader(table, options);
  table.faults.throwIfAny();

  const checkUnique = uniqueRows<Name>("carrier");
  const above: Figures[] = [];
  return table.map((row) => {
    const code = row.text("carrier");
    const known = code === options.ownCarrier || (options.ownCarrier === undefined && options.carriers?.has(code));
    // A carrier may be called Total, so the label alone does not make a total row.
    const labelled = !known && isTotalLabel(code) ? readFigures(row, options.currencyDigits, units) : null;
    if (labelled && addsUp(labelled, above, units.includes("mi"))) return row.note(TOTAL_SKIPPED);

    const carrier = readCarrier(row, options);
    if (carrier !== null) checkUnique(row, carrier, `the carrier ${quote(carrier)}`);
    const report = labelled ?? readFigures(row, options.currencyDigits, units);
    above.push(report);
    const more = options.forTours && { tourActivity: tourActivityIn(row) };
    return carrier === null ? null : { row: row.number, carrier, ...report, ...more };
  });
}
