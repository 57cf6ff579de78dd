import { inFixedOrder, differs } from "@/lib/base/digest";
import type { Lane } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";
import type { ReportLane, Carrier } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { toReportedLane } from "@/lib/server/periods/reports/report-lanes";
import { activityOf, totalCost, tourActivityOf } from "@/lib/settlement/cost-report";
import { toRoutedOrder } from "@/lib/settlement/orders/reported-orders";
import { splitByMembership, toLane, needingTrucks } from "@/lib/settlement/reported-lanes";
import { sourceOf } from "@/lib/settlement/sources";
import { inputsOfRevision } from "../corrections/compare-with-final";
import { countedOrders } from "../sources/orders";

/** A settled period's reports must be those of its last revision, since the next correction would start from them. */
export async function verifyReports(
  tx: Tx,
  periodId: string,
  revision: number,
  report: (row: string, fault: string) => void,
): Promise<void> {
  const { members, source, tariff } = await inputsOfRevision(tx, periodId, revision);
  const settledLanes = sourceOf(source).lanes(source);
  const period = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
  const counted = ({ lanes, carrier }: { lanes: ReportLane[]; carrier: Carrier }): Lane[] => {
    const rows = splitByMembership(lanes.map(toReportedLane), ownDaysOf(carrier, period)).counted;
    return needingTrucks(
      rows.map((row) => toLane(carrier.code, row)),
      tariff.maxWait !== undefined,
    );
  };
  const reports = await tx.report.findMany({
    where: { periodId },
    include: { carrier: true, lanes: true, orders: true },
  });
  for (const { code, reportedCost, activity, tourActivity } of members.filter((member) => !member.estimated)) {
    const stored = reports.find(({ carrier }) => carrier.code === code);
    const lanes = settledLanes && inFixedOrder(settledLanes.filter(({ carrier }) => carrier === code));
    const now = stored && [totalCost(stored), activityOf(stored), lanes && inFixedOrder(counted(stored))];
    const orders = sourceOf(source)
      .orders(source)
      ?.filter(({ carrier }) => carrier === code);
    const routed =
      orders &&
      stored &&
      countedOrders(stored.orders, ownDaysOf(stored.carrier, period)).map((order) => toRoutedOrder(code, order));
    const toured = tourActivity && stored && tourActivityOf(stored);
    if (differs([now, routed, toured], [[reportedCost, activity, lanes], orders, tourActivity]))
      report(`Report ${code}`, "is not the one that was settled");
  }
}
