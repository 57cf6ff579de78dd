import { FORM_NAMES } from "@/lib/invoices/documents";
import { DIRECTION_NAMES, TAX_CATEGORY_NAMES } from "@/lib/invoices/tax";
import type { EventShape } from "./events";
import { kept } from "./kept";

const { choice, day, money, number, rows, text } = kept;

const PAYMENT = {
  has: ["period", "carriers"],
  facts: {
    from: text("From"),
    to: text("To"),
    amount: money("Amount"),
    paidOn: day("Paid on"),
    note: text("Note"),
    /** `verify` reads it. */
    remittance: text("Digest of the record"),
  },
} as const;
const SENT = {
  has: ["carriers"],
  facts: { payments: rows("Payments", { reference: text(""), amount: money("") }) },
} as const;
const TAX_RULE = {
  has: ["carriers"],
  facts: {
    validFrom: day("From"),
    direction: choice("Documents", DIRECTION_NAMES),
    category: choice("Tax", TAX_CATEGORY_NAMES),
    rate: number("Rate"),
  },
} as const;

/** The part of the catalogue that tells of invoices and payments. */
export const PAYMENT_EVENTS = {
  "alliance.invoicing_changed": {
    title: "Changed the invoicing",
    record: "legal",
    facts: { invoiceForm: choice("Invoices", { off: "Off", ...FORM_NAMES }), rate: number("Standard rate") },
  },
  "carrier.legal_changed": { title: "Changed legal details", has: ["carriers"], record: "legal" },
  "tax.saved": { title: "Saved a tax rule", ...TAX_RULE },
  "tax.removed": { title: "Removed a tax rule", ...TAX_RULE },
  "period.rate_set": {
    title: "Set an exchange rate",
    has: ["period", "carriers"],
    facts: { currency: text("Currency"), rate: text("Rate"), formerRate: text("Former rate") },
  },
  "payment.recorded": { title: "Recorded a payment", ...PAYMENT },
  "payment.taken_back": { title: "Took back a recorded payment", ...PAYMENT },
  "payment.sent": { title: "Marked payments as sent", ...SENT },
  "payment.unsent": { title: "Marked payments as not sent", ...SENT },
  "payment.set_off": { title: "Set off payments", facts: { amount: money("Amount") } },
  "payment.statement_booked": {
    title: "Booked a bank statement",
    has: ["carriers"],
    facts: { transfers: number("Transfers") },
  },
} as const satisfies Record<string, EventShape>;
