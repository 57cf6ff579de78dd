import { type Day, toDate, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Actor, requireRole, ownCarrierId, notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { type Input, parse, text, flag } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { finalPayments } from "./final-payments";

export async function setSentMark(tx: Tx, paymentId: string, sentOn: Day | null): Promise<void> {
  await tx.sentMark.deleteMany({ where: { paymentId } });
  if (sentOn) await tx.sentMark.create({ data: { paymentId, sentOn: toDate(sentOn) } });
}

/** The payer's word that what is open of some payments is on its way, so that no SEPA file orders it again. `undo` takes it back. */
export async function markSent(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  const { paymentIds, undo } = parse({ paymentIds: text("The list of payments", 100_000), undo: flag() }, input);
  const ids = [...new Set(paymentIds.split(" "))];
  await write(actor, undo ? "payment.unsent" : "payment.sent", input, async (tx, log) => {
    const payments = await finalPayments(tx, { id: { in: ids }, payerId: ownCarrierId(actor) });
    if (payments.length < ids.length) throw notFound("payment");
    const open = payments.filter(({ amount, paid }) => paid < amount);
    if (open.length === 0) throw new AppError("conflict", "This has already been recorded as paid.");
    for (const { id, sentOn } of open) await setSentMark(tx, id, undo ? null : (sentOn ?? today()));
    return log({
      carriers: open.flatMap(({ payerId, payeeId }) => [{ carrierId: payerId }, { carrierId: payeeId }]),
      payments: open.map(({ reference, amount, paid }) => ({ reference, amount: amount - paid })),
    });
  });
}
