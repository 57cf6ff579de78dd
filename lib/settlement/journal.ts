import type { BalanceLine } from "./balances";
import type { Money } from "./money";
import type { Transfer } from "./payments";

export const ACCOUNTS = {
  bought: "Linehaul bought from the alliance",
  supplied: "Linehaul supplied to the alliance",
  savings: "Share of alliance savings",
  receivable: "Receivable from alliance members",
  payable: "Payable to alliance members",
} as const;

export interface JournalEntry {
  account: keyof typeof ACCOUNTS;
  /** A debit is positive and a credit negative. */
  amount: Money;
  counterparty: string | null;
}

/** One member's books. They balance because stand-alone cost - cost borne - share + balance = 0. */
export function journalOf(line: BalanceLine, transfers: readonly Transfer[]): JournalEntry[] {
  const entries: JournalEntry[] = [
    { account: "bought", amount: line.standAloneCost, counterparty: null },
    { account: "supplied", amount: -line.costBorne, counterparty: null },
    { account: "savings", amount: -line.share, counterparty: null },
  ];
  for (const { payer, payee, amount } of transfers) {
    if (payee === line.code) entries.push({ account: "receivable", amount, counterparty: payer });
    if (payer === line.code) entries.push({ account: "payable", amount: -amount, counterparty: payee });
  }
  return entries.filter((entry) => entry.amount !== 0n);
}
