import { digestOf, sha256 } from "@/lib/base/digest";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Remittance } from "@/lib/server/generated/client";
import { sealedInvoices } from "../invoices/book-invoice";

/** A digest of everything a settlement stores. It goes into the audit log at finalising, and `verify` checks it. */
export async function settlementSeal(tx: Tx, id: string): Promise<string> {
  const stored = await tx.settlement.findUniqueOrThrow({
    where: { id },
    include: { period: true, lines: { orderBy: { carrierId: "asc" } }, payments: { orderBy: { id: "asc" } } },
  });
  // Named one by one, so that a column added later leaves old seals intact.
  const { revision, rule, ruleVersion, basis, priceIndex, stability, standAloneCost, costBorne, plannedSavings } =
    stored;
  const { currency, currencyDigits, units } = await getAlliance(tx);
  return digestOf([
    [currency, currencyDigits, units],
    [stored.period.startsOn, stored.period.endsOn, revision, rule, ruleVersion, basis, priceIndex.toFixed(), stability],
    [standAloneCost, costBorne, plannedSavings, stored.realisedSavings, stored.reason, stored.overrideReason],
    [stored.number, stored.dueOn, stored.finalisedAt, stored.finalisedBy],
    [
      stored.inputs,
      stored.settings,
      stored.allocation,
      stored.allCosts && sha256(stored.allCosts),
      stored.someCosts,
      stored.plan,
      ...(stored.tours === null ? [] : [stored.tours]),
      ...(stored.aloneTours === null ? [] : [stored.aloneTours]),
    ],
    stored.lines.map((line) => [
      line.carrierId,
      line.standAloneCost,
      line.plannedShare,
      line.share,
      line.costBorne,
      line.balance,
      line.revenue,
      line.adjustment,
      line.estimated,
    ]),
    stored.payments.map((payment) => [payment.id, payment.payerId, payment.payeeId, payment.amount]),
    ...(stored.paysItself ? ["paysItself"] : []),
    ...(stored.invoiceForm ? [stored.invoiceForm, await sealedInvoices(tx, id)] : []),
  ]);
}

export function remittanceSeal({ id, paymentId, amount, paidOn, note, recordedBy }: Remittance): string {
  return digestOf([id, paymentId, amount, paidOn, note, recordedBy]);
}
