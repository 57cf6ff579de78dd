import { type Faults, quote } from "./faults";
import { withoutCurrency } from "./numbers";
import { cleanCell, type Sheet } from "./sheet";

export interface Column {
  /** Number and date columns lend each other their convention. */
  type: "text" | "number" | "date";
  required?: boolean;
  /** Other headings that mean the same. The column's own name wins over them. */
  aliases?: readonly string[];
}

export type Columns<Name extends string> = Record<Name, Column>;

/** Where a table's columns stand in a sheet. */
export interface Layout<Name extends string> {
  sheet: Sheet;
  /** 0 where the sheet has no header. */
  headerRow: number;
  headings: string[];
  positions: Map<Name, number>;
}

const ROWS_SEARCHED = 100;

/** "Valid From", "valid_from" and "validFrom" have one key, and so have "Cost (EUR)" and "cost". */
function keyOf(heading: string): string {
  const bare = heading.replace(/\s*[([]([^)\]]+)[)\]]$/, (whole, unit: string) =>
    withoutCurrency(unit).rest === "" ? "" : whole,
  );
  return bare.toLowerCase().replace(/[^\p{L}\p{N}%]/gu, "");
}

/** Every position at which each column is found. */
function match<Name extends string>(headings: string[], columns: Columns<Name>): Map<Name, number[]> {
  const keys = headings.map(keyOf);
  const find = (names: readonly string[]): number[] => {
    const wanted = names.map(keyOf);
    return keys.flatMap((key, position) => (wanted.includes(key) ? [position] : []));
  };
  const found = new Map<Name, number[]>();
  for (const name of Object.keys(columns) as Name[]) {
    const named = find([name]);
    const positions = named.length > 0 ? named : find(columns[name].aliases ?? []);
    if (positions.length > 0) found.set(name, positions);
  }
  return found;
}

/** Whether one letter added, dropped, changed or swapped with its neighbour turns `a` into `b`. */
function oneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const same = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return same(1, 0) || same(0, 1) || same(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && same(2, 2));
}

export function unusedHeadings({ headings, positions }: Layout<string>): string[] {
  const used = new Set(positions.values());
  return headings.filter((heading, position) => heading !== "" && !used.has(position));
}

/** Finds the header: of all the ways to split the file and all its first rows, the one that names most columns. */
export function findLayout<Name extends string>(sheets: Sheet[], columns: Columns<Name>, faults: Faults): Layout<Name> {
  const names = Object.keys(columns) as Name[];
  const candidates = sheets.flatMap((sheet) =>
    sheet.head(ROWS_SEARCHED).flatMap((cells, index) => {
      const headings = cells.map(cleanCell);
      return headings.some(Boolean) ? [{ sheet, headerRow: index + 1, headings, found: match(headings, columns) }] : [];
    }),
  );
  if (candidates.length === 0) {
    sheets[0].scan(() => undefined);
    faults.stop({ cause: "the file is empty" });
  }
  const { found, ...header } = candidates.reduce((best, next) => (next.found.size > best.found.size ? next : best));
  const row = header.headerRow;
  if (found.size === 0) {
    const required = names.filter((name) => columns[name].required);
    const expected = (required.length > 0 ? required : names).join(", ");
    faults.stop({ row, cause: `there is no header. A row above the data must name the columns: ${expected}` });
  }

  const layout = { ...header, positions: new Map([...found].map(([name, [position]]) => [name, position])) };
  for (const column of names) {
    const positions = found.get(column) ?? [];
    const headings = positions.map((position) => quote(header.headings[position]));
    if (positions.length > 1) faults.add({ row, column, cause: `the header has it twice: ${headings.join(" and ")}` });
    if (positions.length > 0) continue;
    // Ignoring a misspelt optional column would change the result without a word.
    const slip = unusedHeadings(layout).find(
      (heading) => column.length > 4 && oneSlipApart(keyOf(heading), keyOf(column)),
    );
    if (slip) faults.add({ row, column, cause: `the heading ${quote(slip)} looks misspelt. Correct or rename it.` });
    else if (columns[column].required) faults.add({ row, column, cause: "the header lacks this column" });
  }
  faults.throwIfAny();
  return layout;
}
