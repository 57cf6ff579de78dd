import { AppError } from "@/lib/base/errors";
import { type Money, toDecimal } from "@/lib/base/money";
import { type BookInvoice, DOCUMENT_TYPES } from "@/lib/invoices/documents";
import { type Seal, type Books, invoiceReference } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";
import type { AccountingSettings, Product } from "./accounting";
import { requireFinal, PRODUCT_NAMES, checkedSettings } from "./booking";
import type { ExportContext } from "./context";
import { type CsvCell, type CsvRow, toImportCsv } from "./csv";
import type { DatevLine } from "./datev";
import { quickbooksDate, quickbooksName } from "./quickbooks";
import { oneLine } from "./text";
import { xeroDate } from "./xero";

// Bookkeeping that follows the invoices, for one member or for the clearing company.

/** One document in the books of one of its two parties. */
export interface InvoiceBooking {
  invoice: BookInvoice;
  isSale: boolean;
  /** In hundredths, and negative on a credit note. */
  net: Money;
  tax: Money;
  otherName: string;
  /** What the transfer that settles it quotes. */
  reference: string;
  description: string;
}

export interface InvoiceBookings {
  bookings: InvoiceBooking[];
  seal: Seal;
  settings: AccountingSettings;
  isCompany: boolean;
}

export function invoiceBookings(product: Product, books: Books, context: ExportContext): InvoiceBookings {
  const isCompany = context.debtor === CLEARING;
  if (!isCompany && books.lines.length !== 1)
    throw new AppError(
      "invalid",
      "This file holds one party's books. Choose a carrier (?carrier=CODE), or the clearing company (?clearing=true).",
    );
  const seal = requireFinal(books, PRODUCT_NAMES[product]);
  if (!books.invoices?.length) throw new AppError("conflict", "This settlement has no invoices to book.");
  const settings = checkedSettings(product, isCompany ? CLEARING : books.lines[0].code, books, context);
  const bookings = books.invoices.map((invoice) => {
    const { name, direction, isCredit } = DOCUMENT_TYPES[invoice.type];
    const scale = (isCredit ? -1n : 1n) * 10n ** BigInt(2 - books.currencyDigits);
    return {
      ...{
        invoice,
        isSale: isCompany === (direction === "bought"),
        net: scale * invoice.net,
        tax: scale * invoice.tax,
      },
      otherName: oneLine(isCompany ? invoice.carrierName : invoice.companyName),
      reference: invoiceReference(books, invoice.carrier),
      description: `${name} ${invoice.number}, ${books.period.startsOn} to ${books.period.endsOn}`,
    };
  });
  return { bookings, seal, settings, isCompany };
}

/** The purchases or the sales, which Xero and QuickBooks import apart. */
function oneSide(product: Product, isSale: boolean, books: Books, context: ExportContext): InvoiceBookings {
  const all = invoiceBookings(product, books, context);
  const bookings = all.bookings.filter((booking) => booking.isSale === isSale);
  if (bookings.length === 0)
    throw new AppError("conflict", `This settlement has no ${isSale ? "sales invoices" : "bills"} for these books.`);
  return { ...all, bookings };
}

const figure = (amount: Money): CsvCell => ({ figure: toDecimal(amount, 2) });

const sheetOf = (rows: CsvRow[]): string => toImportCsv({ columns: Object.keys(rows[0]), rows });

/** Xero makes a credit note of a negative amount. */
export function xeroInvoicesCsv(isSale: boolean, books: Books, context: ExportContext): string {
  const { bookings, seal, settings } = oneSide("xero", isSale, books, context);
  const taxNames = {
    S: isSale ? settings.xeroSalesTax : settings.xeroPurchaseTax,
    AE: settings.xeroReverseTax,
    O: settings.xeroTaxRate,
  };
  return sheetOf(
    bookings.map(({ invoice, net, tax, otherName, reference, description }) => ({
      ...{ "*ContactName": otherName, "*InvoiceNumber": invoice.number, ...(isSale && { Reference: reference }) },
      ...{ "*InvoiceDate": xeroDate(seal.finalisedOn), "*DueDate": xeroDate(seal.dueOn) },
      [isSale ? "*Description" : "Description"]: `${description}, ${reference}`,
      ...{
        "*Quantity": { figure: "1" },
        "*UnitAmount": figure(net),
        "*AccountCode": isSale ? settings.xeroSupplied : settings.xeroBought,
      },
      ...{ "*TaxType": taxNames[invoice.category], TaxAmount: figure(tax), Currency: books.currency },
    })),
  );
}

