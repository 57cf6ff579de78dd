import type { Day, DayRange } from "@/lib/base/dates";
import { type Money, toDecimal } from "@/lib/base/money";
import type { BankAccount } from "@/lib/files/export/bank";
import { isInSepa } from "@/lib/files/export/sepa";
import { type DocumentType, type InvoiceForm, DOCUMENT_TYPES } from "./documents";
import { type LegalDetails, endpointOf } from "./legal-details";
import type { TaxTreatment, TaxCategory } from "./tax";

export interface InvoiceParty extends LegalDetails {
  /** The member's code, or a word for the clearing company. */
  id: string;
  bank: BankAccount | null;
}

/** All that a document says. */
export interface InvoiceContent extends TaxTreatment {
  number: string;
  type: DocumentType;
  issuedOn: Day;
  dueOn: Day;
  period: DayRange;
  seller: InvoiceParty;
  buyer: InvoiceParty;
  currency: string;
  currencyDigits: number;
  net: Money;
  tax: Money;
  form: InvoiceForm;
  /** What the transfer that settles it quotes. */
  reference: string;
  /** In a correction: the document that it corrects. */
  corrects: { number: string; issuedOn: Day } | null;
}

const EXEMPTIONS: Partial<Record<TaxCategory, { code: string; reason: string }>> = {
  AE: { code: "VATEX-EU-AE", reason: "Reverse charge" },
  O: { code: "VATEX-EU-O", reason: "Not subject to VAT" },
};

/** What the XML forms and the PDF derive from a document's content alike. */
export function invoiceWords(content: InvoiceContent): {
  item: string;
  notes: string[];
  terms: string;
  exemption: { code: string; reason: string } | undefined;
  account: BankAccount | null;
  /** By SEPA, by another transfer, or by setting off where there is no account. */
  means: "58" | "30" | "97";
  amount: (amount: Money) => string;
} {
  const { type, period, form, corrects, seller, buyer, currency, reference, dueOn, category } = content;
  const { direction, isCredit } = DOCUMENT_TYPES[type];
  const what = direction === "bought" ? "Road transport through the alliance" : "Road transport for the alliance";
  const account = (isCredit ? buyer : seller).bank;
  return {
    item: `${what}${form === "balance" ? ", net of that received in return" : ""}, ${period.startsOn} to ${period.endsOn}`,
    notes: [
      direction === "supplied" && "Self-billing (Gutschrift): issued by the buyer in the supplier's name, as agreed.",
      corrects && `Corrects ${corrects.number} of ${corrects.issuedOn}, by this amount.`,
      category === "AE" &&
        "Reverse charge: the buyer accounts for the VAT (Steuerschuldnerschaft des Leistungsempfängers).",
    ].filter((note) => typeof note === "string"),
    terms: `Set off against any other document with the reference ${reference}. Only the difference is paid, by ${dueOn}.`,
    exemption: EXEMPTIONS[category],
    account,
    means: account ? (currency === "EUR" && isInSepa(account.iban) ? "58" : "30") : "97",
    amount: (amount) => toDecimal(amount, content.currencyDigits),
  };
}

/** A document that is outside the scope of VAT may show no VAT id. */
export function vatIdOn({ category }: InvoiceContent, party: InvoiceParty): string | null {
  return category === "O" ? null : party.vatId;
}

export type InvoiceProfile = "en16931" | "peppol" | "xrechnung";

export function profileIds(profile: InvoiceProfile, type: DocumentType): { guideline: string; process?: string } {
  const base = "urn:cen.eu:en16931:2017";
  if (profile === "en16931") return { guideline: base };
  const kind = profile === "peppol" && DOCUMENT_TYPES[type].direction === "supplied" ? "selfbilling" : "billing";
  const peppol = `urn:fdc:peppol.eu:2017:poacc:${kind}`;
  const rules = profile === "peppol" ? `${peppol}:3.0` : "urn:xeinkauf.de:kosit:xrechnung_3.0";
  return { guideline: `${base}#compliant#${rules}`, process: `${peppol}:01:1.0` };
}

/** What keeps a document from being valid, in words that name whose detail it is. */
export function contentFaults({
  category,
  seller,
  buyer,
  type,
}: Pick<InvoiceContent, "category" | "seller" | "buyer" | "type">): string[] {
  return [
    category === "S" && !seller.vatId && !seller.taxNumber && `${seller.name} has no VAT id or tax number.`,
    ...[seller, buyer].flatMap((party) => [
      category === "AE" && !party.vatId && `${party.name} has no VAT id, which reverse charge needs.`,
      !endpointOf(party) && `${party.name} has no Peppol address, and no VAT id that can serve as one.`,
    ]),
    DOCUMENT_TYPES[type].direction === "supplied" &&
      !seller.agreesToSelfBilling &&
      `${seller.name} has not agreed to self-billing.`,
  ].filter((fault) => fault !== false);
}
