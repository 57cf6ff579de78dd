import { referenceOf, type Books } from "@/lib/settlement/books";
import { journalOf, ACCOUNT_NAMES } from "@/lib/settlement/journal";
import { amountCell, PERIOD_COLUMNS, periodCells } from "./book-cells";
import { bookingDate } from "./booking";
import type { CsvSheet } from "./csv";
import { partyCode } from "./parties";

const COLUMNS = [
  ...PERIOD_COLUMNS,
  "journal",
  "date",
  "carrier",
  "account",
  "counterparty",
  "currency",
  "debit",
  "credit",
];

/** A journal for each member, whose debits equal its credits. */
export function journalSheet(books: Books): CsvSheet {
  const rows = books.lines.flatMap((line) =>
    journalOf(line, books.payments, books).map(({ account, amount, counterparty }) => ({
      ...periodCells(books),
      journal: referenceOf(books, line.code),
      date: bookingDate(books),
      carrier: line.code,
      account: ACCOUNT_NAMES[account],
      counterparty: counterparty && partyCode(counterparty),
      debit: amountCell(books, amount > 0n ? amount : null),
      credit: amountCell(books, amount < 0n ? -amount : null),
    })),
  );
  return { columns: COLUMNS, rows };
}
