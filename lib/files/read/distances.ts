import type { Distance } from "@/lib/network/types";
import { quote } from "./faults";
import type { Columns } from "./header";
import { isTotalRow, LINK_COLUMNS, readLink, uniqueRows } from "./references";
import type { Quantity } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export type DistanceRow = Distance & { row: number };

export const MAX_KM = 40_000;

type Name = "origin" | "destination" | "km";

const COLUMNS: Columns<Name> = {
  ...LINK_COLUMNS,
  km: { type: "number", required: true, aliases: ["distance km", "kilometres", "kilometers"] },
};

export function readDistances(
  file: InputFile,
  options: ReadOptions & { terminals: ReadonlySet<string> },
): DistanceRow[] {
  let rounded = false;
  const onRounded = (): void => void (rounded = true);
  const quantity: Quantity = {
    kind: "measure",
    digits: 3,
    max: MAX_KM,
    unit: "km",
    positive: true,
    required: true,
    onRounded,
  };
  const checkUnique = uniqueRows<Name>("destination");

  const distances = openTable(file, COLUMNS, options).map(
    (row) => {
      // A distance matrix written out as a list has its diagonal of zeros in it.
      const diagonal = row.text("origin") === row.text("destination") && /^0([.,]0+)?$/.test(row.text("km"));
      if (diagonal || isTotalRow(row)) return null;
      const link = readLink(row, options.terminals);
      const km = row.quantity("km", quantity);
      if (link === null) return null;
      const { origin, destination } = link;
      checkUnique(row, `${origin}+${destination}`, `the distance from ${quote(origin)} to ${quote(destination)}`);
      return km === null ? null : { row: row.number, ...link, km };
    },
    { mayBeEmpty: true },
  );
  if (rounded) options.onNotice?.(`${file.name}: distances were rounded to the metre.`);
  return distances;
}
