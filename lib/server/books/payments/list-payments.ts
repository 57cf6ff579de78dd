import { today, toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Money, sum } from "@/lib/base/money";
import type { ExportFile } from "@/lib/files/export/formats";
import { sepaOrder } from "@/lib/files/export/sepa";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { type Page, pageOf } from "@/lib/server/core/paging";
import { stillToSend } from "@/lib/settlement/books";
import { type PaymentStatus, paymentStatus } from "@/lib/settlement/payments";
import { setOffs } from "@/lib/settlement/set-off";
import { type FinalPayment, loadBankAccounts, openPayments, findPaymentIds, finalPayments } from "./final-payments";

export interface DuePayment extends FinalPayment {
  status: PaymentStatus;
  payeeIban: string | null;
  /** The admin records any payment; a manager, those that its carrier receives. */
  mayRecord: boolean;
  /** The admin marks any payment as sent; a manager, those that its carrier makes. */
  maySend: boolean;
}

export interface Outstanding extends Page<DuePayment> {
  /** What the carrier, or without one the clearing account, has still to send. */
  toSend: { ids: string[]; amount: Money };
  /** What two parties owe each other both ways, counted once. */
  offsettable: Money;
}

async function asDue(tx: Tx, { role, carrierId }: Actor, payments: FinalPayment[]): Promise<DuePayment[]> {
  if (payments.length === 0) return [];
  const accounts = await loadBankAccounts(tx);
  const actsFor = (party: string | null): boolean => role === "admin" || (role === "manager" && party === carrierId);
  return payments.map((payment) => ({
    ...payment,
    status: paymentStatus(payment, payment.dueOn, today()),
    payeeIban: accounts.get(payment.payee)?.iban ?? null,
    mayRecord: actsFor(payment.payeeId),
    maySend: actsFor(payment.payerId),
  }));
}

function sentBy(open: FinalPayment[], carrierId: string | undefined): FinalPayment[] {
  return open.filter((payment) => payment.payerId === (carrierId ?? null) && stillToSend(payment) > 0n);
}

/** The page `due` of the final settlements' payments that are still to be made, oldest first. */
export function listOutstanding(actor: Actor, input: Input): Promise<Outstanding> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const open = await openPayments(tx, carrierId);
    const [page, own] = [pageOf(open, input.due), sentBy(open, carrierId)];
    return {
      ...page,
      rows: await asDue(tx, actor, page.rows),
      toSend: { ids: own.map(({ id }) => id), amount: sum(own.map(stillToSend)) },
      offsettable: sum(setOffs(open).map(({ amount }) => amount)),
    };
  });
}

/** The latest payments that have been made in full. */
export function listPaid(actor: Actor, input: Input): Promise<DuePayment[]> {
  return snapshot(async (tx) => {
    const ids = await findPaymentIds(tx, await carrierFilter(tx, actor, input.carrier), "paid");
    const paid = await finalPayments(tx, { id: { in: ids } });
    return asDue(
      tx,
      actor,
      paid.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
    );
  });
}

/** One SEPA file for all that a carrier, or without one the clearing account, has still to send. */
export function exportDue(actor: Actor, input: Input): Promise<ExportFile> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const own = sentBy(await openPayments(tx, carrierId), carrierId);
    if (own.length === 0) throw new AppError("conflict", "Nothing is left to pay that is not marked as sent.");
    const [alliance, accounts, now] = [await getAlliance(tx), await loadBankAccounts(tx), new Date()];
    // With one settlement it is the order that the period's own file makes, and a bank must see that.
    const subject = [...new Set(own.map(({ settlementId }) => settlementId))].join(" ");
    const transfers = own.map((payment) => ({ ...payment, amount: stillToSend(payment) }));
    const xml = sepaOrder(subject, transfers, alliance, {
      now,
      allianceName: alliance.name,
      bank: (party) => accounts.get(party) ?? null,
    });
    return {
      fileName: `sepa-due-${toDay(now)}.xml`,
      contentType: "application/xml; charset=utf-8",
      content: new TextEncoder().encode(xml),
    };
  });
}
