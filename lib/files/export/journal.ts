import { ACCOUNTS, journalOf } from "@/lib/settlement/journal";
import { bookingDate } from "./booking";
import { amountCell, PERIOD_COLUMNS, periodCells, referenceOf, type Books } from "./books";
import type { Sheet } from "./csv";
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
export function journalSheet(books: Books): Sheet {
  const rows = books.lines.flatMap((line) =>
    journalOf(line, books.payments).map(({ account, amount, counterparty }) => ({
      ...periodCells(books),
      journal: referenceOf(books, line.code),
      date: bookingDate(books),
      carrier: line.code,
      account: ACCOUNTS[account],
      counterparty: counterparty && partyCode(counterparty),
      debit: amountCell(books, amount > 0n ? amount : null),
      credit: amountCell(books, amount < 0n ? -amount : null),
    })),
  );
  return { columns: COLUMNS, rows };
}
