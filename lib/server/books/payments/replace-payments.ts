import { owedBy } from "@/lib/invoices/documents";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import { stillToSend, amountDue } from "@/lib/settlement/books";
import { clearAgainstOpen, clearThroughAccount } from "@/lib/settlement/payments";
import type { PreparedInvoices, SettlementKey } from "../invoices/prepare-invoices";
import { storePayments } from "./book-payment";
import { openPayments } from "./final-payments";

/** Gives a settlement that is becoming final the payments for what it comes to: with tax, and for a correction the change. */
export async function replacePayments(
  tx: Tx,
  { id, periodId, revision }: SettlementKey,
  { form, documents }: PreparedInvoices,
): Promise<void> {
  const lines = await tx.settlementLine.findMany({ where: { settlementId: id }, include: { carrier: true } });
  const earlier = await tx.settlementLine.findMany({ where: { settlement: { periodId, revision: revision - 1 } } });
  const due = lines.map(({ carrier, balance, adjustment }) => {
    const previous = earlier.find(({ carrierId }) => carrierId === carrier.id);
    const tax = owedBy(
      documents.filter((document) => document.carrier.id === carrier.id),
      "tax",
    );
    return { code: carrier.code, balance: amountDue({ balance, adjustment, previous, tax }) };
  });
  const isDirect = !form && (await settingsOf(tx)).paymentRoute === "direct";
  const open = isDirect
    ? (await openPayments(tx, undefined)).map((payment) => ({ ...payment, amount: stillToSend(payment) }))
    : [];
  const transfers = isDirect ? clearAgainstOpen(due, open) : clearThroughAccount(due);
  await tx.payment.deleteMany({ where: { settlementId: id } });
  await storePayments(tx, id, transfers, Object.fromEntries(lines.map(({ carrier }) => [carrier.code, carrier.id])));
}
