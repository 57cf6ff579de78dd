import type { Day } from "@/lib/base/dates";
import type { Columns } from "./headings";
import type { InputFile, ReadOptions } from "./input";
import { laneColumns } from "./lanes";
import {
  type CarrierScope,
  uniqueRows,
  isTotalRow,
  TOTAL_SKIPPED,
  readCarrier,
  readLink,
  hasTotalLabel,
} from "./references";
import type { Quantity } from "./row";
import { openTable } from "./table";

export interface BookedRow {
  row: number;
  carrier: string;
  day: Day;
  origin: string;
  destination: string;
  pallets: number;
}

export interface RunRow {
  row: number;
  load: string;
  taken: number;
}

/** Of one lane on one day. */
export const MAX_BOOKED_PALLETS = 5_000;

const PALLETS: Quantity = { kind: "measure", digits: 2, max: MAX_BOOKED_PALLETS, required: true };

/** Each row gives a lane's pallets on one day. */
export function readBookings(
  file: InputFile,
  options: ReadOptions & CarrierScope & { terminals: ReadonlySet<string> },
): BookedRow[] {
  const { carrier, origin, destination, pallets, date } = laneColumns({ ...options, badDates: "refuse" });
  const columns = {
    carrier,
    origin,
    destination,
    pallets: { ...pallets, required: true },
    date: { ...date, required: true },
  };
  const checkUnique = uniqueRows<keyof typeof columns>("date");
  return openTable(file, columns, options).map((row) => {
    if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
    const [owner, link] = [readCarrier(row, options), readLink(row, options.terminals)];
    const day = row.text("date") === "" ? row.fault("date", "the date is missing") : row.date("date");
    const amount = row.quantity("pallets", PALLETS);
    if (owner === null || link === null || day === null || amount === null) return null;
    checkUnique(
      row,
      [owner, day, link.origin, link.destination].join("+"),
      `${link.origin} to ${link.destination} on ${day}`,
    );
    return { row: row.number, carrier: owner, day, ...link, pallets: amount };
  });
}

const RUN_COLUMNS: Columns<"load" | "taken"> = {
  load: { type: "text", required: true, aliases: ["load id"] },
  taken: { type: "number", required: true, aliases: ["pallets taken"] },
};

/** The export of a carrier's loads, with `taken` filled in. A row where it is blank says nothing. */
export function readRuns(file: InputFile, options: ReadOptions): RunRow[] {
  const checkUnique = uniqueRows<"load" | "taken">("load");
  return openTable(file, RUN_COLUMNS, { ...options, onNotice: undefined }).map((row) => {
    if (row.text("taken") === "" || hasTotalLabel(row)) return null;
    const [load, taken] = [row.text("load"), row.quantity("taken", PALLETS)];
    if (load === "") return row.fault("load", "the load's id is missing");
    checkUnique(row, load, "this load");
    return taken === null ? null : { row: row.number, load, taken };
  });
}
