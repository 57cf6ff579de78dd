import { MOST_COLUMNS } from "../limits";
import { type Merge, fillingMerges, mergeNotices } from "../merged-cells";
import type { RowVisitor, Sheet } from "../sheet";
import type { Archive } from "./archive";
import { CellText } from "./strings";
import { type Attributes, parseXml } from "./xml";

export interface Workbook {
  archive: Archive;
  sharedString(index: number): string;
  numberCell(value: string, style: number): string;
}

const LAST_ROW = 1_048_576;
const LAST_COLUMN = 16_384;
const MERGED = /mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"/g;
const LONGEST_MERGE_TAG = 50;

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cellOf(
  book: Workbook,
  { t: type = "n", s: style = "0" }: Attributes,
  value: string,
  formula: boolean,
): string {
  // A program that writes formulas may leave their results out. Blank would pass for "no value".
  if (value === "") return formula && type === "n" ? "#FORMULA" : "";
  if (type === "s") return book.sharedString(Number(value));
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  return type === "n" ? book.numberCell(value, Number(style)) : value;
}

/** The cells that are merged downwards. They are listed after the last row, so this searches the text without parsing it. */
function mergesOf(archive: Archive, path: string): Merge[] {
  const merges = new Map<string, Merge>();
  let rest = "";
  for (const piece of archive.read(path)) {
    const text = rest + piece;
    for (const [tag, letters, first, last] of text.matchAll(MERGED)) {
      const merge = { column: columnOf(letters), firstRow: Number(first), lastRow: Number(last) };
      if (merge.lastRow > merge.firstRow && merge.column < MOST_COLUMNS) merges.set(tag, merge);
    }
    if (merges.size > LAST_ROW) archive.refuse();
    rest = text.slice(-LONGEST_MERGE_TAG);
  }
  return [...merges.values()].sort((a, b) => a.firstRow - b.firstRow);
}

export function worksheet(book: Workbook, name: string, path: string): Sheet {
  let declaredRows = 0;

  let found: Merge[] | undefined;
  const merges = (): Merge[] => (found ??= mergesOf(book.archive, path));

  function walk(take: RowVisitor, limit: number): void {
    const visit = fillingMerges(merges(), take);
    const text = new CellText();
    let [row, column, formula] = [0, -1, false];
    let cells: string[] = [];
    let cell: Attributes = {};
    const parsing = parseXml(book.archive, path, {
      open(tag, attributes) {
        if (tag === "c") {
          cell = attributes();
          column = cell.r ? columnOf(cell.r) : column + 1;
          formula = false;
          if (column < 0 || column >= LAST_COLUMN) book.archive.refuse();
        } else if (tag === "row") {
          const next = Number(attributes().r ?? row + 1);
          if (!Number.isInteger(next) || next <= row || next > LAST_ROW) book.archive.refuse();
          [row, column, cells] = [next, -1, []];
        } else if (tag === "f") formula = true;
        else if (tag === "dimension") declaredRows = Number(/\d{1,7}$/.exec(attributes().ref ?? "")?.[0] ?? 0);
        text.open(tag);
      },
      text: (piece) => text.add(piece),
      close(tag) {
        text.close(tag);
        if (tag === "row" && row <= limit) visit(cells, row);
        if (tag !== "c") return;
        const value = cellOf(book, cell, text.take(), formula);
        if (value === "" || column >= MOST_COLUMNS) return;
        while (cells.length < column) cells.push("");
        cells[column] = value;
      },
    });
    while (row <= limit) if (parsing.next().done) break;
  }

  return {
    name,
    plain: false,
    head(limit) {
      const rows: string[][] = [];
      walk((cells, row) => (rows[row - 1] = cells), limit);
      return Array.from(rows, (cells) => cells ?? []);
    },
    scan: (visit) => walk(visit, Infinity),
    size: () => ({ rows: declaredRows, counted: false }),
    notices: (headerRow) => mergeNotices(merges(), headerRow),
  };
}
