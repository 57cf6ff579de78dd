import { amountCell, PERIOD_COLUMNS, periodCells, type Books } from "./books";
import type { Sheet } from "./csv";

const COLUMNS = [
  ...PERIOD_COLUMNS,
  ...["carrier", "carrier_name", "currency", "stand_alone_cost", "planned_share", "share", "net_cost", "cost_borne"],
  ...["balance", "revenue", "profit_alone", "profit_in_alliance", "rule", "basis", "price_index"],
];

/** A row for each member and period. */
export function statementSheet(periods: readonly Books[]): Sheet {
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
    })),
  );
  return { columns: COLUMNS, rows };
}
