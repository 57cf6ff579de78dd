import { CsvError, parse } from "csv-parse/sync";
import type { Faults } from "./faults";

export type RowVisitor = (cells: string[], row: number) => void;

/** Rows of text cells, whatever the file's format. They are handed over one at a time, so that none need be kept. */
export interface Sheet {
  /** Only a workbook's sheets have one. */
  name?: string;
  /** Whether the format itself suggests a decimal point, as separating by commas does. */
  plain: boolean;
  /** The first rows, as far as they can be read. */
  head(rows: number): string[][];
  /** Visits the rows, which count from 1. */
  scan(visit: RowVisitor): void;
  /** About how many rows hold something, without reading their cells: counted, or as the file claims. */
  size(): { rows: number; counted: boolean };
  /** What is worth knowing about the rows below the header, once they have been scanned. */
  notices(headerRow: number): string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const BROKEN_QUOTE = 'a quotation mark (") opens a cell here, but does not close at the end of that cell';
const DITTO =
  'a ditto mark (") opens a cell here, and swallows the rows up to the next one. Write the value out, or remove the mark';
/** A narrower table's rows cannot be told from a note with a few separators in it. */
const NARROWEST_SWALLOWED = 4;

/** Several times faster than a CSV parser, and the same where nothing is quoted. */
function splitUnquoted(text: string, delimiter: string, visit: RowVisitor, limit: number): null {
  for (let start = 0, row = 1; start < text.length && row <= limit; row++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    visit(text.slice(start, end).split(delimiter), row);
    start = end + 1;
  }
  return null;
}

/** The cell, if any, that has a line break and about as many separators as the row itself. */
function swallower(cells: readonly string[], delimiter: string): string | undefined {
  if (cells.length < NARROWEST_SWALLOWED) return undefined;
  return cells.find((cell) => cell.includes("\n") && cell.split(delimiter).length >= cells.length);
}

/** Returns the row at which the quoting breaks down, or null if it never does. */
function splitQuoted(text: string, delimiter: string, visit: RowVisitor, limit: number): number | null {
  let row = 0;
  let broken: number | null = null;
  const onRecord = (cells: string[]): null => {
    row++;
    // The parser leaves a stray opening quote in the cell, together with any rows that it swallowed.
    if (cells.some((cell) => cell.startsWith('"') && cell.includes("\n"))) broken ??= row;
    if (broken === null) visit(cells, row);
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      to: Number.isFinite(limit) ? limit : -1,
      on_record: onRecord,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    broken ??= row + 1;
  }
  return broken;
}

const [LINE_FEED, QUOTE, ZERO] = [...'\n"0'].map((character) => character.charCodeAt(0));

/** The lines that end outside quotation marks and hold more than separators. */
function countRows(text: string, delimiter: string): number {
  const separator = delimiter.charCodeAt(0);
  let [rows, filled, quoted] = [0, false, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO) filled ||= code !== separator;
    else if (code === QUOTE) quoted = !quoted;
    else if (code === LINE_FEED && filled && !quoted) {
      rows++;
      filled = false;
    }
  }
  return rows + Number(filled);
}

const HEAD_CHARACTERS = 200_000;

export function delimitedSheet(text: string, delimiter: string, faults: Faults): Sheet {
  const split = text.includes('"') ? splitQuoted : splitUnquoted;
  let suspectRow: number | undefined;
  const checking =
    (visit: RowVisitor): RowVisitor =>
    (cells, row) => {
      const cell = swallower(cells, delimiter);
      if (cell && [delimiter, "\n"].includes(cell[0])) faults.stop({ row, cause: DITTO });
      if (cell) suspectRow ??= row;
      visit(cells, row);
    };
  return {
    plain: delimiter === ",",
    head(limit) {
      const rows: string[][] = [];
      split(text.slice(0, HEAD_CHARACTERS), delimiter, (cells) => rows.push(cells), limit);
      return rows;
    },
    scan(visit) {
      const row = split(text, delimiter, split === splitQuoted ? checking(visit) : visit, Infinity);
      if (row) faults.stop({ row, cause: BROKEN_QUOTE });
    },
    size: () => ({ rows: countRows(text, delimiter), counted: true }),
    notices: () =>
      suspectRow ? [`a cell in row ${suspectRow} holds what looks like a whole row. Check its quotation marks.`] : [],
  };
}

/** The ways to read `text`, one for each delimiter it may have. Like Excel, they do not count a `sep=` line as a row. */
export function candidateSheets(text: string, faults: Faults): Sheet[] {
  const declared = /^"?sep=([^\n"])"?[,;\t ]*\n/i.exec(text);
  if (declared) return [delimitedSheet(text.slice(declared[0].length), declared[1], faults)];
  return DELIMITERS.map((delimiter) => delimitedSheet(text, delimiter, faults));
}

/** No text holds this character: files that do are refused, and a workbook's texts lose it. */
const STORED = "\0";

/** A cell that a workbook stores as a number. Its point is a decimal point, whatever the text cells around it use. */
export function storedNumber(decimal: string): string {
  return STORED + decimal;
}

export function isStoredNumber(cell: string): boolean {
  return cell[0] === STORED;
}

/** A cell as the file has it. A stored 3.125 gains a zero, so that it cannot be read again as 3125. */
export function originalCell(cell: string): string {
  return isStoredNumber(cell) ? cell.slice(1).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, (text) => `${text}0`) : cell;
}

/** A cell without its padding, invisible characters, or the wrapping that keeps a spreadsheet from altering it. */
export function cleanCell(cell: string): string {
  if (isStoredNumber(cell)) return cell.slice(1);
  let text = cell.trim();
  if (/[^ -~]/.test(text))
    text = text
      .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
      .trim()
      .normalize();
  if (text[0] === "'" && /^'[=+\-@]/.test(text)) return text.slice(1);
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}
