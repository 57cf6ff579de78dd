import type { Day } from "@/lib/base/dates";
import { toDecimal, type Money } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import type { AccountingSettings } from "./accounting";
import { bookingFor } from "./booking";
import type { ExportContext } from "./context";
import { toImportCsv, type CsvCell } from "./csv";
import { fitReference, oneLine } from "./text";

const COLUMNS = ["Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits", "Name"];

const MAX_NUMBER_LENGTH = 21;

function side(amount: Money): CsvCell {
  return amount > 0n ? { figure: toDecimal(amount, 2) } : null;
}

export function quickbooksDate(date: Day, { quickbooksDateOrder }: AccountingSettings): string {
  const [year, month, day] = date.split("-");
  return (quickbooksDateOrder === "dmy" ? [day, month, year] : [month, day, year]).join("/");
}

/** To QuickBooks a colon in a name means a sub-customer. */
export function quickbooksName(name: string): string {
  return oneLine(name.replaceAll(":", " "));
}

/** One journal entry for QuickBooks Online. */
export function quickbooksCsv(books: Books, context: ExportContext): string {
  const { settings, date, reference, narration, postings } = bookingFor("quickbooks", books, context);
  const rows = postings.map(({ mapped, description, amount, counterpartyName }) => ({
    "Journal No.": fitReference(reference, MAX_NUMBER_LENGTH),
    "Journal Date": quickbooksDate(date, settings),
    "Account Name": mapped,
    Description: `${description}, ${narration}`,
    Debits: side(amount),
    Credits: side(-amount),
    Name: settings.quickbooksNames === "yes" && counterpartyName ? quickbooksName(counterpartyName) : null,
  }));
  return toImportCsv({ columns: COLUMNS, rows });
}
