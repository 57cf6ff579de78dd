import { sum } from "@/lib/base/money";
import { decodeText } from "@/lib/files/read/decode";
import { Faults } from "@/lib/files/read/faults";
import type { InputFile } from "@/lib/files/read/input";
import { tooLarge, tooMany } from "@/lib/files/read/limits";
import { isZip } from "@/lib/files/read/xlsx/workbook";
import { total } from "@/lib/game/vectors";
import { readCamt } from "./camt";
import { readMt940 } from "./mt940";
import { type BankStatement, MAX_STATEMENT_BYTES, MAX_STATEMENT_ENTRIES } from "./types";

/** Whether the entries lead from the opening balance to the closing one. */
export function isReconciled({ opening, closing, entries }: BankStatement): boolean {
  return opening === null || closing === null || opening + sum(entries.map(({ amount }) => amount)) === closing;
}

/** The statements in a camt.053 or MT940 file. */
export function readStatements(file: InputFile): BankStatement[] {
  const faults = new Faults(file.name);
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  if (bytes.length > MAX_STATEMENT_BYTES) faults.stop({ cause: tooLarge(MAX_STATEMENT_BYTES) });
  if (isZip(bytes) || bytes.toString("latin1", 0, 5) === "%PDF-")
    faults.stop({ cause: "this is a PDF or an archive. Choose the statement itself, as camt.053 or MT940." });
  // References and amounts are plain letters, so a wrong guess at the code page can only garble a name.
  const text = decodeText(file.name, bytes, { encoding: "latin1" }, faults).trimStart();
  const statements = (text.startsWith("<") ? readCamt : readMt940)(text, faults);
  const transfers = total(statements.flatMap(({ entries }) => entries.map((entry) => entry.transfers.length)));
  if (transfers > MAX_STATEMENT_ENTRIES) faults.stop({ cause: tooMany("entries", MAX_STATEMENT_ENTRIES) });
  return statements;
}
