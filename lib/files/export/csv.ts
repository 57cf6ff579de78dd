import { stringify } from "csv-stringify/sync";

/** Excel splits a file at commas where the decimal mark is a point, and at semicolons where it is a comma. */
export const SEPARATORS = ["comma", "semicolon"] as const;

export type Separator = (typeof SEPARATORS)[number];

/** Text is made inert. A figure, given as a plain decimal, is not, so that a negative one stays a number. */
export type CsvCell = string | { figure: string } | null;

/** A column that a row does not name is left empty. */
export type CsvRow = Record<string, CsvCell>;

export interface CsvSheet {
  columns: readonly string[];
  rows: CsvRow[];
}

/** A sheet that is never held whole. */
export interface LongSheet {
  columns: readonly string[];
  batches: AsyncIterable<CsvRow[]> | Iterable<CsvRow[]>;
}

function write(cell: CsvCell, separator: Separator): string {
  if (cell === null) return "";
  if (typeof cell !== "string") return separator === "semicolon" ? cell.figure.replace(".", ",") : cell.figure;
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell;
}

function toLines(records: string[][], separator: Separator, bom: boolean): string {
  return stringify(records, {
    bom,
    delimiter: separator === "comma" ? "," : ";",
    record_delimiter: "\r\n",
    // Both separators are quoted, so that text stays in one cell even when opened with the other.
    quoted_match: separator === "comma" ? /[;\t\r\n]/ : /[\t\r\n]|,(?!\d+$)/,
  });
}

function recordsOf({ columns, rows }: CsvSheet, separator: Separator): string[][] {
  return rows.map((row) => columns.map((column) => write(row[column] ?? null, separator)));
}

/** UTF-8 with a byte-order mark, without which Excel garbles accents. */
export function toCsv(sheet: CsvSheet, separator: Separator): string {
  return toLines([[...sheet.columns], ...recordsOf(sheet, separator)], separator, true);
}

/** The same file in parts: the headings, and then each batch as it comes. */
export async function* streamCsv({ columns, batches }: LongSheet, separator: Separator): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(toCsv({ columns, rows: [] }, separator));
  for await (const rows of batches)
    yield encoder.encode(toLines(recordsOf({ columns, rows }, separator), separator, false));
}

/** For a program to import: commas, and no byte-order mark, which it might read as part of the first heading. */
export function toImportCsv(sheet: CsvSheet): string {
  return toCsv(sheet, "comma").slice(1);
}
