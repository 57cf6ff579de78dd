import { type Day, toDay } from "@/lib/base/dates";
import { type ExportFile, listFile } from "@/lib/files/export/formats";
import { type TaxLine, taxLinesOf, taxSheet } from "@/lib/files/export/tax-summary";
import { type BookInvoice, INVOICE_FORMATS, invoiceNumber } from "@/lib/invoices/documents";
import { type Actor, ownCarrierId, notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, snapshot, db } from "@/lib/server/core/db";
import { type Input, parse, choice, id } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { type Page, windowOf } from "@/lib/server/core/paging";
import { Prisma } from "@/lib/server/generated/client";
import { type PeriodView, toPeriodView, findPeriod } from "@/lib/server/periods/find-period";
import { separatorOf } from "../settlements/export-books";
import { periodsInRange } from "../settlements/get-history";
import { WITH_MEMBER, toBookInvoice } from "./book-invoice";

export interface ListedInvoice extends BookInvoice {
  period: PeriodView;
  issuedOn: Day;
}

export interface InvoiceBook extends Page<ListedInvoice> {
  /** In the books of the member, or without one of the clearing company. */
  summary: TaxLine[];
}

async function loadInvoices(
  tx: Tx,
  carrierId: string | undefined,
  period: Prisma.PeriodWhereInput,
): Promise<ListedInvoice[]> {
  const rows = await tx.invoice.findMany({
    where: { carrierId, settlement: { period } },
    include: { ...WITH_MEMBER, settlement: { select: { period: true, finalisedAt: true } } },
    orderBy: { sequence: "asc" },
  });
  return rows.map((row) => {
    const { period, finalisedAt } = row.settlement;
    return { ...toBookInvoice(row), period: toPeriodView(period), issuedOn: toDay(finalisedAt ?? period.endsOn) };
  });
}

/** The documents of all of a period's revisions that the actor may see, in the order of their numbers. */
export function listPeriodInvoices(actor: Actor, input: Input): Promise<ListedInvoice[]> {
  return snapshot(async (tx) => {
    const { id } = await findPeriod(tx, actor, input.periodId);
    return loadInvoices(tx, await carrierFilter(tx, actor, input.carrier), { id });
  });
}

/** Newest first, for the periods that touch the days `from` and `to`. */
export function getInvoiceBook(actor: Actor, input: Input): Promise<InvoiceBook> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const invoices = await loadInvoices(tx, carrierId, periodsInRange(input));
    return { summary: taxLinesOf(invoices, carrierId === undefined), ...windowOf(invoices.reverse(), input) };
  });
}

export async function exportTaxSummary(actor: Actor, input: Input): Promise<ExportFile> {
  const { summary } = await getInvoiceBook(actor, input);
  return listFile("tax-summary", taxSheet(summary, await getAlliance()), separatorOf(input));
}

/** A document's file, byte for byte as it was issued. */
export async function exportInvoice(actor: Actor, input: Input): Promise<ExportFile> {
  const { invoiceId, format } = parse({ invoiceId: id(), format: choice("The format", INVOICE_FORMATS) }, input);
  const file = await db().invoiceFile.findFirst({
    where: { invoiceId, format, invoice: { carrierId: ownCarrierId(actor) } },
    include: { invoice: true },
  });
  if (!file) throw notFound("invoice");
  const number = invoiceNumber(file.invoice.sequence);
  return format === "pdf"
    ? { fileName: `${number}.pdf`, contentType: "application/pdf", content: file.content }
    : { fileName: `${number}-${format}.xml`, contentType: "application/xml; charset=utf-8", content: file.content };
}
