import type { AuditEvent } from "@/lib/audit/events";
import { abs } from "@/lib/base/money";
import type { Tx } from "@/lib/server/core/db";
import type { Remittance } from "@/lib/server/generated/client";
import { remittanceSeal } from "../settlements/seal";
import { CLEARING_NAME } from "./book-payment";

/** What the audit log keeps of money that was recorded, or taken back. */
export async function paymentEvent(tx: Tx, remittance: Remittance): Promise<AuditEvent<"payment.recorded">> {
  const { payer, payee, settlement } = await tx.payment.findUniqueOrThrow({
    where: { id: remittance.paymentId },
    select: { payer: true, payee: true, settlement: { select: { period: true } } },
  });
  return {
    period: settlement.period,
    carriers: [payer, payee].flatMap((party) => party?.code ?? []),
    from: payer?.name ?? CLEARING_NAME,
    to: payee?.name ?? CLEARING_NAME,
    amount: abs(remittance.amount),
    paidOn: remittance.paidOn,
    note: remittance.note,
    remittance: remittanceSeal(remittance),
  };
}
