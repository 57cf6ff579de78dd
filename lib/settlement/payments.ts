import { byCode } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { abs, sum, type Money } from "@/lib/base/money";

/** Stands for the alliance's clearing account among members' codes, none of which can hold a +. */
export const CLEARING = "+clearing";

export const PAYMENT_ROUTES = ["direct", "clearing"] as const;

export type PaymentRoute = (typeof PAYMENT_ROUTES)[number];

export interface Transfer {
  payer: string;
  payee: string;
  amount: Money;
}

/** Clears balances in at most n - 1 payments: each one settles a payer, a payee or both. Largest go first. */
export function clearBalances(lines: readonly { code: string; balance: Money }[]): Transfer[] {
  if (sum(lines.map((line) => line.balance)) !== 0n) throw new RangeError("Balances must sum to zero");
  const side = (sign: bigint): { code: string; open: Money }[] =>
    lines
      .filter((line) => line.balance * sign > 0n)
      .map((line) => ({ code: line.code, open: abs(line.balance) }))
      .sort((a, b) => Number(b.open - a.open) || byCode(a, b));
  const [payers, payees] = [side(-1n), side(1n)];

  const transfers: Transfer[] = [];
  while (payers.length > 0) {
    const [payer, payee] = [payers[0], payees[0]];
    const amount = payer.open < payee.open ? payer.open : payee.open;
    transfers.push({ payer: payer.code, payee: payee.code, amount });
    if ((payer.open -= amount) === 0n) payers.shift();
    if ((payee.open -= amount) === 0n) payees.shift();
  }
  return transfers;
}

/** Each member pays the clearing account or is paid by it, so no payment hints at another member's balance. */
export function clearThroughAccount(lines: readonly { code: string; balance: Money }[]): Transfer[] {
  return lines
    .filter(({ balance }) => balance !== 0n)
    .map(({ code, balance }) =>
      balance < 0n
        ? { payer: code, payee: CLEARING, amount: -balance }
        : { payer: CLEARING, payee: code, amount: balance },
    );
}

export type PaymentStatus = "open" | "part-paid" | "paid" | "overdue";

export function paymentStatus({ amount, paid }: { amount: Money; paid: Money }, dueOn: Day, today: Day): PaymentStatus {
  if (paid >= amount) return "paid";
  return today > dueOn ? "overdue" : paid > 0n ? "part-paid" : "open";
}

/**
 * Clears a correction's differences. They go first against open payments, of whoever gives money back or gets some,
 * so that the two can be set off, and no one pays a member that is itself in debt.
 */
export function clearAgainstOpen(
  changes: readonly { code: string; balance: Money }[],
  open: readonly Transfer[],
): Transfer[] {
  const left = new Map(changes.map(({ code, balance }) => [code, balance]));
  const first = open.flatMap(({ payer, payee, amount: owed }): Transfer[] => {
    const [debt, credit] = [-(left.get(payee) ?? 0n), left.get(payer) ?? 0n];
    const wanted = debt > credit ? debt : credit;
    const amount = wanted < owed ? wanted : owed;
    if (amount <= 0n || !left.has(payer) || !left.has(payee)) return [];
    left.set(payee, amount - debt).set(payer, credit - amount);
    return [{ payer: payee, payee: payer, amount }];
  });
  const all = [...first, ...clearBalances([...left].map(([code, balance]) => ({ code, balance })))];
  return [...groupBy(all, ({ payer, payee }) => JSON.stringify([payer, payee].sort())).values()].flatMap((pair) => {
    const [{ payer, payee }] = pair;
    const amount = sum(pair.map((one) => (one.payer === payer ? one.amount : -one.amount)));
    return amount === 0n
      ? []
      : amount > 0n
        ? { payer, payee, amount }
        : { payer: payee, payee: payer, amount: -amount };
  });
}
