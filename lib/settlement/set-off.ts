import { groupBy } from "@/lib/base/group-by";
import type { Money } from "@/lib/base/money";
import { type BookPayment, stillToSend } from "./books";

/** Pairs open payments that go opposite ways between the same two parties, in their order. Money on its way is left alone. */
export function setOffs<Payment extends BookPayment>(
  open: readonly Payment[],
): { pair: [Payment, Payment]; amount: Money }[] {
  const left = new Map(open.map((payment) => [payment, stillToSend(payment)]));
  const byWay = groupBy(open, ({ payer, payee }) => `${payer} ${payee}`);
  return open.flatMap((one) =>
    (byWay.get(`${one.payee} ${one.payer}`) ?? []).flatMap((other) => {
      const [a, b] = [left.get(one) ?? 0n, left.get(other) ?? 0n];
      const amount = a < b ? a : b;
      left.set(one, a - amount).set(other, b - amount);
      return amount > 0n ? { pair: [one, other] as [Payment, Payment], amount } : [];
    }),
  );
}
