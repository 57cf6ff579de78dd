import { listOf } from "@/lib/text/format";
import type { CellScan } from "./convention";
import { currencyColumn, currencyInHeading } from "./currencies";
import { type Fault, Faults, quote } from "./faults";
import { checkHeader, findHeader, type Layout, ROWS_SEARCHED, unusedHeadings } from "./header";
import { type Column, type Columns, SURPLUS_HEADING } from "./headings";
import type { InputFile, ReadOptions, RejectedRow } from "./input";
import { FILE_LIMITS, type FileLimits, tooMany } from "./limits";
import { Row } from "./row";
import { cleanCell, isStoredNumber, originalCell, type RowVisitor, type Sheet } from "./sheet";
import { sheetsOf } from "./source";
import { Spellings } from "./spellings";
import { Tally } from "./tally";
import { Values } from "./values";

export type { InputFile, ReadOptions };

const ROWS_BETWEEN_REPORTS = 5_000;

function rejection(row: number, cells: string[], faults: Fault[]): RejectedRow {
  const reasons = faults.map(({ column, cause }) => (column ? `${column}: ${cause}` : cause));
  return { row, field: faults[0].column ?? null, reason: reasons.join("; "), cells: cells.map(originalCell) };
}

/** A sheet whose columns are known, ready to be read row by row. */
export class Table<Name extends string> {
  constructor(
    readonly layout: Layout<Name>,
    private readonly columns: Columns<Name>,
    private readonly options: ReadOptions,
    readonly faults: Faults,
    private readonly mostRows: number,
  ) {}

  /**
   * Visits each row of data, and returns how many there were. A row's faults go to `onRejected` if there is one, and
   * are otherwise left for the caller to throw.
   */
  forEach(visit: (row: Row<Name>) => void): number {
    const { columns, faults, layout, options, mostRows } = this;
    const size = layout.sheet.size();
    const refuseLength = (): never => faults.stop({ cause: tooMany("rows", mostRows) });
    if (size.counted && size.rows > mostRows + ROWS_SEARCHED) refuseLength();

    const scans = { number: this.cellsOfType("number"), date: this.cellsOfType("date") };
    const values = new Values(scans, layout.sheet.plain, options, faults);
    const { positions, headings } = layout;
    const optional = new Set([...positions.keys()].filter((name) => !columns[name].required && !columns[name].literal));
    const currencyAt = currencyColumn(headings);
    const context = { positions, optional, currencyAt, values, faults, tally: new Tally(), spellings: new Spellings() };
    for (const [column, at] of positions) {
      const currency = columns[column].type === "number" ? currencyInHeading(headings[at]) : "";
      if (currency) values.sameCurrency({ row: layout.headerRow, column, text: headings[at] }, currency);
    }
    const isWhole = this.widthCheck();
    const read: RowVisitor = (cells, row) => void (isWhole(cells, row) && visit(new Row(row, cells, context)));
    let rows = 0;
    this.scanData((cells, row) => {
      if (++rows > mostRows) refuseLength();
      if (rows % ROWS_BETWEEN_REPORTS === 0) options.onProgress?.(rows, Math.max(rows, size.rows));
      if (!options.onRejected) return read(cells, row);
      const found = faults.capture(() => read(cells, row));
      if (found.length > 0) options.onRejected(rejection(row, cells, found));
    });

    for (const notice of [...layout.sheet.notices(layout.headerRow), ...context.tally.notices()])
      options.onNotice?.(`${faults.file}: ${notice}`);
    const plain = layout.sheet.plain && !values.mayHaveDecimalComma;
    options.onShape?.({ headings: layout.headings, separator: plain ? "comma" : "semicolon", rows });
    return rows;
  }

  /** Every sound row as `read` makes it, or else all the file's faults. `read` gives null for a row that it leaves out. */
  map<Result>(read: (row: Row<Name>) => Result | null, { mayBeEmpty = false } = {}): Result[] {
    const results: Result[] = [];
    const rows = this.forEach((row) => {
      const result = read(row);
      if (result !== null && !row.faulty) results.push(result);
    });
    if (rows === 0 && !mayBeEmpty) this.refuseEmpty();
    this.faults.throwIfAny();
    return results;
  }

  refuseEmpty(): never {
    return this.faults.stop({ row: this.layout.headerRow, cause: "there are no rows below the header" });
  }

  /** Some programs end each row of data with a delimiter. Any other surplus means that a cell was cut in two. */
  private widthCheck(): (cells: string[], row: number) => boolean {
    const { headings } = this.layout;
    const named = headings.includes(SURPLUS_HEADING) ? headings.indexOf(SURPLUS_HEADING) : headings.length;
    let width: number | undefined;
    return (cells, row) => {
      width ??= Math.max(headings.length, cells.length);
      if (cells.length <= named || (cells.length <= width && !cells.slice(named).some(cleanCell))) return true;
      const fix = "Put quotation marks around a value that holds the separator, such as a number with a comma.";
      this.faults.add({ row, cause: `the row has ${cells.length} cells where ${named} are expected. ${fix}` });
      return false;
    };
  }

  /** Skips the title, blank rows, the fence around pasted text, and the header again in files joined end to end. */
  private scanData(visit: RowVisitor): void {
    const { sheet, headerRow, headings } = this.layout;
    const isHeader = (cells: string[]): boolean =>
      headings.length > 1 && headings.every((heading, at) => heading === cleanCell(cells[at] ?? ""));
    sheet.scan((all, row) => {
      // A workbook cannot cut a cell in two, so what stands beside its table is a note.
      const cells = sheet.name === undefined ? all : all.slice(0, headings.length);
      if (row > headerRow && cells.some(cleanCell) && cells[0] !== "```" && !isHeader(cells)) visit(cells, row);
    });
  }

  private cellsOfType(type: Column["type"]): CellScan {
    const positions = [...this.layout.positions].filter(([name]) => this.columns[name].type === type);
    return (visit) =>
      this.scanData((cells) => {
        for (const [name, position] of positions) {
          const cell = cells[position] ?? "";
          if (!isStoredNumber(cell)) visit(name, cleanCell(cell));
        }
      });
  }
}

export interface Opening<Name extends string> {
  limits?: FileLimits;
  /** Turns a sheet that is laid out in another way into rows. */
  reshape?: (sheet: Sheet) => Sheet;
  /** Adds its own faults of the header, so that all are told at once. */
  check?: (layout: Layout<Name>, faults: Faults) => void;
}

/** Opens a text file or a workbook, and finds its header. */
export function openTable<Name extends string>(
  file: InputFile,
  columns: Columns<Name>,
  options: ReadOptions,
  { limits = FILE_LIMITS, reshape = (sheet) => sheet, check }: Opening<Name> = {},
): Table<Name> {
  const faults = new Faults(file.name);
  const header = findHeader(sheetsOf(file, options, limits, faults).map(reshape), columns, options, faults);
  checkHeader(header, columns, options, faults);
  check?.(header, faults);
  faults.throwIfAny();
  const unused = unusedHeadings(header)
    .filter((heading) => currencyColumn([heading]) < 0)
    .map(quote);
  if (unused.length > 0) {
    options.onNotice?.(`${file.name}: ignored the ${unused.length > 1 ? "columns" : "column"} ${listOf(unused)}.`);
  }
  return new Table(header, columns, options, faults, limits.rows);
}
