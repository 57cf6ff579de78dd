import type { Day } from "@/lib/base/dates";
import { fromDecimal } from "@/lib/base/money";

/** Amounts in a statement are read in thousandths, which holds every currency. Money that comes in is positive. */
export const STATEMENT_DIGITS = 3;

export const MAX_STATEMENT_BYTES = 10 * 2 ** 20;
export const MAX_STATEMENT_ENTRIES = 20_000;

/** One transfer. A batch has several in one entry. */
export interface BankTransfer {
  /** Without a sign. Null where only the entry has one. */
  amount: bigint | null;
  /** What a bank has taken off on the way. */
  fee: bigint;
  endToEnd: string | null;
  text: string;
  otherName: string;
  otherAccount: string;
}

export interface BankEntry {
  amount: bigint;
  currency: string;
  day: Day;
  isReversal: boolean;
  /** A transfer that the other bank has sent back. */
  isReturn?: boolean;
  bankReference: string;
  transfers: BankTransfer[];
  /** How many transfers a batch says that it holds, which it need not list. */
  batchSize: number;
}

export interface BankStatement {
  /** Some banks give every statement the same. */
  id: string;
  account: string;
  opening: bigint | null;
  closing: bigint | null;
  entries: BankEntry[];
}

/** Null unless it is a plain amount with either decimal mark. */
export function statementAmount(text: string): bigint | null {
  return /^\d{0,15}[.,]?\d{0,5}$/.test(text) && /\d/.test(text)
    ? fromDecimal(`0${text.replace(",", ".")}`.replace(/\.$/, ""), STATEMENT_DIGITS)
    : null;
}
