import { KG_IN_ONE, KM_IN_ONE } from "@/lib/base/units";
import { type Faults, quote } from "./faults";
import type { Layout } from "./header";
import { ask, type DistanceUnit, type ReadOptions, type WeightUnit } from "./input";

export const KM_PER: Record<DistanceUnit, number> = { km: 1, mi: KM_IN_ONE.imperial };
export const KG_PER: Record<WeightUnit, number> = { kg: 1, lb: KG_IN_ONE.imperial, t: 1000 };

/** Each unit's label, and then the other words for it. */
export const DISTANCE_WORDS: Record<DistanceUnit, string[]> = {
  km: ["kilometres", "kilometers", "kilometer", "kilometern", "km", "kms"],
  mi: ["miles", "mile", "mi", "mileage"],
};

// "Tons" is left out, as it means three different weights.
export const WEIGHT_WORDS: Record<WeightUnit, string[]> = {
  kg: ["kilograms", "kg", "kgs", "kilos"],
  lb: ["pounds", "lb", "lbs"],
  t: ["tonnes", "tonnen", "t"],
};

interface UnitSource<Name extends string> {
  layout: Layout<Name>;
  faults: Faults;
}

export function unitsNamedIn<Unit extends string>(heading: string, units: Record<Unit, string[]>): Unit[] {
  const words = heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/\P{L}+/u);
  return (Object.keys(units) as Unit[]).filter((unit) => units[unit].some((word) => words.includes(word)));
}

function unitOf<Name extends string, Unit extends string>(
  { layout, faults }: UnitSource<Name>,
  column: Name,
  setting: "distanceUnit" | "weightUnit",
  units: Record<Unit, string[]>,
  options: ReadOptions,
): Unit {
  const heading = layout.headings[layout.positions.get(column) ?? -1] ?? "";
  const all = Object.keys(units) as Unit[];
  const named = unitsNamedIn(heading, units);
  const unit = named.length === 1 ? named[0] : all.find((name) => name === options[setting]);
  if (unit) return unit;
  const choices = all.map((value) => ({ value, label: units[value][0] }));
  const hint = ask({ setting, question: `In which unit is the column ${quote(heading)}?`, choices }, options);
  faults.add({ row: layout.headerRow, column, cause: `the heading ${quote(heading)} names no unit. ${hint}` });
  return all[0];
}

/** The heading's unit, else the user's. Failing both it records a fault, which the caller throws before reading on. */
export function distanceUnitOf<Name extends string>(
  table: UnitSource<Name>,
  column: Name,
  options: ReadOptions,
): DistanceUnit {
  return unitOf(table, column, "distanceUnit", DISTANCE_WORDS, options);
}

export function weightUnitOf<Name extends string>(
  table: UnitSource<Name>,
  column: Name,
  options: ReadOptions,
): WeightUnit {
  return unitOf(table, column, "weightUnit", WEIGHT_WORDS, options);
}
