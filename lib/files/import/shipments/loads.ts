import { AppError } from "@/lib/base/errors";
import { count } from "@/lib/text/format";
import type { ReadOptions } from "../../read/input";
import type { Unit } from "../../read/numbers";
import type { Quantity, Row } from "../../read/row";
import type { Table } from "../../read/table";
import { KG_PER, weightUnitOf } from "../../read/units";
import { DEFAULT_LOAD_FACTORS, type LoadFactors } from "./types";

export const MICRO = 1_000_000;
/** A shipment of more trucks than this is a slip, or in another unit. */
const MOST_TRUCKS = 100;

type Source = "pallets" | "weight" | "loading_metres";

export function factorsOf(options: Partial<LoadFactors>): LoadFactors {
  const positive = (name: Exclude<keyof LoadFactors, "palletsFrom">, what: string): number => {
    const value = options[name] ?? DEFAULT_LOAD_FACTORS[name];
    if (value > 0 && value <= 100_000) return value;
    throw new AppError("invalid", `${what} must be above 0 and at most 100,000.`);
  };
  return {
    palletsFrom: options.palletsFrom ?? DEFAULT_LOAD_FACTORS.palletsFrom,
    kgPerPallet: positive("kgPerPallet", "The weight of a pallet"),
    metresPerPallet: positive("metresPerPallet", "The loading metres of a pallet"),
    capacity: positive("capacity", "The capacity of a truck"),
  };
}

/** A measurement, whose decimals beyond the third are of no account. */
export function measure(unit?: Unit): Quantity {
  return { kind: "measure", digits: 3, max: 1e9, unit, onRounded: () => undefined };
}

/** Returns what reads a row's size, in millionths of a pallet. */
export function loadReader<Name extends string>(
  table: Table<Name | Source>,
  { palletsFrom, kgPerPallet, metresPerPallet, capacity }: LoadFactors,
  options: ReadOptions,
): (row: Row<Name | Source>) => number | null {
  const { layout, faults } = table;
  const sources = (["pallets", "weight", "loading_metres"] as const).filter(
    (source) => layout.positions.has(source) && (palletsFrom === "auto" || palletsFrom === source),
  );
  if (sources.length === 0) {
    if (palletsFrom !== "auto")
      faults.add({ row: layout.headerRow, column: palletsFrom, cause: "the header lacks this column" });
    const full = `counted as a full truck of ${count(capacity, "pallet")}, as no column gives pallets, weight or loading metres`;
    return (row) => row.note(full) ?? Math.round(capacity * MICRO);
  }

  // Beside a column of pallets the weight may never be needed, and then neither is its unit.
  let weight: { quantity: Quantity; pallets: number } | undefined;
  const weighing = (): NonNullable<typeof weight> => {
    const unit = weightUnitOf(table, "weight", options);
    return { quantity: measure(unit), pallets: KG_PER[unit] / kgPerPallet };
  };
  if (sources[0] === "weight") weight = weighing();
  const [pallets, metres] = [measure(), measure("ldm")];

  function read(row: Row<Name | Source>, source: Source): number {
    if (!sources.includes(source) || row.text(source) === "") return 0;
    if (source === "pallets") return row.quantity(source, pallets) ?? 0;
    if (source === "loading_metres") return (row.quantity(source, metres) ?? 0) / metresPerPallet;
    if (!weight) for (const fault of faults.capture(() => (weight = weighing()))) faults.stop(fault);
    return weight ? (row.quantity(source, weight.quantity) ?? 0) * weight.pallets : 0;
  }

  return (row) => {
    const mark = faults.mark;
    const size = read(row, "pallets") || Math.max(read(row, "weight"), read(row, "loading_metres"));
    if (faults.mark > mark) return null;
    if (size === 0) return row.fault(sources[0], "the size of the shipment is missing or 0");
    if (size > MOST_TRUCKS * capacity)
      return row.fault(sources[0], `the shipment would fill more than ${MOST_TRUCKS} trucks`);
    if (size > capacity)
      row.note(
        `a shipment is more than a truck of ${count(capacity, "pallet")} holds. If many are, check the unit and the factors`,
      );
    return Math.max(1, Math.floor(size * MICRO + 1e-3));
  };
}
