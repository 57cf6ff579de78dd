import { type Day, toDay } from "@/lib/base/dates";
import type { BankAccount } from "@/lib/files/export/bank";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import { storedBank } from "@/lib/server/core/stored/bookkeeping";
import { Prisma } from "@/lib/server/generated/client";
import { type PeriodView, toPeriodView } from "@/lib/server/periods/find-period";
import { type BookPayment, referenceOf } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";
import { WITH_PARTIES, toBookPayment } from "./book-payment";

/** A payment of a final settlement. */
export interface FinalPayment extends BookPayment {
  settlementId: string;
  period: PeriodView;
  reference: string;
  dueOn: Day;
  payerId: string | null;
  payeeId: string | null;
}

const PAID_SHOWN = 25;

/** Those that a carrier makes or gets, or without one all: the outstanding ones oldest first, or the latest paid ones. */
export async function findPaymentIds(
  tx: Tx,
  carrierId: string | undefined,
  which: "outstanding" | "paid",
): Promise<string[]> {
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

/** Oldest first. */
export async function finalPayments(tx: Tx, where: Prisma.PaymentWhereInput): Promise<FinalPayment[]> {
  const rows = await tx.payment.findMany({
    where: { ...where, settlement: { status: "final" } },
    include: { ...WITH_PARTIES, settlement: { select: { dueOn: true, period: true, revision: true } } },
    orderBy: [{ settlement: { number: "asc" } }, { id: "asc" }],
  });
  return rows.map((row) => {
    const [payment, { settlementId, payerId, payeeId, settlement }] = [toBookPayment(row), row];
    const period = toPeriodView(settlement.period);
    const reference = referenceOf({ period, revision: settlement.revision }, payment.payer, payment.payee);
    return {
      ...payment,
      settlementId,
      payerId,
      payeeId,
      period,
      reference,
      dueOn: toDay(settlement.dueOn ?? new Date()),
    };
  });
}

export async function openPayments(tx: Tx, carrierId: string | undefined): Promise<FinalPayment[]> {
  return finalPayments(tx, { id: { in: await findPaymentIds(tx, carrierId, "outstanding") } });
}

/** Each party's bank account, by its code. */
export async function loadBankAccounts(tx: Tx): Promise<Map<string, BankAccount | null>> {
  const carriers = await tx.carrier.findMany({ select: { code: true, bank: true } });
  return new Map(carriers.map(({ code, bank }) => [code, storedBank(bank)])).set(CLEARING, (await settingsOf(tx)).bank);
}
