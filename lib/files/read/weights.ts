import { MAX_LOAD_WEIGHT } from "@/lib/routing/limits";
import { phrases } from "./headings";
import type { ReadOptions } from "./input";
import type { Quantity, Row } from "./row";
import type { Table } from "./table";
import { KG_PER, WEIGHT_WORDS, weightUnitOf } from "./units";

/** Each of the headings, with and without a unit. */
export function weightHeadings(headings: readonly string[]): string[] {
  const units = Object.values(WEIGHT_WORDS).flat();
  return [...headings, ...phrases(headings, [...units, ...phrases(["in"], units)])];
}

/** Returns what reads a column in kg to 2 decimals. It holds kg unless its heading or the user names another unit. */
export function kgReader<Name extends string>(
  table: Table<Name>,
  column: Name,
  options: ReadOptions,
  positive: boolean,
): (row: Row<Name>) => number | null {
  const unit = weightUnitOf(table, column, { ...options, weightUnit: options.weightUnit ?? "kg" });
  const max = Math.floor(MAX_LOAD_WEIGHT / KG_PER[unit]);
  const digits = unit === "t" ? 5 : 2;
  return (row) => {
    const onRounded = (): null => row.note("rounded a weight");
    const weight = row.quantity(column, { kind: "measure", digits, max, unit, positive, onRounded } satisfies Quantity);
    if (weight === null) return null;
    if (unit !== "kg") row.note(`converted ${WEIGHT_WORDS[unit][0]} to kg`);
    return Math.round(weight * KG_PER[unit] * 100) / 100;
  };
}
