import { compareCodes } from "@/lib/base/codes";
import { type DayRange, isDayIn } from "@/lib/base/dates";
import { inFixedOrder, differs } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import type { Fleet, Order } from "@/lib/routing/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { ReportOrder } from "@/lib/server/generated/client";
import { ownDaysOf, rangeOf, membershipNear } from "@/lib/server/network/carriers/membership";
import { findFleets } from "@/lib/server/network/fleets/list-fleets";
import { loadSites } from "@/lib/server/network/places/load-sites";
import { tourActivityOf } from "@/lib/settlement/cost-report";
import { fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";
import { toRoutedOrder } from "@/lib/settlement/orders/reported-orders";
import { type OrdersData, daysAsMember, membershipIn } from "@/lib/settlement/sources/orders";
import { inputsOfRevision } from "../corrections/compare-with-final";
import type { Gathering, Gatherer } from "./gatherer";
import { reportedMember } from "./reported-figures";

/** A report's orders on these days, in a fixed order. */
export function countedOrders(rows: readonly ReportOrder[], ownDays: DayRange): ReportOrder[] {
  return rows.filter(({ day }) => isDayIn(day, ownDays)).sort((a, b) => compareCodes(a.reference, b.reference));
}

/** What a correction keeps, so that a truck sold or a terminal moved since cannot rewrite the past. */
async function settledBefore(
  tx: Tx,
  { period, revision }: Gathering,
): Promise<{ data: OrdersData; members: string[] } | null> {
  if (revision === 1 || period.correctsGeography) return null;
  const { source, members } = await inputsOfRevision(tx, period.id, revision - 1);
  return source.kind === "orders" ? { data: source, members: members.map(({ code }) => code) } : null;
}

export const ORDERS_GATHERER: Gatherer<"orders"> = {
  obstacles: async () => [],

  async readReports(tx, period) {
    const byReport = groupBy(
      await tx.reportOrder.findMany({ where: { report: { periodId: period.id } } }),
      ({ reportId }) => reportId,
    );
    return (carrier, report) => {
      const counted = countedOrders(byReport.get(report.id) ?? [], ownDaysOf(carrier, period));
      return {
        member: { ...reportedMember(carrier.code, report, counted), tourActivity: tourActivityOf(report) },
        lanes: [],
        orders: counted.map((order): Order => toRoutedOrder(carrier.code, order)),
      };
    };
  },

  async gather(tx, gathering) {
    const { period, members, orders } = gathering;
    const [whole, then] = [rangeOf(period), await settledBefore(tx, gathering)];
    const today = groupBy(await findFleets(tx, {}), ({ carrierId }) => carrierId);
    const fleets = members.flatMap(({ id, code }): Fleet[] =>
      then?.members.includes(code)
        ? then.data.fleets.filter(({ carrier }) => carrier === code)
        : inFixedOrder(fleetsInPeriod(code, today.get(id) ?? [], whole)),
    );
    const memberships = members.map((member) => {
      // Someone who gives notice after a period is final was free to drive its last tours.
      const isKept =
        then?.members.includes(member.code) &&
        !differs(daysAsMember(then.data, member.code), ownDaysOf(member, period));
      return [
        member.code,
        then && isKept ? membershipIn(then.data, member.code) : membershipNear(member, whole),
      ] as const;
    });

    return {
      kind: "orders",
      ...{ units: (await getAlliance(tx)).units, period: whole, orders, fleets },
      ...(await loadSites(tx, { orders, fleets }, then?.data)),
      memberships: Object.fromEntries(memberships),
    };
  },

  loadTable: async () => null,
};
