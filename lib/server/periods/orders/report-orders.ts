import { compareCodes } from "@/lib/base/codes";
import type { DayRange } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { total } from "@/lib/game/vectors";
import type { Tx } from "@/lib/server/core/db";
import type { ReportOrder, Carrier, Period } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { findFleets } from "@/lib/server/network/fleets/list-fleets";
import { fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";
import { type ReportedOrder, bareOrder, dayOfOrder } from "@/lib/settlement/orders/reported-orders";

/** In the order of their references, which no collation can change. */
export async function ordersOfReport(tx: Tx, reportId: string): Promise<ReportOrder[]> {
  return (await tx.reportOrder.findMany({ where: { reportId } })).sort((a, b) =>
    compareCodes(a.reference, b.reference),
  );
}

/** A month of orders would be a million parameters, so they go in as one JSON value. */
export async function insertOrders(tx: Tx, reportId: string, orders: readonly ReportedOrder[]): Promise<void> {
  const rows = orders.map((order) => ({
    ...bareOrder(order),
    reportId,
    day: dayOfOrder(order),
    revenue: order.revenue?.toString(),
  }));
  await tx.$executeRaw`
    INSERT INTO "ReportOrder" SELECT * FROM jsonb_populate_recordset(NULL::"ReportOrder", ${JSON.stringify(rows)}::jsonb)`;
}

export async function removeOrders(tx: Tx, reportId: string, references: string[]): Promise<void> {
  await tx.$executeRaw`DELETE FROM "ReportOrder" WHERE "reportId" = ${reportId} AND reference = ANY(${references})`;
}

export interface OrderTotals {
  /** Those that count, and those that lie outside their carrier's membership. */
  orders: number;
  leftOut: number;
  pallets: number;
  /** Null unless every one that counts has a revenue. */
  revenue: Money | null;
}

export async function orderTotals(tx: Tx, reportId: string | undefined, ownDays: DayRange): Promise<OrderTotals> {
  if (!reportId) return { orders: 0, leftOut: 0, pallets: 0, revenue: null };
  const { _count, _sum } = await tx.reportOrder.aggregate({
    where: { reportId, day: { gte: ownDays.startsOn, lte: ownDays.endsOn } },
    _count: { _all: true, revenue: true },
    _sum: { pallets: true, revenue: true },
  });
  return {
    orders: _count._all,
    leftOut: (await tx.reportOrder.count({ where: { reportId } })) - _count._all,
    pallets: Math.round(100 * (_sum.pallets ?? 0)) / 100,
    revenue: _count.revenue === _count._all ? _sum.revenue : null,
  };
}

/** How many trucks a carrier has in a period, as its fleets stand today. */
export async function trucksInPeriod(tx: Tx, carrier: Carrier, period: Period): Promise<number> {
  const fleets = fleetsInPeriod(
    carrier.code,
    await findFleets(tx, { carrierId: carrier.id }),
    ownDaysOf(carrier, period),
  );
  return total(fleets.map(({ trucks }) => trucks));
}
