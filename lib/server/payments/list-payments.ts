import { today, toDay, type Day } from "@/lib/dates";
import type { BookPayment } from "@/lib/files/export/books";
import { paymentStatus, type PaymentStatus } from "@/lib/settlement/payments";
import type { Actor } from "../access";
import { carrierFilter } from "../carriers/find-carrier";
import { db } from "../db";
import type { Input } from "../fields";
import { toPeriodView, type PeriodView } from "../periods/find-period";
import { partyTo, toBookPayment, WITH_PARTIES } from "./book-payment";

export interface DuePayment extends BookPayment {
  period: PeriodView;
  dueOn: Day;
  status: PaymentStatus;
  /** The admin records any payment; a manager, those that its carrier receives. */
  mayRecord: boolean;
}

const PAID_SHOWN = 25;

/** Every payment of a final settlement that is still to be made, oldest first, and the latest paid ones. */
export async function listPayments(
  actor: Actor,
  input: Input,
): Promise<{ outstanding: DuePayment[]; paid: DuePayment[] }> {
  const where = {
    ...partyTo(await carrierFilter(db(), actor, input.carrier)),
    settlement: { status: "final" as const },
  };
  const unpaid = await db().$queryRaw<{ id: string }[]>`
    SELECT p.id FROM "Payment" p LEFT JOIN "Remittance" r ON r."paymentId" = p.id GROUP BY p.id HAVING coalesce(sum(r.amount), 0) < p.amount`;
  const ids = unpaid.map(({ id }) => id);

  async function find(isPaid: boolean): Promise<DuePayment[]> {
    const rows = await db().payment.findMany({
      where: { ...where, id: isPaid ? { notIn: ids } : { in: ids } },
      include: { ...WITH_PARTIES, settlement: { select: { dueOn: true, period: true } } },
      orderBy: [{ settlement: { number: isPaid ? "desc" : "asc" } }, { id: "asc" }],
      take: isPaid ? PAID_SHOWN : undefined,
    });
    return rows.map((row) => {
      const payment = toBookPayment(row);
      const dueOn = toDay(row.settlement.dueOn ?? new Date());
      const mayRecord = actor.role === "admin" || (actor.role === "manager" && row.payeeId === actor.carrierId);
      return {
        ...payment,
        period: toPeriodView(row.settlement.period),
        dueOn,
        status: paymentStatus(payment, dueOn, today()),
        mayRecord,
      };
    });
  }
  return { outstanding: await find(false), paid: await find(true) };
}
