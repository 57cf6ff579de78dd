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

/** The cells of a large table are many, so their looks are in `globals.css` and go by these marks. */
function marksOf({ kind, secondary }: Pick<DataColumn<unknown>, "kind" | "secondary">): Record<string, string> {
  return { ...(kind && { className: kind }), ...(secondary && { "data-secondary": "" }) };
}

export function DataTable<Row>({ label, columns: all, rows, rowKey }: TableProps<Row>): ReactNode {
  const columns = all.filter((column) => column !== false);
  const marks = columns.map(marksOf);
  return (
    // Focusable, so that a wide table can be scrolled from the keyboard.
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} className="data-table">
        <thead className="border-y border-slate-200 bg-slate-50 text-xs text-slate-600 [section>div:first-child>div:first-child_&]:border-t-0">
          <tr>
            {columns.map((column, at) => (
              <th key={at} scope="col" {...marks[at]}>
                <span className={clsx(column.kind === "actions" && "sr-only")}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y divide-slate-100">
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)}>
              {columns.map((column, at) => (
                <td key={at} {...marks[at]}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {columns.some((column) => column.total !== undefined) && (
          <tfoot className="border-t border-slate-300 bg-slate-50 font-semibold text-slate-900">
            <tr>
              {columns.map((column, at) => (
                <td key={at} {...marks[at]}>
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