/** QuickBooks imports no credit notes, so a settlement that has one is booked from its journal. */
export function quickbooksInvoicesCsv(isSale: boolean, books: Books, context: ExportContext): string {
  const { bookings, seal, settings } = oneSide("quickbooks", isSale, books, context);
  const credits = books.invoices?.filter(({ type }) => DOCUMENT_TYPES[type].isCredit).map(({ number }) => number) ?? [];
  if (credits.length > 0)
    throw new AppError(
      "conflict",
      `QuickBooks cannot import credit notes such as ${credits[0]}. ${context.debtor === CLEARING ? "Enter these documents by hand" : "Book this correction from its QuickBooks journal"}.`,
    );
  const taxNames = {
    S: settings.quickbooksStandardTax,
    AE: settings.quickbooksReverseTax,
    O: settings.quickbooksNoTax,
  };
  const [issued, due] = [seal.finalisedOn, seal.dueOn].map((day) => quickbooksDate(day, settings));
  return sheetOf(
    bookings.map(({ invoice, net, tax, otherName, reference, description }): CsvRow => {
      const [name, taxName] = [quickbooksName(otherName), taxNames[invoice.category]];
      const shared = { "*DueDate": due, Memo: reference };
      return isSale
        ? {
            "*InvoiceNo": invoice.number,
            "*Customer": name,
            "*InvoiceDate": issued,
            ...shared,
            ItemDescription: description,
            "*ItemAmount": figure(net),
            "*ItemTaxCode": taxName,
            ItemTaxAmount: figure(tax),
          }
        : {
            "*BillNo": invoice.number,
            "*Supplier": name,
            "*BillDate": issued,
            ...shared,
            "*Account": settings.quickbooksBought,
            LineDescription: description,
            "*LineAmount": figure(net),
            "*LineTaxCode": taxName,
            LineTaxAmount: figure(tax),
          };
    }),
  );
}

/** DATEV's keys for Germany's rates, for sales and for purchases. */
const STANDARD_KEYS: Partial<Record<number, [sale: string, purchase: string]>> = {
  19: ["3", "9"],
  16: ["5", "7"],
  7: ["2", "8"],
};

function taxKeyOf(
  { invoice: { category, rate, number }, isSale }: InvoiceBooking,
  settings: AccountingSettings,
): string {
  if (category === "O") return "";
  if (category === "AE") return isSale ? settings.datevReverseSalesKey : settings.datevReversePurchaseKey;
  const key =
    STANDARD_KEYS[Number(rate)]?.[Number(!isSale)] ?? (isSale ? settings.datevSalesKey : settings.datevPurchaseKey);
  if (key) return key;
  throw new AppError(
    "invalid",
    `${number} has a rate of ${Number(rate)}%. Enter DATEV's tax keys for that under Bookkeeping.`,
  );
}

/** Each document is one line with its total, between the other party's account and a ledger account with a tax key. */
export function datevInvoiceLines(
  { bookings, settings, isCompany }: InvoiceBookings,
  context: ExportContext,
): DatevLine[] {
  return bookings.map((booking) => {
    const { invoice, isSale, net, tax, otherName, reference } = booking;
    return {
      amount: (isSale ? 1n : -1n) * (net + tax),
      account: String(Number(settings.datevPartyAccount) + (isCompany ? context.partyNumber(invoice.carrier) : 0)),
      contra: isSale ? settings.datevSupplied : settings.datevBought,
      text: `${invoice.number} ${otherName}`,
      reference,
      more: { "BU-Schlüssel": taxKeyOf(booking, settings), "Belegfeld 2": invoice.number },
    };
  });
}
