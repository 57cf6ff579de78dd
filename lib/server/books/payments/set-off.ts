import { toDate, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Money, sum } from "@/lib/base/money";
import { type Actor, requireRole } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";
import { setOffs } from "@/lib/settlement/set-off";
import { type FinalPayment, openPayments } from "./final-payments";
import { addRemittance } from "./remittances";

/** Records each amount that two parties owe each other as paid both ways. Returns their sum. */
export async function setOffOpen(tx: Tx, actor: Actor, open: FinalPayment[]): Promise<Money> {
  const found = setOffs(open);
  for (const { pair, amount } of found)
    for (const [own, other] of [pair, pair.toReversed()])
      await addRemittance(tx, actor, {
        paymentId: own.id,
        isSetOff: true,
        amount,
        paidOn: toDate(today()),
        note: `Set off against ${other.reference}`,
      });
  return sum(found.map(({ amount }) => amount));
}

/** Leaves one amount to pay between any two parties, or between `carrier` and each other one. */
export async function setOffPayments(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "payment.set_off", input, async (tx, log) => {
    const amount = await setOffOpen(tx, actor, await openPayments(tx, await carrierFilter(tx, actor, input.carrier)));
    if (amount === 0n) throw new AppError("conflict", "No two parties owe each other money both ways.");
    return log({ amount });
  });
}
