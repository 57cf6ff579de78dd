import { toDate, type Day } from "@/lib/base/dates";
import { sum, toDecimal } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import { ACCOUNT_NAMES } from "@/lib/settlement/journal";
import { bookingFor, type Posting } from "./booking";
import type { ExportContext } from "./context";
import { toImportCsv } from "./csv";

const COLUMNS = [
  ...["*Narration", "*Date", "Description", "*AccountCode", "*TaxRate", "*Amount"],
  ...["TrackingName1", "TrackingOption1", "TrackingName2", "TrackingOption2"],
];

/** Xero takes 300 lines a file, and does not say whether the headings count. */
const MAX_POSTINGS = 299;

/** "30 Sep 2026", which no regional setting can misread. `Intl` would write "Sept". */
export function xeroDate(day: Day): string {
  return toDate(day).toUTCString().slice(5, 16);
}

function totalByAccount(postings: readonly Posting[]): Posting[] {
  return [...new Map(postings.map((posting) => [posting.account, posting])).values()].map((posting) => ({
    ...posting,
    amount: sum(postings.filter(({ account }) => account === posting.account).map(({ amount }) => amount)),
    description: ACCOUNT_NAMES[posting.account],
  }));
}

/** One manual journal. */
export function xeroCsv(books: Books, context: ExportContext): string {
  const { settings, date, narration, postings } = bookingFor("xero", books, context);
  const rows = (postings.length > MAX_POSTINGS ? totalByAccount(postings) : postings).map((posting) => ({
    "*Narration": narration,
    "*Date": xeroDate(date),
    Description: posting.description,
    "*AccountCode": posting.mapped,
    "*TaxRate": settings.xeroTaxRate,
    "*Amount": { figure: toDecimal(posting.amount, 2) },
  }));
  return toImportCsv({ columns: COLUMNS, rows });
}
