import type { Money } from "@/lib/base/money";
import { owedBy, DOCUMENT_TYPES } from "@/lib/invoices/documents";
import type { SupplyDirection } from "@/lib/invoices/tax";
import type { BalanceLine } from "./balances";
import type { Books } from "./books";
import type { Transfer } from "./payments";

export const ACCOUNTS = {
  bought: "Linehaul bought from the alliance",
  supplied: "Linehaul supplied to the alliance",
  savings: "Share of alliance savings",
  receivable: "Receivable from alliance members",
  payable: "Payable to alliance members",
  carried: "Alliance corrections carried forward",
} as const;

/** Those that only invoices need. */
export const TAX_ACCOUNTS = { inputTax: "Tax on alliance purchases", outputTax: "Tax on alliance sales" } as const;

export const ACCOUNT_NAMES = { ...ACCOUNTS, ...TAX_ACCOUNTS };

export type LedgerAccount = keyof typeof ACCOUNT_NAMES;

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
 * Where there are invoices, those are booked in place of the stand-alone cost and the share.
 */
export function journalOf(
  line: JournalLine,
  transfers: readonly Transfer[],
  { invoices, paysItself }: Pick<Books, "invoices" | "paysItself"> = {},
): JournalEntry[] {
  const change = (key: Exclude<keyof BalanceLine, "code">): Money => line[key] - (line.previous?.[key] ?? 0n);
  const billed = (direction: SupplyDirection, part: "net" | "tax"): Money =>
    -owedBy(
      invoices?.filter(({ carrier, type }) => carrier === line.code && DOCUMENT_TYPES[type].direction === direction) ??
        [],
      part,
    );
  const amounts: Partial<Record<LedgerAccount, Money>> = {
    ...(invoices
      ? {
          bought: billed("bought", "net"),
          inputTax: billed("bought", "tax"),
          supplied: billed("supplied", "net"),
          outputTax: billed("supplied", "tax"),
        }
      : { bought: change("standAloneCost"), supplied: -change("costBorne"), savings: -change("share") }),
    carried: line.previous && !paysItself ? change("balance") : -(line.adjustment ?? 0n),
  };
  const entries = Object.entries(amounts).map(([account, amount]): JournalEntry => ({
    account: account as LedgerAccount,
    amount,
    counterparty: null,
  }));
  for (const { payer, payee, amount } of transfers) {
    if (payee === line.code) entries.push({ account: "receivable", amount, counterparty: payer });
    if (payer === line.code) entries.push({ account: "payable", amount: -amount, counterparty: payee });
  }
  return entries.filter((entry) => entry.amount !== 0n);
}
