import type { Distance } from "@/lib/network/types";
import { quote } from "./faults";
import { type Columns, phrases } from "./headings";
import { isTotalRow, LINK_COLUMNS, readLink, TOTAL_SKIPPED, uniqueRows } from "./references";
import type { Quantity } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";
import { DISTANCE_WORDS, distanceUnitOf, KM_PER } from "./units";

export type DistanceRow = Distance & { row: number };

const MAX_KM = 40_000;

type Name = "origin" | "destination" | "km";

const UNIT_WORDS = Object.values(DISTANCE_WORDS).flat();

/** With a unit, and then without. */
export const DISTANCE_HEADINGS = {
  aliases: [...UNIT_WORDS, ...phrases(["distance", "distance in", "total", "road", "entfernung"], UNIT_WORDS)],
  lastResorts: ["distance", "dist", "entfernung", "distancia", "afstand"],
};

export const DISTANCE_COLUMNS: Columns<Name> = {
  ...LINK_COLUMNS,
  km: { type: "number", required: true, ...DISTANCE_HEADINGS },
};

export function readDistances(
  file: InputFile,
  options: ReadOptions & { terminals: ReadonlySet<string> },
): DistanceRow[] {
  const table = openTable(file, DISTANCE_COLUMNS, options);
  const unit = distanceUnitOf(table, "km", options);
  table.faults.throwIfAny();
  let rounded = false;
  const onRounded = (): void => void (rounded = true);
  const quantity: Quantity = {
    kind: "measure",
    digits: 3,
    max: Math.floor(MAX_KM / KM_PER[unit]),
    unit,
    positive: true,
    required: true,
    onRounded,
  };
  const checkUnique = uniqueRows<Name>("destination");

  const distances = table.map(
    (row) => {
      // A distance matrix written out as a list has its diagonal of zeros in it.
      const diagonal = row.text("origin") === row.text("destination") && /^0([.,]0+)?$/.test(row.text("km"));
      if (diagonal) return null;
      if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
      const link = readLink(row, options.terminals);
      const thousandths = row.units("km", quantity);
      if (link === null) return null;
      const { origin, destination } = link;
      checkUnique(row, `${origin}+${destination}`, `the distance from ${quote(origin)} to ${quote(destination)}`);
      return thousandths === null
        ? null
        : { row: row.number, ...link, km: Math.round(thousandths * KM_PER[unit]) / 1000 };
    },
    { mayBeEmpty: true },
  );
  if (rounded) options.onNotice?.(`${file.name}: distances were rounded to the metre.`);
  if (unit === "mi") options.onNotice?.(`${file.name}: miles were converted to km.`);
  return distances;
}
