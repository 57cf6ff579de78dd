import type { AuditEvent } from "@/lib/audit/events";
import { abs } from "@/lib/base/money";
import { type Author, record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import type { Remittance } from "@/lib/server/generated/client";
import { remittanceSeal } from "../settlements/seal";
import { CLEARING_NAME } from "./book-payment";

type NewRemittance = Omit<Remittance, "id" | "isSetOff"> & { isSetOff?: boolean };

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

/** Money that is taken back has to be sent again, so the payer's word that it is on its way ends. */
export async function storeRemittance(tx: Tx, data: NewRemittance): Promise<Remittance> {
  if (data.amount < 0n) await tx.sentMark.deleteMany({ where: { paymentId: data.paymentId } });
  return tx.remittance.create({ data });
}

/** One of several in a write. Each has its own audit entry, which `verify` looks for. */
export async function addRemittance(
  tx: Tx,
  author: Author & { name: string },
  data: Omit<NewRemittance, "recordedBy">,
): Promise<Remittance> {
  const remittance = await storeRemittance(tx, { ...data, recordedBy: author.name });
  await record(
    tx,
    author,
    data.amount > 0n ? "payment.recorded" : "payment.taken_back",
    await paymentEvent(tx, remittance),
  );
  return remittance;
}
