import { addDays, toDate, today } from "@/lib/base/dates";
import { notFound, ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { day, flag, id, invalidField, money, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { mayTakeBack } from "@/lib/settlement/books";
import { formatsFor } from "@/lib/text/format";
import { toBookPayment, WITH_PARTIES } from "./book-payment";
import { paymentEvent, storeRemittance } from "./remittances";

/**
 * Records money that has arrived for a payment, in full or in part, or with `undo` takes back a wrong record.
 * Only the one who receives it, or the admin, can say so. Returns the record's id.
 */
export async function recordPayment(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  const alliance = await getAlliance();
  const { paymentId, amount, paidOn, note, undo } = parse(
    {
      paymentId: id(),
      amount: money("Amount", alliance.currencyDigits),
      paidOn: day("Paid on"),
      note: optional(text("Note")),
      undo: flag(),
    },
    input,
  );
  // East of Greenwich, it is already tomorrow.
  if (paidOn > addDays(today(), 1)) throw invalidField("paidOn", "A payment cannot be recorded before it is made.");
  if (amount === 0n) throw invalidField("amount", "The amount must be more than zero.");

  return write(actor, undo ? "payment.taken_back" : "payment.recorded", input, async (tx, log) => {
    const row = await tx.payment.findFirst({
      where: { id: paymentId, payeeId: ownCarrierId(actor), settlement: { status: "final" } },
      include: WITH_PARTIES,
    });
    if (!row) throw notFound("payment");
    const payment = toBookPayment(row);
    const most = undo ? mayTakeBack(payment) : payment.amount - payment.paid;
    if (amount > most)
      throw invalidField(
        "amount",
        `Only ${formatsFor(alliance).money(most)} is ${undo ? `recorded as paid${payment.setOff ? ", apart from what was set off" : ""}` : "still open"}.`,
      );
    const data = {
      paymentId,
      amount: undo ? -amount : amount,
      paidOn: toDate(paidOn),
      note: note ?? "",
      recordedBy: actor.name,
    };
    const remittance = await storeRemittance(tx, data);
    return log(await paymentEvent(tx, remittance), remittance.id);
  });
}
