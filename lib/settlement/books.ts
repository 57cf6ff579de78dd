import type { Day, DayRange } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import type { Rule } from "@/lib/game/rules";
import type { BalanceLine } from "./balances";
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
}

/** The party `CLEARING` is the alliance's clearing account. */
export interface BookPayment extends Transfer {
  id: string;
  payerName: string;
  payeeName: string;
  /** How much of `amount` has been recorded as paid. */
  paid: Money;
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
  /** Above 1 it is a correction, which has no payments: its differences are carried into a later period. */
  revision: number;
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

/** The number printed on a member's statement. Null until it is final. */
export function statementNumber({ seal }: Books, code: string): string | null {
  return seal && `${String(seal.number).padStart(5, "0")}-${code}`;
}
