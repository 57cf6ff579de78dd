import type { Day, DayRange } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { fitReference } from "@/lib/files/export/text";
import type { Rule } from "@/lib/game/rules";
import type { BookInvoice } from "@/lib/invoices/documents";
import type { BalanceLine } from "./balances";
import type { Exchange } from "./exchange";
import type { Basis } from "./inputs";
import { CLEARING, type Transfer } from "./payments";

export interface BookLine extends BalanceLine {
  carrierId: string;
  name: string;
  revenue: Money | null;
  /** Carried in from corrections of earlier periods. The payments clear `balance + adjustment`. */
  adjustment: Money;
  /** True where the member's report was late, and an estimate stood in for it. */
  estimated: boolean;
  /** In a correction, the member's figures in the revision before (all zero if it had none). Otherwise null. */
  previous: BalanceLine | null;
  /** Where it was invoiced: the tax on this revision's documents. Positive is owed to the member. */
  tax?: Money;
  /** Where it reported its costs in another currency. */
  exchange?: Exchange;
}

/** The party `CLEARING` is the alliance's clearing account. */
export interface BookPayment extends Transfer {
  id: string;
  payerName: string;
  payeeName: string;
  /** How much of `amount` has been recorded as paid. */
  paid: Money;
  /** The part of that which was set off, and so cannot be taken back. */
  setOff?: Money;
  /** Set while its payer says that what is still open is on its way. */
  sentOn?: Day;
}

/** What a final settlement carries. */
export interface Seal {
  /** Settlements are numbered from 1 in the order in which they became final. */
  number: number;
  finalisedOn: Day;
  dueOn: Day;
  /** The head of the audit log at that moment: its last entry's number and hash. */
  auditEntry: number;
  auditHash: string;
}

/** One period's settlement, holding only the lines and payments that its reader may see. */
export interface Books {
  settlementId: string;
  period: DayRange & { id: string };
  status: "draft" | "published" | "final";
  /** True once an input has changed since the figures were computed. */
  stale: boolean;
  /** Above 1 it is a correction. Its differences are carried into a later period, unless it `paysItself`. */
  revision: number;
  paysItself?: boolean;
  /** Absent unless it was invoiced. */
  invoices?: BookInvoice[];
  seal: Seal | null;
  currency: string;
  currencyDigits: number;
  rule: Rule;
  basis: Basis;
  /** True where its costs come from routing orders. */
  isRouted?: boolean;
  /** How many members, in all, were settled on an estimate. Absent where none was. */
  estimates?: number;
  priceIndex: string;
  stability: "stable" | "unstable" | "unproven";
  totals: { standAloneCost: Money; costBorne: Money; plannedSavings: Money; realisedSavings: Money };
  lines: BookLine[];
  payments: BookPayment[];
}

export function referenceOf(books: Pick<Books, "period" | "revision">, ...codes: string[]): string {
  return [
    "LS",
    books.period.startsOn.replaceAll("-", ""),
    books.revision,
    ...codes.filter((code) => code !== CLEARING),
  ].join("-");
}

/** What a member's invoices and the transfer that settles them quote. It fits a SEPA transfer and DATEV alike. */
export function invoiceReference(books: Pick<Books, "period" | "revision">, code: string): string {
  return fitReference(referenceOf(books, code), 35);
}

export function isCarriedForward({ revision, paysItself }: Pick<Books, "revision" | "paysItself">): boolean {
  return revision > 1 && !paysItself;
}

/** What a statement comes to, with tax: positive receives. For a correction, that is the change. */
export function amountDue({
  balance,
  adjustment,
  previous,
  tax = 0n,
}: Pick<BookLine, "balance" | "adjustment" | "tax"> & { previous?: { balance: Money } | null }): Money {
  return balance - (previous?.balance ?? 0n) + adjustment + tax;
}

export function mayTakeBack({ paid, setOff = 0n }: Pick<BookPayment, "paid" | "setOff">): Money {
  return paid - setOff;
}

export function stillToSend({ amount, paid, sentOn }: BookPayment): Money {
  return sentOn ? 0n : amount - paid;
}

/** The number printed on a member's statement. Null until it is final. */
export function statementNumber({ seal }: Books, code: string): string | null {
  return seal && `${String(seal.number).padStart(5, "0")}-${code}`;
}
