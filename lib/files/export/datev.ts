import anyAscii from "any-ascii";
import iconv from "iconv-lite";
import { monthOf, type Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { abs, toDecimal, type Money } from "@/lib/base/money";
import { type Books, invoiceReference } from "@/lib/settlement/books";
import { ACCOUNTS } from "@/lib/settlement/journal";
import { bookingFor, type Booking } from "./booking";
import type { ExportContext } from "./context";
import { DATEV_COLUMNS } from "./datev-columns";
import { invoiceBookings, datevInvoiceLines } from "./invoice-bookings";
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
function header(books: Books, { settings, date }: Pick<Booking, "settings" | "date">, now: Date): string[] {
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

/** In hundredths. A debit of `account` is positive. */
export interface DatevLine {
  amount: Money;
  account: string;
  contra: string;
  reference: string;
  text: string;
  /** Further cells, by their headings. */
  more?: Record<string, string>;
}

function row(books: Books, date: Day, { amount, account, contra, reference, text, more }: DatevLine): string[] {
  const [, month, day] = date.split("-");
  const values: Record<string, string> = {
    ...more,
    "Umsatz (ohne Soll/Haben-Kz)": toDecimal(abs(amount), 2).replace(".", ","),
    "Soll/Haben-Kennzeichen": amount > 0n ? "S" : "H",
    "WKZ Umsatz": books.currency,
    Konto: account,
    "Gegenkonto (ohne BU-Schlüssel)": contra,
    Belegdatum: day + month,
    "Belegfeld 1": fitReference(reference, 36),
    Buchungstext: encodable(text).slice(0, 60),
    // Left empty, it would lock the batch on import, before the accountant has seen it.
    Festschreibung: "0",
  };
  return DATEV_COLUMNS.map(({ heading, isText }) => (isText ? quoted(values[heading] ?? "") : (values[heading] ?? "")));
}

type Batch = Pick<Booking, "settings" | "date"> & { lines: DatevLine[] };

/** A DATEV line has two accounts, so each posting is set against one contra account. */
function journalBatch(books: Books, context: ExportContext): Batch {
  const { settings, date, reference, line, postings } = bookingFor("datev", books, context);
  const mark = `${books.revision > 1 ? "Correction: " : ""}${line.estimated ? "Estimate: " : ""}`;
  const lines = postings.map(({ amount, mapped, description }) => ({
    ...{ amount, reference, account: mapped, contra: settings.datevContra, text: mark + description },
  }));
  return { settings, date, lines };
}

/** The invoices on their day of issue, and what an uninvoiced correction has left to be paid with them. */
function invoiceBatch(books: Books, context: ExportContext): Batch {
  const booked = invoiceBookings("datev", books, context);
  const { settings, seal, isCompany } = booked;
  const carried = books.lines
    .filter(({ adjustment }) => adjustment !== 0n)
    .map(({ code, adjustment }) => ({
      amount: (isCompany ? -adjustment : adjustment) * 10n ** BigInt(2 - books.currencyDigits),
      account: String(Number(settings.datevPartyAccount) + (isCompany ? context.partyNumber(code) : 0)),
      ...{ contra: settings.datevCarried, reference: invoiceReference(books, code), text: ACCOUNTS.carried },
    }));
  return { settings, date: seal.finalisedOn, lines: [...datevInvoiceLines(booked, context), ...carried] };
}

/** An EXTF Buchungsstapel. */
export function datevBatch(books: Books, context: ExportContext): Uint8Array {
  const booking = (books.invoices?.length ? invoiceBatch : journalBatch)(books, context);
  if (booking.lines.some(({ amount }) => abs(amount) >= AMOUNT_LIMIT))
    throw new AppError(
      "invalid",
      "DATEV holds amounts up to 9,999,999,999.99. Use the journal CSV, which has no limit.",
    );
  const lines = [
    header(books, booking, context.now),
    DATEV_COLUMNS.map(({ heading }) => heading),
    ...booking.lines.map((line) => row(books, booking.date, line)),
  ];
  return iconv.encode(lines.map((fields) => `${fields.join(";")}\r\n`).join(""), ENCODING);
}
