import type * as SheetJs from "@e965/xlsx";
import type * as Entities from "entities";
import { requirePackage } from "@/lib/base/package-folder";
import type { Faults } from "./faults";
import { MAX_ROWS, MOST_COLUMNS, MOST_SHEETS, tooMany } from "./limits";
import { fillingMerges, type Merge, mergeNotices } from "./merged-cells";
import type { RowVisitor, Sheet } from "./sheet";
import { cellFormatOf, numberCell } from "./xlsx/formats";

// The workbooks that SheetJS reads: .xls, and the web pages and XML that systems save as .xls. None of them is
// packed, so the limit on a file's size bounds them.

const SAVE_AS = "Open it in your spreadsheet program and save as CSV or .xlsx, without a password.";

export function isOldWorkbook(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 4) === "d0cf11e0";
}

/** A web page with a table, or Excel's XML of 2003. */
export function isMarkup(text: string): boolean {
  return /^\s*<(?:\?xml|!doctype|!--|html|head|body|meta|style|div|table|workbook)/i.test(text.slice(0, 200));
}

function cellText(cell: SheetJs.CellObject | undefined, from1904: boolean): string {
  if (cell?.v === undefined || cell.t === "z") return cell?.t === "e" ? "#VALUE!" : "";
  if (cell.t === "e") return cell.w ?? "#VALUE!";
  if (cell.t === "b") return cell.v ? "TRUE" : "FALSE";
  if (cell.t !== "n") return String(cell.v).replaceAll("\0", "");
  return numberCell(String(cell.v), cellFormatOf("", String(cell.z ?? "General")), from1904);
}

function sheetOf(name: string, source: SheetJs.WorkSheet, from1904: boolean): Sheet {
  const data: (SheetJs.CellObject[] | undefined)[] = source["!data"] ?? [];
  const merges = (source["!merges"] ?? [])
    .filter(({ s, e }) => e.r > s.r)
    .map(({ s, e }): Merge => ({ column: s.c, firstRow: s.r + 1, lastRow: e.r + 1 }))
    .sort((a, b) => a.firstRow - b.firstRow);
  const walk = (visit: RowVisitor, limit: number): void => {
    const filled = fillingMerges(merges, visit);
    for (let at = 0; at < Math.min(data.length, limit); at++) {
      const cells = data[at] ?? [];
      const length = Math.min(cells.length, MOST_COLUMNS);
      filled(
        Array.from({ length }, (_, column) => cellText(cells[column], from1904)),
        at + 1,
      );
    }
  };
  return {
    name,
    plain: false,
    head(limit) {
      const rows: string[][] = [];
      walk((cells) => rows.push(cells), limit);
      return rows;
    },
    scan: (visit) => walk(visit, Infinity),
    size: () => ({ rows: data.length, counted: false }),
    notices: (headerRow) => mergeNotices(merges, headerRow),
  };
}

/** SheetJS knows only the entities of markup, and not those of letters such as &ouml;. */
function withLetters(markup: string): string {
  const { decodeHTML } = requirePackage<typeof Entities>("entities");
  return markup.replace(/&#?\w{2,8};/g, (entity) => (/[<>&"']/.test(decodeHTML(entity)) ? entity : decodeHTML(entity)));
}

/** The visible sheets of such a workbook, or the tables of such a page. */
export function otherSheets(content: Buffer | string, faults: Faults): Sheet[] {
  const isText = typeof content === "string";
  const { read } = requirePackage<typeof SheetJs>("@e965/xlsx");
  const readable = isText ? withLetters(content) : content;
  let book: SheetJs.WorkBook;
  try {
    // `raw` keeps a web page's cells as text, so that 1.200 is not taken for a number before its mark is known.
    const wanted = { dense: true, raw: true, cellNF: true, cellFormula: false, cellHTML: false };
    const type = isText ? "string" : "buffer";
    book = read(readable, {
      ...wanted,
      type,
      sheetRows: 2 * MAX_ROWS,
    });
  } catch {
    const what = isText ? "a web page or XML file without a table" : "a damaged workbook, or one with a password";
    return faults.stop({ cause: `this is ${what}. ${SAVE_AS}` });
  }
  const names = book.SheetNames.filter((name, at) => book.Sheets[name] && !book.Workbook?.Sheets?.[at]?.Hidden);
  if (names.length === 0) faults.stop({ cause: `the file holds no table. ${SAVE_AS}` });
  if (names.length > MOST_SHEETS) faults.stop({ cause: tooMany("sheets", MOST_SHEETS) });
  return names.map((name) => sheetOf(name, book.Sheets[name], book.Workbook?.WBProps?.date1904 === true));
}
