import type { Distance, Terminal } from "@/lib/network/types";
import { MAX_LEG_MINUTES } from "@/lib/routing/limits";
import { listOf } from "@/lib/text/format";
import { kmBetween } from "../places/terminal-index";
import { matrixAsList } from "./distance-matrix";
import { quote } from "./faults";
import { type Columns, phrases, headingsLike } from "./headings";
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
  guesses: [headingsLike("strecke,afstand,distancia,distanza,odległość", ",in", UNIT_WORDS.join())],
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

/** A road is never shorter than the straight line, and hardly ever five times as long. Coordinates may be a little off. */
const [SHORTEST, LONGEST, SLACK_KM] = [0.8, 5, 20];
const DOUBTS_NAMED = 5;

export interface DistanceOptions extends ReadOptions {
  terminals: ReadonlySet<string>;
  /** Where those terminals lie, to check the distances against. */
  positions?: readonly Pick<Terminal, "code" | "latitude" | "longitude">[];
}

function tellOfDoubts(name: string, distances: readonly DistanceRow[], options: DistanceOptions): void {
  const positions = new Map(options.positions?.map((terminal) => [terminal.code, terminal]));
  const doubts = distances.flatMap(({ row, origin, destination, km }) => {
    const [from, to] = [positions.get(origin), positions.get(destination)];
    const straight = from && to && kmBetween(from, to);
    if (!straight || (km >= SHORTEST * straight - SLACK_KM && km <= LONGEST * (straight + SLACK_KM))) return [];
    const how = km < straight ? "shorter" : "far longer";
    return `${km} km from ${origin} to ${destination} is ${how} than the straight line of ${Math.round(straight)} km (row ${row})`;
  });
  if (doubts.length > 0)
    options.onNotice?.(
      `${name}: check the unit, the decimal mark and the coordinates: ${listOf(doubts, DOUBTS_NAMED)}.`,
    );
}

export function readDistances(file: InputFile, options: DistanceOptions): DistanceRow[] {
  return readRows(file, DISTANCE_COLUMNS, options, () => ({}));
}

/** Distances with their driving times, which are rounded up to the minute. */
export function readLegs(file: InputFile, options: DistanceOptions): (DistanceRow & { minutes: number | null })[] {
  return readRows(file, LEG_COLUMNS, options, (row) => {
    const minutes = row.quantity("minutes", MINUTES);
    return { minutes: minutes && Math.ceil(minutes) };
  });
}

function readRows<Other extends string, More>(
  file: InputFile,
  columns: Columns<Name | Other>,
  options: DistanceOptions,
  readMore: (row: Row<Name | Other>) => More,
): (DistanceRow & More)[] {
  const table = openTable(file, columns, options, { reshape: (sheet) => matrixAsList(sheet, options.terminals) });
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
  tellOfDoubts(file.name, distances, options);
  return distances;
}
