import { toDecimal, type Money } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import type { CsvCell, CsvRow } from "./csv";

export function amountCell(books: Books, amount: Money | null): CsvCell {
  return amount === null ? null : { figure: toDecimal(amount, books.currencyDigits) };
}

export const PERIOD_COLUMNS = ["period_start", "period_end", "revision", "status"] as const;

/** Every row names its period and says whether it is final, so that a draft is not booked by mistake. */
export function periodCells(books: Books): CsvRow {
  return {
    period_start: books.period.startsOn,
    period_end: books.period.endsOn,
    revision: { figure: String(books.revision) },
    status: books.stale ? "stale" : books.status,
    currency: books.currency,
  };
}
