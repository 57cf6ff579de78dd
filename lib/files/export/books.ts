import type { DayRange } from "@/lib/dates";
import type { Rule } from "@/lib/game/rules";
import type { BalanceLine } from "@/lib/settlement/balances";
import type { Basis } from "@/lib/settlement/inputs";
import { toDecimal, type Money } from "@/lib/settlement/money";
import type { Transfer } from "@/lib/settlement/payments";
import type { Cell, Row } from "./csv";

export interface BookLine extends BalanceLine {
  carrierId: string;
  name: string;
  revenue: Money | null;
}

export interface BookPayment extends Transfer {
  payerName: string;
  payeeName: string;
}

/** One period's settlement, holding only the lines and payments that its reader may see. */
export interface Books {
  period: DayRange & { id: string };
  status: "draft" | "published" | "final";
  /** True once an input has changed since the figures were computed. */
  stale: boolean;
  revision: number;
  currency: string;
  currencyDigits: number;
  rule: Rule;
  basis: Basis;
  priceIndex: string;
  stability: "stable" | "unstable" | "unproven";
  totals: { standAloneCost: Money; costBorne: Money; plannedSavings: Money; realisedSavings: Money };
  lines: BookLine[];
  payments: BookPayment[];
}

export function amountCell(books: Books, amount: Money | null): Cell {
  return amount === null ? null : { figure: toDecimal(amount, books.currencyDigits) };
}

export const PERIOD_COLUMNS = ["period_start", "period_end", "revision", "status"] as const;

/** Every row names its period and says whether it is final, so that a draft is not booked by mistake. */
export function periodCells(books: Books): Row {
  return {
    period_start: books.period.startsOn,
    period_end: books.period.endsOn,
    revision: { figure: String(books.revision) },
    status: books.stale ? "stale" : books.status,
    currency: books.currency,
  };
}

export function referenceOf(books: Books, ...codes: string[]): string {
  return ["LS", books.period.startsOn.replaceAll("-", ""), books.revision, ...codes].join("-");
}
