import { count } from "@/lib/text/format";
import type { RowVisitor } from "./sheet";

/** Rows count from 1, and columns from 0. */
export interface Merge {
  column: number;
  firstRow: number;
  lastRow: number;
}

/**
 * Hands rows on with a cell that is merged downwards repeated in each of its rows, as a reader of the sheet sees it.
 * `merges` are in the order of their first rows, and may still grow.
 */
export function fillingMerges(merges: readonly Merge[], visit: RowVisitor): RowVisitor {
  let reached = 0;
  const open = new Map<number, { lastRow: number; value: string }>();
  return (cells, row) => {
    const isBlank = !cells.some(Boolean);
    for (const [column, { lastRow, value }] of open) {
      if (lastRow < row) open.delete(column);
      else if (!isBlank && !cells[column]) {
        while (cells.length < column) cells.push("");
        cells[column] = value;
      }
    }
    for (; merges[reached]?.firstRow <= row; reached++) {
      const next = merges[reached];
      if (next.firstRow === row && cells[next.column])
        open.set(next.column, { lastRow: next.lastRow, value: cells[next.column] });
    }
    visit(cells, row);
  };
}

/** What to tell of the merged cells below a header. */
export function mergeNotices(merges: readonly Merge[], headerRow: number): string[] {
  const below = merges.filter(({ firstRow }) => firstRow > headerRow);
  if (below.length === 0) return [];
  const first = below.reduce((least, { firstRow }) => Math.min(least, firstRow), Infinity);
  const rule = "A merged value counts in full for each of its rows, so check any that is meant as their total.";
  return [`${count(below.length, "cell")} merged over several rows, from row ${first}. ${rule}`];
}
