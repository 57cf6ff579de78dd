import { type Money, toDecimal } from "@/lib/base/money";
import type { StandAloneCost } from "@/lib/settlement/stand-alone";
import type { CsvSheet, CsvCell, CsvRow } from "./csv";

/** A row for each lane, and one for any handling. The `cost` column sums to the stand-alone cost. */
export function standAloneSheet({ lanes, handling }: StandAloneCost, currencyDigits: number, unit: string): CsvSheet {
  const figure = (value: number): CsvCell => ({ figure: String(value) });
  const money = (amount: Money): CsvCell => ({ figure: toDecimal(amount, currencyDigits) });
  const [loaded, empty] = [`loaded_${unit}`, `empty_${unit}`];
  const rows: CsvRow[] = lanes.map((lane) => ({
    item: "lane",
    origin: lane.origin,
    destination: lane.destination,
    [unit]: figure(lane.km),
    trucks: figure(lane.trucks),
    pallets: figure(lane.pallets),
    fill_percent: { figure: (100 * lane.fill).toFixed(1) },
    [loaded]: figure(lane.loadedKm),
    [empty]: figure(lane.emptyKm),
    loaded_cost: money(lane.loadedCost),
    empty_cost: money(lane.emptyCost),
    cost: money(lane.loadedCost + lane.emptyCost),
  }));
  if (handling.pallets > 0)
    rows.push({ item: "cross-docking", pallets: figure(handling.pallets), cost: money(handling.cost) });
  return {
    columns: [
      "item",
      "origin",
      "destination",
      unit,
      "trucks",
      "pallets",
      "fill_percent",
      loaded,
      empty,
      "loaded_cost",
      "empty_cost",
      "cost",
    ],
    rows,
  };
}
