import type { Problem } from "@/lib/base/errors";
import { cutOffFor } from "@/lib/dispatch/booked-lanes";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { type ReportedOrder, dayOfOrder } from "@/lib/settlement/orders/reported-orders";
import { settlesOnRecord } from "../record/record-lock";
import type { ReportSlot } from "../reports/find-report";

/**
 * Why these orders of a report cannot be added, changed or removed just now. An order is fixed while an accepted tour
 * counts on it, and for members from its cut-off to the end of its day. On the record basis, the past is the record's.
 */
export async function dispatchLocks(
  tx: Tx,
  { period, carrier, byAdmin }: Pick<ReportSlot, "period" | "carrier"> & { byAdmin: boolean },
  orders: readonly ReportedOrder[],
): Promise<Problem[]> {
  const { from, now, today, cutOff } = await dispatchSettings(tx);
  if (from === null || orders.length === 0) return [];
  const accepted = await tx.tourLoad.findMany({
    where: { periodId: period.id, carrierId: carrier.id, tour: { status: { in: ["accepted", "started"] } } },
    select: { reference: true },
  });
  const held = new Set(accepted.map(({ reference }) => reference));
  const recorded = await tx.tourLoad.findMany({
    where: { periodId: period.id, carrierId: carrier.id, status: { not: "planned" }, day: { gte: today } },
    select: { reference: true },
  });
  const gone = new Set(recorded.map(({ reference }) => reference));
  const onRecord = await settlesOnRecord(tx, period);
  const causes = orders.flatMap((order) => {
    const [day, name] = [dayOfOrder(order), `The order ${order.reference}`];
    if (held.has(order.reference))
      return `${name} is on an accepted tour. Its carrier or the admin must give that tour up first.`;
    if (gone.has(order.reference)) return `${name} is on the record as carried or outsourced.`;
    if (day < today) return onRecord ? `${name} lies in the past, for which the record counts.` : [];
    return !byAdmin && day >= from && now >= cutOffFor(day, cutOff)
      ? `${name} is past its cut-off, which was at ${cutOff} on the day before. Ask the admin.`
      : [];
  });
  return [...new Set(causes)].map((cause) => ({ cause }));
}
