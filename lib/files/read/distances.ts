import type { Distance } from "@/lib/network/types";
import { MAX_LEG_MINUTES } from "@/lib/routing/limits";
import { quote } from "./faults";
import { type Columns, phrases } from "./headings";
import { isTotalRow, LINK_COLUMNS, readLink, TOTAL_SKIPPED, uniqueRows } from "./references";
import type { Quantity, Row } from "./row";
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

export const LEG_COLUMNS: Columns<Name | "minutes"> = {
  ...DISTANCE_COLUMNS,
  minutes: {
    type: "number",
    aliases: phrases(["", "driving", "travel", "time", "duration"], ["minutes", "mins", "min"]),
  },
};

const MINUTES: Quantity = { kind: "measure", digits: 6, max: MAX_LEG_MINUTES, positive: true, onRounded: () => {} };

type Options = ReadOptions & { terminals: ReadonlySet<string> };

export function readDistances(file: InputFile, options: Options): DistanceRow[] {
  return readRows(file, DISTANCE_COLUMNS, options, () => ({}));
}

/** Distances with their driving times, which are rounded up to the minute. */
export function readLegs(file: InputFile, options: Options): (DistanceRow & { minutes: number | null })[] {
  return readRows(file, LEG_COLUMNS, options, (row) => {
    const minutes = row.quantity("minutes", MINUTES);
    return { minutes: minutes && Math.ceil(minutes) };
  });
}

function readRows<Other extends string, More>(
  file: InputFile,
  columns: Columns<Name | Other>,
  options: Options,
  readMore: (row: Row<Name | Other>) => More,
): (DistanceRow & More)[] {
  const table = openTable(file, columns, options);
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
  const checkUnique = uniqueRows<Name | Other>("destination");

  const distances = table.map(
    (row) => {
      // A distance matrix written out as a list has its diagonal of zeros in it.
      const diagonal = row.text("origin") === row.text("destination") && /^0([.,]0+)?$/.test(row.text("km"));
      if (diagonal) return null;
      if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
      const link = readLink(row, options.terminals);
      const thousandths = row.units("km", quantity);
      const more = readMore(row);
      if (link === null) return null;
      const { origin, destination } = link;
      checkUnique(row, `${origin}+${destination}`, `the distance from ${quote(origin)} to ${quote(destination)}`);
      return thousandths === null
        ? null
        : { row: row.number, ...link, km: Math.round(thousandths * KM_PER[unit]) / 1000, ...more };
    },
    { mayBeEmpty: true },
  );
  if (rounded) options.onNotice?.(`${file.name}: distances were rounded to the metre.`);
  if (unit === "mi") options.onNotice?.(`${file.name}: miles were converted to km.`);
  return distances;
}
