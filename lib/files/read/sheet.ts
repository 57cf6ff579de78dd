import { CsvError, parse } from "csv-parse/sync";
import type { Faults } from "./faults";

export type RowVisitor = (cells: string[], row: number) => void;

/** Rows of text cells, whatever the file's format. They are handed over one at a time, so that none need be kept. */
export interface Sheet {
  /** Whether the format itself suggests a decimal point, as separating by commas does. */
  plain: boolean;
  /** The first rows, as far as they can be read. */
  head(rows: number): string[][];
  /** Visits every row, blank ones too. Rows count from 1. */
  scan(visit: RowVisitor): void;
}

const DELIMITERS = [",", ";", "\t", "|"];
const BROKEN_QUOTE = 'a quotation mark (") opens a cell here, but does not close at the end of that cell';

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

const HEAD_CHARACTERS = 200_000;

export function delimitedSheet(text: string, delimiter: string, faults: Faults): Sheet {
  const split = text.includes('"') ? splitQuoted : splitUnquoted;
  return {
    plain: delimiter === ",",
    head(limit) {
      const rows: string[][] = [];
      split(text.slice(0, HEAD_CHARACTERS), delimiter, (cells) => rows.push(cells), limit);
      return rows;
    },
    scan(visit) {
      const row = split(text, delimiter, visit, Infinity);
      if (row) faults.stop({ row, cause: BROKEN_QUOTE });
    },
  };
}

/** The ways to read `text`, one for each delimiter it may have. Like Excel, they do not count a `sep=` line as a row. */
export function candidateSheets(text: string, faults: Faults): Sheet[] {
  const declared = /^"?sep=([^\n"])"?[,;\t ]*\n/i.exec(text);
  if (declared) return [delimitedSheet(text.slice(declared[0].length), declared[1], faults)];
  return DELIMITERS.map((delimiter) => delimitedSheet(text, delimiter, faults));
}

/** A cell without its padding, invisible characters, or the wrapping that keeps a spreadsheet from altering it. */
export function cleanCell(cell: string): string {
  let text = cell.trim();
  if (/[^ -~]/.test(text))
    text = text
      .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
      .trim()
      .normalize();
  if (text[0] === "'" && /^'[=+\-@]/.test(text)) return text.slice(1);
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}
