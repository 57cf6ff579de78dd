import type { Day } from "@/lib/base/dates";
import { digestOf } from "@/lib/base/digest";
import { type Money, sum } from "@/lib/base/money";
import { type BankTransfer, type BankEntry, type BankStatement, STATEMENT_DIGITS } from "./types";

/** One transfer into or out of the account, in the alliance's minor units. */
export interface BankMovement extends Omit<BankTransfer, "amount"> {
  /** The same in every statement that holds this transfer, whatever ids its bank repeats. */
  key: string;
  day: Day;
  /** As it was ordered, before any fee. */
  amount: Money;
  isReversal: boolean;
  /** Above 1, it is a batch whose transfers are not listed. */
  batchSize: number;
}

/** A batch falls into its transfers where those account for its amount. */
function transfersOf({
  amount,
  transfers,
  batchSize,
}: BankEntry): (BankTransfer & { amount: bigint; batchSize: number })[] {
  const sign = amount < 0n ? -1n : 1n;
  const [listed, fees] = [sum(transfers.map((one) => one.amount ?? 0n)), sum(transfers.map(({ fee }) => fee))];
  if (transfers.length > 1 && [amount, amount + fees].includes(sign * listed))
    return transfers.map((one) => ({
      ...one,
      amount: sign * (one.amount ?? 0n) + (sign * listed === amount ? one.fee : 0n),
      batchSize: 1,
    }));
  const text = transfers
    .map((one) => (transfers.length > 1 ? `${one.endToEnd ?? ""} ${one.text}` : one.text))
    .join(" ");
  return [{ ...transfers[0], text, fee: fees, amount: amount + fees, batchSize }];
}

/** The transfers in the alliance's currency. */
export function movementsOf(
  statements: readonly BankStatement[],
  currency: string,
  currencyDigits: number,
): BankMovement[] {
  const scale = 10n ** BigInt(STATEMENT_DIGITS - Math.min(currencyDigits, STATEMENT_DIGITS));
  const all = statements.flatMap(({ account, entries }) => {
    const seen = new Map<string, number>();
    return entries
      .filter((entry) => entry.currency === currency)
      .flatMap((entry) =>
        transfersOf(entry).map((transfer) => {
          const [{ day, bankReference }, isReversal] = [entry, entry.isReversal || entry.isReturn === true];
          const { amount, fee, endToEnd, text, otherAccount } = transfer;
          const facts = digestOf([
            account,
            day,
            amount,
            bankReference,
            endToEnd,
            text.replace(/\s/g, ""),
            otherAccount,
          ]);
          // Two transfers that are alike in everything are still two.
          const count = (seen.get(facts) ?? 0) + 1;
          seen.set(facts, count);
          return { ...transfer, key: `${facts}-${count}`, day, isReversal, amount: amount / scale, fee: fee / scale };
        }),
      );
  });
  return [...new Map(all.map((movement) => [movement.key, movement])).values()].filter(({ amount }) => amount !== 0n);
}
