import anyAscii from "any-ascii";
import iconv from "iconv-lite";
import { monthOf, type Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { abs, toDecimal } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import { bookingFor, type Booking, type Posting } from "./booking";
import type { ExportContext } from "./context";
import { DATEV_COLUMNS } from "./datev-columns";
import { fitReference } from "./text";

const ENCODING = "windows-1252";

/** Ten digits before the comma. */
const AMOUNT_LIMIT = 10n ** 12n;

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

const digitsOf = (text: string): string => text.replace(/\D/g, "");

/** Keeps what Windows-1252 can hold, and spells the rest in Latin letters where an encoder would write "?". */
function encodable(text: string): string {
  return text.replace(/[^ -~]/gu, (character) =>
    character !== "\uFFFD" && iconv.decode(iconv.encode(character, ENCODING), ENCODING) === character
      ? character
      : anyAscii(character),
  );
}

function fiscalYearStart(date: Day, month: string): Day {
  const year = Number(date.slice(0, 4));
  return `${date.slice(5, 7) < month ? year - 1 : year}-${month}-01`;
}

/** The batch spans only the month of its bookings, so that their dates, which have no year, can mean just one day. */
function header(books: Books, { settings, date }: Booking, now: Date): string[] {
  const [none, noText] = ["", quoted("")];
  const title = `LaneShare ${books.period.startsOn}${books.revision > 1 ? ` Rev. ${books.revision}` : ""}`;
  const [financialAccounting, anyPurpose, notLocked] = ["1", "0", "0"];
  return [
    ...[quoted("EXTF"), "700", "21", quoted("Buchungsstapel"), "13", digitsOf(now.toISOString()), none],
    ...[quoted("LS"), quoted("LaneShare"), noText, settings.datevConsultant, settings.datevClient],
    ...[digitsOf(fiscalYearStart(date, settings.datevFiscalYearStart)), settings.datevAccountLength],
    ...[digitsOf(monthOf(date).startsOn), digitsOf(date), quoted(title), noText],
    ...[financialAccounting, anyPurpose, notLocked, quoted(books.currency)],
    ...[none, noText, none, none, noText, none, none, noText, noText],
  ];
}

function row(books: Books, { settings, date, reference, line }: Booking, posting: Posting): string[] {
  const [, month, day] = date.split("-");
  const mark = `${books.revision > 1 ? "Correction: " : ""}${line.estimated ? "Estimate: " : ""}`;
  const values: Record<string, string> = {
    "Umsatz (ohne Soll/Haben-Kz)": toDecimal(abs(posting.amount), 2).replace(".", ","),
    "Soll/Haben-Kennzeichen": posting.amount > 0n ? "S" : "H",
    "WKZ Umsatz": books.currency,
    Konto: posting.mapped,
    "Gegenkonto (ohne BU-Schlüssel)": settings.datevContra,
    Belegdatum: day + month,
    "Belegfeld 1": fitReference(reference, 36),
    Buchungstext: encodable(mark + posting.description).slice(0, 60),
    // Left empty, it would lock the batch on import, before the accountant has seen it.
    Festschreibung: "0",
  };
  return DATEV_COLUMNS.map(({ heading, isText }) => (isText ? quoted(values[heading] ?? "") : (values[heading] ?? "")));
}

/** An EXTF Buchungsstapel. A DATEV line has two accounts, so each posting is set against one contra account. */
export function datevBatch(books: Books, context: ExportContext): Uint8Array {
  const booking = bookingFor("datev", books, context);
  if (booking.postings.some(({ amount }) => abs(amount) >= AMOUNT_LIMIT))
    throw new AppError(
      "invalid",
      "DATEV holds amounts up to 9,999,999,999.99. Use the journal CSV, which has no limit.",
    );
  const lines = [
    header(books, booking, context.now),
    DATEV_COLUMNS.map(({ heading }) => heading),
    ...booking.postings.map((posting) => row(books, booking, posting)),
  ];
  return iconv.encode(lines.map((fields) => `${fields.join(";")}\r\n`).join(""), ENCODING);
}
