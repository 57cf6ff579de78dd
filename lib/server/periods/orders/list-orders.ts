import { type DayRange, isDayIn } from "@/lib/base/dates";
import type { Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { type Page, matching, pageWindow } from "@/lib/server/core/paging";
import { Prisma } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { type ReportedOrder, bareOrder } from "@/lib/settlement/orders/reported-orders";
import { type PeriodView, toPeriodView } from "../find-period";
import { type ReportState, findReport } from "../reports/find-report";
import { ordersLock } from "./prepare-orders";
import { type OrderTotals, orderTotals, trucksInPeriod } from "./report-orders";

export interface OrderList extends Page<ReportedOrder & { isLeftOut: boolean }> {
  period: PeriodView;
  carrier: { id: string; code: string; name: string };
  state: ReportState;
  version: number;
  /** Why they cannot be changed just now. */
  lock: string | null;
  ownDays: DayRange;
  totals: OrderTotals;
  trucks: number;
}

/** A page of one report's orders, by the day of their pickup. `q` searches them, and `leftOut` keeps those that do not count. */
export function listOrders(actor: Actor, input: Input): Promise<OrderList> {
  return snapshot(async (tx) => {
    const slot = await findReport(tx, actor, input);
    const { period, carrier, report } = slot;
    const ownDays = ownDaysOf(carrier, period);
    const where: Prisma.ReportOrderWhereInput = {
      reportId: report?.id ?? "",
      OR: [
        { reference: matching(input) },
        { origin: matching(input) },
        { destination: matching(input) },
        { day: matching(input) },
      ],
      ...(input.leftOut ? { NOT: { day: { gte: ownDays.startsOn, lte: ownDays.endsOn } } } : {}),
    };
    const total = await tx.reportOrder.count({ where });
    const { page, ...window } = pageWindow(input, total);
    const rows = await tx.reportOrder.findMany({ where, orderBy: [{ day: "asc" }, { reference: "asc" }], ...window });

    return {
      ...{ total, page, ownDays, period: toPeriodView(period), lock: ordersLock(slot) },
      rows: rows.map((order) => ({ ...bareOrder(order), isLeftOut: !isDayIn(order.day, ownDays) })),
      carrier: { id: carrier.id, code: carrier.code, name: carrier.name },
      state: report?.status ?? "missing",
      version: report?.version ?? 0,
      totals: await orderTotals(tx, report?.id, ownDays),
      trucks: await trucksInPeriod(tx, carrier, period),
    };
  });
}
