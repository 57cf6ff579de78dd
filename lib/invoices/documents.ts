import { type Money, sum } from "@/lib/base/money";
import type { BalanceLine } from "@/lib/settlement/balances";
import type { TaxTreatment, SupplyDirection } from "./tax";

export const INVOICE_FORMS = ["gross", "balance"] as const;

export type InvoiceForm = (typeof INVOICE_FORMS)[number];

export const FORM_NAMES: Record<InvoiceForm, string> = {
  gross: "Gross: one for the net cost, and a self-billed one for the cost borne",
  balance: "Balance: one for the difference",
};

/** By the codes of EN 16931. `sign` is 1 where the document's total is owed to the member. */
export const DOCUMENT_TYPES = {
  "380": { name: "Invoice", direction: "bought", isCredit: false, sign: -1n },
  "381": { name: "Credit note", direction: "bought", isCredit: true, sign: 1n },
  "389": { name: "Self-billed invoice", direction: "supplied", isCredit: false, sign: 1n },
  "261": { name: "Self-billed credit note", direction: "supplied", isCredit: true, sign: -1n },
} as const;

export type DocumentType = keyof typeof DOCUMENT_TYPES;

export const DOCUMENT_CODES = ["380", "381", "389", "261"] as const satisfies DocumentType[];

/** The files that are kept of each document. `ubl` follows Peppol, and `cii` is the one inside the PDF. */
export const INVOICE_FORMATS = ["pdf", "ubl", "cii", "xrechnung-ubl", "xrechnung-cii"] as const;

export type InvoiceFormat = (typeof INVOICE_FORMATS)[number];

/** An issued document, as the books know it. Its amounts are never negative. */
export interface BookInvoice extends TaxTreatment {
  id: string;
  number: string;
  type: DocumentType;
  /** The member's code, and both parties' names on the document. */
  carrier: string;
  carrierName: string;
  companyName: string;
  net: Money;
  tax: Money;
}

/** One that finalising will issue. */
export type ComingInvoice = Omit<BookInvoice, "id" | "number" | "carrier" | "companyName">;

export function invoiceNumber(sequence: number): string {
  return `LSI-${String(sequence).padStart(6, "0")}`;
}

/** What these documents come to for their member: positive is owed to it. */
export function owedBy(invoices: readonly Pick<BookInvoice, "type" | "net" | "tax">[], part: "net" | "tax"): Money {
  return sum(invoices.map((invoice) => DOCUMENT_TYPES[invoice.type].sign * invoice[part]));
}

type Figures = Pick<BalanceLine, "netCost" | "costBorne" | "balance">;

function billed(form: InvoiceForm, line: Figures | undefined): Record<SupplyDirection, Money> {
  const { netCost = 0n, costBorne = 0n, balance = 0n } = line ?? {};
  if (form === "gross") return { bought: netCost, supplied: costBorne };
  return { bought: balance < 0n ? -balance : 0n, supplied: balance > 0n ? balance : 0n };
}

/** The documents that a member's line calls for. In a correction they cover the difference from the line `before`. */
export function documentsFor(form: InvoiceForm, line: Figures, before?: Figures): { type: DocumentType; net: Money }[] {
  const [now, had] = [billed(form, line), billed(form, before)];
  return DOCUMENT_CODES.flatMap((type) => {
    const { direction, isCredit } = DOCUMENT_TYPES[type];
    const net = (isCredit ? -1n : 1n) * (now[direction] - had[direction]);
    return net > 0n ? { type, net } : [];
  });
}
