import { statementNumber, type Books, isCarriedForward, amountDue } from "@/lib/settlement/books";
import { amountCell, PERIOD_COLUMNS, periodCells } from "./book-cells";
import type { LongSheet, CsvRow, CsvSheet } from "./csv";

const COLUMNS = [
  ...PERIOD_COLUMNS,
  ...["carrier", "carrier_name", "currency", "stand_alone_cost", "planned_share", "share", "net_cost", "cost_borne"],
  ...["balance", "revenue", "profit_alone", "profit_in_alliance", "rule", "basis", "price_index"],
  ...["statement_number", "adjustment", "amount_due", "estimated", "correction", "audit_entry", "audit_hash"],
];

function columnsFor(periods: readonly Books[]): string[] {
  return periods.some(({ invoices }) => invoices) ? [...COLUMNS, "tax"] : COLUMNS;
}

/** A row for each member and period. */
export function statementSheet(periods: readonly Books[]): CsvSheet {
  const rows = periods.flatMap((books) =>
    books.lines.map((line) => ({
      ...periodCells(books),
      carrier: line.code,
      carrier_name: line.name,
      stand_alone_cost: amountCell(books, line.standAloneCost),
      planned_share: amountCell(books, line.plannedShare),
      share: amountCell(books, line.share),
      net_cost: amountCell(books, line.netCost),
      cost_borne: amountCell(books, line.costBorne),
      balance: amountCell(books, line.balance),
      revenue: amountCell(books, line.revenue),
      profit_alone: amountCell(books, line.revenue === null ? null : line.revenue - line.standAloneCost),
      profit_in_alliance: amountCell(books, line.revenue === null ? null : line.revenue - line.netCost),
      rule: books.rule,
      basis: books.basis,
      price_index: { figure: books.priceIndex },
      statement_number: statementNumber(books, line.code),
      adjustment: amountCell(books, line.adjustment),
      amount_due: amountCell(books, isCarriedForward(books) ? null : amountDue(line)),
      estimated: line.estimated ? "yes" : "no",
      correction: amountCell(books, line.previous && line.balance - line.previous.balance),
      audit_entry: books.seal && { figure: String(books.seal.auditEntry) },
      tax: amountCell(books, line.tax ?? null),
      audit_hash: books.seal && books.seal.auditHash,
    })),
  );
  return { columns: columnsFor(periods), rows };
}

/** The same, over periods that come a few at a time. */
export function historySheet(
  outline: readonly Books[],
  history: AsyncIterable<Books[]> | Iterable<Books[]>,
): LongSheet {
  async function* batches(): AsyncGenerator<CsvRow[]> {
    for await (const periods of history) yield statementSheet(periods).rows;
  }
  return { columns: columnsFor(outline), batches: batches() };
}
