import type { Day } from "@/lib/dates";
import { quote } from "./faults";
import type { Columns } from "./header";
import { uniqueRows } from "./references";
import { type InputFile, openTable, type ReadOptions } from "./table";

export interface CarrierRow {
  row: number;
  code: string;
  name: string | null;
  joinedOn: Day | null;
  leftOn: Day | null;
}

type Name = "code" | "name" | "joined_on" | "left_on";

const COLUMNS: Columns<Name> = {
  code: { type: "text", required: true, aliases: ["carrier", "carrier code", "scac"] },
  name: { type: "text", aliases: ["carrier name", "company"] },
  joined_on: { type: "date", aliases: ["joined"] },
  left_on: { type: "date", aliases: ["left"] },
};

export function readCarriers(file: InputFile, options: ReadOptions = {}): CarrierRow[] {
  const checkUnique = uniqueRows<Name>("code");
  return openTable(file, COLUMNS, options).map((row) => {
    const code = row.code("code");
    if (code !== null) checkUnique(row, code, `the carrier ${quote(code)}`);
    const [joinedOn, leftOn] = row.dateRange("joined_on", "left_on");
    return code === null ? null : { row: row.number, code, name: row.text("name") || null, joinedOn, leftOn };
  });
}
