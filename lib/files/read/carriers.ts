import type { Day } from "@/lib/base/dates";
import { quote } from "./faults";
import type { Columns } from "./headings";
import { MAX_CARRIERS, tooMany } from "./limits";
import { isCountRow, TOTAL_SKIPPED, uniqueRows } from "./references";
import { type InputFile, openTable, type ReadOptions } from "./table";

export interface CarrierRow {
  row: number;
  code: string;
  name: string | null;
  joinedOn: Day | null;
  leftOn: Day | null;
}

type Name = "code" | "name" | "joined_on" | "left_on";

export const CARRIER_COLUMNS: Columns<Name> = {
  code: {
    type: "text",
    required: true,
    aliases: ["carrier", "carrier code", "scac"],
    lastResorts: ["id", "carrier id", "member", "kürzel"],
  },
  name: {
    type: "text",
    aliases: ["carrier name", "company"],
    lastResorts: ["company name", "firma", "nom", "nombre", "naam"],
  },
  joined_on: { type: "date", aliases: ["joined"] },
  left_on: { type: "date", aliases: ["left"] },
};

export function readCarriers(file: InputFile, options: ReadOptions = {}): CarrierRow[] {
  const checkUnique = uniqueRows<Name>("code");
  const table = openTable(file, CARRIER_COLUMNS, options);
  let rows = 0;
  return table.map((row) => {
    if (isCountRow(row)) return row.note(TOTAL_SKIPPED);
    if (++rows > MAX_CARRIERS) table.faults.stop({ cause: tooMany("carriers", MAX_CARRIERS) });
    const code = row.carrierCode("code");
    if (code !== null) checkUnique(row, code, `the carrier ${quote(code)}`);
    const [joinedOn, leftOn] = row.dateRange("joined_on", "left_on");
    return code === null ? null : { row: row.number, code, name: row.text("name") || null, joinedOn, leftOn };
  });
}
