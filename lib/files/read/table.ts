import { listOf } from "@/lib/format";
import type { CellScan } from "./convention";
import { decodeText } from "./decode";
import { Faults, quote } from "./faults";
import { type Column, type Columns, findLayout, type Layout, unusedHeadings } from "./header";
import type { InputFile, ReadOptions } from "./input";
import { Row } from "./row";
import { candidateSheets, cleanCell, type RowVisitor } from "./sheet";
import { Values } from "./values";

export type { InputFile, ReadOptions };

/** A sheet whose columns are known, ready to be read row by row. */
export class Table<Name extends string> {
  constructor(
    readonly layout: Layout<Name>,
    private readonly columns: Columns<Name>,
    private readonly options: ReadOptions,
    readonly faults: Faults,
  ) {}

  /** Visits each row of data, and leaves the faults for the caller to throw. Returns how many rows there were. */
  forEach(visit: (row: Row<Name>) => void): number {
    const { faults, layout } = this;
    const scans = { number: this.cellsOfType("number"), date: this.cellsOfType("date") };
    const values = new Values(scans, layout.sheet.plain, this.options, faults);
    const context = { positions: layout.positions, values, faults };
    const named = layout.headings.length;
    let width: number | undefined;
    let rows = 0;
    this.scanData((cells, row) => {
      rows++;
      // Some programs end each row of data with a delimiter. Any other surplus means that a cell was cut in two.
      width ??= Math.max(named, cells.length);
      if (cells.length <= named || (cells.length <= width && !cells.slice(named).some(cleanCell))) {
        visit(new Row(row, cells, context));
      } else {
        const fix = "Put quotation marks around a value that holds the separator, such as a number with a comma.";
        faults.add({ row, cause: `the row has ${cells.length} cells where ${named} are expected. ${fix}` });
      }
    });
    return rows;
  }

  /** Every row as `read` makes it, or else all the file's faults. `read` gives null for a row that it leaves out. */
  map<Result>(read: (row: Row<Name>) => Result | null, { mayBeEmpty = false } = {}): Result[] {
    const results: Result[] = [];
    const rows = this.forEach((row) => {
      const result = read(row);
      if (result !== null) results.push(result);
    });
    if (rows === 0 && !mayBeEmpty) this.refuseEmpty();
    this.faults.throwIfAny();
    return results;
  }

  refuseEmpty(): never {
    return this.faults.stop({ row: this.layout.headerRow, cause: "there are no rows below the header" });
  }

  /** Skips the title, blank rows, the fence around pasted text, and the header again in files joined end to end. */
  private scanData(visit: RowVisitor): void {
    const { sheet, headerRow, headings } = this.layout;
    const isHeader = (cells: string[]): boolean =>
      headings.length > 1 && headings.every((heading, at) => heading === cleanCell(cells[at] ?? ""));
    sheet.scan((cells, row) => {
      if (row > headerRow && cells.some(cleanCell) && cells[0] !== "```" && !isHeader(cells)) visit(cells, row);
    });
  }

  private cellsOfType(type: Column["type"]): CellScan {
    const positions = [...this.layout.positions].filter(([name]) => this.columns[name].type === type);
    return (visit) =>
      this.scanData((cells) => {
        for (const [name, position] of positions) visit(name, cleanCell(cells[position] ?? ""));
      });
  }
}

/** Decodes a file and finds its header. */
export function openTable<Name extends string>(
  file: InputFile,
  columns: Columns<Name>,
  options: ReadOptions,
): Table<Name> {
  const faults = new Faults(file.name);
  const layout = findLayout(candidateSheets(decodeText(file, options, faults), faults), columns, faults);
  const unused = unusedHeadings(layout).map(quote);
  if (unused.length > 0) {
    options.onNotice?.(`${file.name}: ignored the ${unused.length > 1 ? "columns" : "column"} ${listOf(unused)}.`);
  }
  return new Table(layout, columns, options, faults);
}
