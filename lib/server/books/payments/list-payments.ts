import { today, toDay, type Day } from "@/lib/base/dates";
import type { Actor } from "@/lib/server/core/access";
import { snapshot, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { pageOf, type Page } from "@/lib/server/core/paging";
import { Prisma } from "@/lib/server/generated/client";
import { toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import type { BookPayment } from "@/lib/settlement/books";
import { paymentStatus, type PaymentStatus } from "@/lib/settlement/payments";
import { toBookPayment, WITH_PARTIES } from "./book-payment";

export interface DuePayment extends BookPayment {
  period: PeriodView;
  dueOn: Day;
  status: PaymentStatus;
  /** The admin records any payment; a manager, those that its carrier receives. */
  mayRecord: boolean;
}

const PAID_SHOWN = 25;

/**
 * The ids of the final settlements' payments that a carrier makes or gets, or without one of all: those still to be
 * made, oldest first, or the latest paid ones.
 */
async function findIds(tx: Tx, carrierId: string | undefined, which: "outstanding" | "paid"): Promise<string[]> {
  const party = carrierId === undefined ? Prisma.empty : Prisma.sql`AND ${carrierId} IN (p."payerId", p."payeeId")`;
  const chosen =
    which === "paid"
      ? Prisma.sql`p.amount <= paid ORDER BY s.number DESC, p.id LIMIT ${PAID_SHOWN}`
      : Prisma.sql`p.amount > paid ORDER BY s.number, p.id`;
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM "Payment" p JOIN "Settlement" s ON s.id = p."settlementId",
      LATERAL (SELECT coalesce(sum(amount), 0) AS paid FROM "Remittance" WHERE "paymentId" = p.id) r
    WHERE s.status = 'final' ${party} AND ${chosen}`;
  return rows.map(({ id }) => id);
}

/** In the order of the ids. */
async function loadPayments(tx: Tx, actor: Actor, ids: string[]): Promise<DuePayment[]> {
  if (ids.length === 0) return [];
  const rows = await tx.payment.findMany({
    where: { id: { in: ids } },
    include: { ...WITH_PARTIES, settlement: { select: { dueOn: true, period: true } } },
  });
  return rows
    .sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
    .map((row) => {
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

/** The page `due` of the final settlements' payments that are still to be made, oldest first. */
export function listOutstanding(actor: Actor, input: Input): Promise<Page<DuePayment>> {
  return snapshot(async (tx) => {
    const ids = pageOf(await findIds(tx, await carrierFilter(tx, actor, input.carrier), "outstanding"), input.due);
    return { ...ids, rows: await loadPayments(tx, actor, ids.rows) };
  });
}

/** The latest payments that have been made in full. */
export function listPaid(actor: Actor, input: Input): Promise<DuePayment[]> {
  return snapshot(async (tx) => {
    const ids = await findIds(tx, await carrierFilter(tx, actor, input.carrier), "paid");
    return loadPayments(tx, actor, ids);
  });
}
