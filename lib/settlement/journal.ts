import type { Money } from "@/lib/base/money";
import type { BalanceLine } from "./balances";
import type { Transfer } from "./payments";

export const ACCOUNTS = {
  bought: "Linehaul bought from the alliance",
  supplied: "Linehaul supplied to the alliance",
  savings: "Share of alliance savings",
  receivable: "Receivable from alliance members",
  payable: "Payable to alliance members",
  carried: "Alliance corrections carried forward",
} as const;

export type LedgerAccount = keyof typeof ACCOUNTS;

export interface JournalEntry {
  account: LedgerAccount;
  /** A debit is positive and a credit negative. */
  amount: Money;
  counterparty: string | null;
}

interface JournalLine extends BalanceLine {
  adjustment?: Money;
  previous?: BalanceLine | null;
}

/**
 * One member's books. They balance because stand-alone cost - cost borne - share + balance = 0.
 * A correction books only its differences, against `carried`; the period that settles them clears that account.
 */
export function journalOf(line: JournalLine, transfers: readonly Transfer[]): JournalEntry[] {
  const change = (key: Exclude<keyof BalanceLine, "code">): Money => line[key] - (line.previous?.[key] ?? 0n);
  const entries: JournalEntry[] = [
    { account: "bought", amount: change("standAloneCost"), counterparty: null },
    { account: "supplied", amount: -change("costBorne"), counterparty: null },
    { account: "savings", amount: -change("share"), counterparty: null },
    { account: "carried", amount: line.previous ? change("balance") : -(line.adjustment ?? 0n), counterparty: null },
  ];
  for (const { payer, payee, amount } of transfers) {
    if (payee === line.code) entries.push({ account: "receivable", amount, counterparty: payer });
    if (payer === line.code) entries.push({ account: "payable", amount: -amount, counterparty: payee });
  }
  return entries.filter((entry) => entry.amount !== 0n);
}
