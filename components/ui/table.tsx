import clsx from "clsx";
import type { ReactNode } from "react";

export interface DataColumn<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Figures are right-aligned in digits of equal width. An `actions` column hides its header. */
  kind?: "figure" | "actions";
  total?: ReactNode;
  /** Left out on a phone, so that the columns that matter fit. */
  secondary?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: (DataColumn<Row> | false)[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => string | number;
}

function cellClass({ kind, secondary }: Pick<DataColumn<unknown>, "kind" | "secondary">): string {
  return clsx(
    "px-2 first:pl-4 last:pr-4 max-md:not-has-[~:not([data-secondary])]:pr-4 sm:px-3 sm:first:pl-5 sm:last:pr-5",
    kind ? "text-right" : "text-left",
    secondary && "not-print:max-md:hidden",
  );
}

export function DataTable<Row>({ label, columns: all, rows, rowKey }: TableProps<Row>): ReactNode {
  const columns = all.filter((column) => column !== false);
  const bodyClass = (column: DataColumn<Row>): string =>
    clsx(
      cellClass(column),
      column.kind && "whitespace-nowrap tabular-nums",
      column.kind === "actions" ? "w-0 py-1" : "py-2.5",
    );
  return (
    // Focusable, so that a wide table can be scrolled from the keyboard.
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} className="w-full">
        <thead className="border-y border-slate-200 bg-slate-50 text-xs text-slate-600 [section>div:first-child>div:first-child_&]:border-t-0">
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                data-secondary={column.secondary || undefined}
                scope="col"
                className={clsx(cellClass(column), "py-2 align-bottom font-medium")}
              >
                <span className={clsx(column.kind === "actions" && "sr-only")}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y divide-slate-100">
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)} className="hover:bg-slate-50/60">
              {columns.map((column) => (
                <td key={column.header} data-secondary={column.secondary || undefined} className={bodyClass(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {columns.some((column) => column.total !== undefined) && (
          <tfoot className="border-t border-slate-300 bg-slate-50 font-semibold text-slate-900">
            <tr>
              {columns.map((column) => (
                <td key={column.header} data-secondary={column.secondary || undefined} className={bodyClass(column)}>
                  {column.total}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

/** A name with its code or another detail beside it. */
export function Named({ name, detail }: { name: ReactNode; detail?: string }): ReactNode {
  return (
    <>
      <span className="font-medium text-slate-900">{name}</span>{" "}
      {detail !== name && <span className="text-xs text-slate-500">{detail}</span>}
    </>
  );
}

/** A name with a detail below it. */
export function TwoLines({ name, detail }: { name: string; detail: string }): ReactNode {
  return (
    <>
      <div className="font-medium wrap-anywhere text-slate-900">{name}</div>
      <div className="text-xs wrap-anywhere text-slate-600">{detail}</div>
    </>
  );
}
