import { toDecimal, type Money } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import { bookingFor } from "./booking";
import type { ExportContext } from "./context";
import { toImportCsv, type CsvCell } from "./csv";
import { fitReference, oneLine } from "./text";

const COLUMNS = ["Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits", "Name"];

const MAX_NUMBER_LENGTH = 21;

function side(amount: Money): CsvCell {
  return amount > 0n ? { figure: toDecimal(amount, 2) } : null;
}

/** One journal entry for QuickBooks Online. */
export function quickbooksCsv(books: Books, context: ExportContext): string {
  const { settings, date, reference, narration, postings } = bookingFor("quickbooks", books, context);
  const [year, month, day] = date.split("-");
  const rows = postings.map(({ mapped, description, amount, counterpartyName }) => ({
    "Journal No.": fitReference(reference, MAX_NUMBER_LENGTH),
    "Journal Date": (settings.quickbooksDateOrder === "dmy" ? [day, month, year] : [month, day, year]).join("/"),
    "Account Name": mapped,
    Description: `${description}, ${narration}`,
    Debits: side(amount),
    Credits: side(-amount),
    // To QuickBooks a colon in a name means a sub-customer.
    Name:
      settings.quickbooksNames === "yes" && counterpartyName ? oneLine(counterpartyName.replaceAll(":", " ")) : null,
  }));
  return toImportCsv({ columns: COLUMNS, rows });
}
