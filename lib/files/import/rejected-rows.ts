import type { CsvSheet } from "../export/csv";
import { REASON_HEADING, SURPLUS_HEADING } from "../read/headings";
import { cleanCell } from "../read/sheet";
import type { Reading } from "./reading";

/** A sheet's columns need names of their own. The reader drops the spaces again. */
function distinct(headings: string[]): string[] {
  const seen = new Set<string>();
  return headings.map((heading) => {
    let name = heading;
    while (seen.has(name)) name += " ";
    seen.add(name);
    return name;
  });
}

/**
 * The rejected rows under their own headings, each with its reason. Write it with `toCsv(sheet, reading.separator)`:
 * once mended it imports again as it is. Cells beyond the header go under "Surplus cell", and keep their row rejected
 * until they are cleared.
 */
export function rejectedRowsSheet({ headings, rejected }: Pick<Reading, "headings" | "rejected">): CsvSheet {
  const own = headings.flatMap((heading, at) =>
    heading === REASON_HEADING || heading === SURPLUS_HEADING ? [] : [at],
  );
  const surplusOf = (cells: string[]): string =>
    cells.filter((cell, at) => cell !== "" && (headings[at] ?? SURPLUS_HEADING) === SURPLUS_HEADING).join(" | ");
  const surplus = rejected.some(({ cells }) => surplusOf(cells) !== "") ? [SURPLUS_HEADING] : [];
  const columns = distinct([...own.map((at) => headings[at]), REASON_HEADING, ...surplus]);
  const rows = rejected.map(({ row, reason, cells }) => {
    const values = [...own.map((at) => cleanCell(cells[at] ?? "")), `Row ${row}: ${reason}`, surplusOf(cells)];
    return Object.fromEntries(columns.map((column, at) => [column, values[at]]));
  });
  return { columns, rows };
}
