import { z } from "zod";
import { type Money, toDecimal } from "@/lib/base/money";
import { DOCUMENT_CODES, INVOICE_FORMATS } from "@/lib/invoices/documents";
import { listPeriodInvoices, exportInvoice, exportTaxSummary } from "@/lib/server/books/invoices/list-invoices";
import { exportDue } from "@/lib/server/books/payments/list-payments";
import { markSent } from "@/lib/server/books/payments/mark-sent";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { jsonOperation, fileOperation } from "../_lib/operation";
import { ID, CARRIER, DAY, AMOUNT, ONLY_CARRIER, SEPARATOR, WRITTEN } from "../_lib/schemas";

const INVOICE = z.object({
  id: ID,
  number: z.string(),
  type: z
    .enum(DOCUMENT_CODES)
    .describe("380 invoice, 381 credit note, 389 self-billed invoice, 261 self-billed credit note."),
  carrier: CARRIER,
  issuedOn: DAY,
  net: AMOUNT,
  tax: AMOUNT,
  total: AMOUNT,
});

export const INVOICE_OPERATIONS = [
  jsonOperation(
    {
      id: "listInvoices",
      route: "GET /periods/{periodId}/invoices",
      summary: "A period's invoices and credit notes, those of its corrections included",
      params: { periodId: ID, carrier: ONLY_CARRIER },
      answer: z.object({ data: z.array(INVOICE) }),
    },
    async (actor, input) => {
      const invoices = await listPeriodInvoices(actor, input);
      const { currencyDigits } = await getAlliance();
      const amount = (money: Money): string => toDecimal(money, currencyDigits);
      return {
        data: invoices.map(({ net, tax, ...rest }) => ({
          ...rest,
          net: amount(net),
          tax: amount(tax),
          total: amount(net + tax),
        })),
      };
    },
  ),
  fileOperation(
    {
      id: "exportInvoice",
      route: "GET /invoices/{invoiceId}/{format}",
      summary: "An invoice or credit note, as it was issued",
      params: { invoiceId: ID, format: z.enum(INVOICE_FORMATS) },
      types: ["application/pdf", "application/xml"],
    },
    exportInvoice,
  ),
  fileOperation(
    {
      id: "exportTaxSummary",
      route: "GET /exports/tax-summary",
      summary: "Net amounts and tax by period, of a member or of the clearing company",
      params: { from: DAY.optional(), to: DAY.optional(), carrier: ONLY_CARRIER, separator: SEPARATOR },
    },
    exportTaxSummary,
  ),
  fileOperation(
    {
      id: "exportDue",
      route: "GET /exports/sepa",
      summary: "One SEPA file for all that a member, or the clearing account, has still to send",
      params: { carrier: ONLY_CARRIER },
      types: ["application/xml"],
    },
    exportDue,
  ),
  jsonOperation(
    {
      id: "markSent",
      route: "PUT /payments/{paymentId}/sent",
      summary: "Says whether a payment is on its way (the payer's manager, or the admin)",
      params: { paymentId: ID },
      body: { sent: z.boolean() },
      answer: WRITTEN,
    },
    async (actor, { paymentId, sent }) => {
      await markSent(actor, { paymentIds: paymentId, undo: !sent });
      return { data: { id: paymentId } };
    },
  ),
];
