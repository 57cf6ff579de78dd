import { countDays } from "@/lib/base/dates";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { onceInState, stateOfBooks } from "@/lib/server/core/state-of-books";
import type { Period, ReportStatus } from "@/lib/server/generated/client";
import { ownDaysOf, rangeOf } from "@/lib/server/network/carriers/membership";
import { termsOn, pricesOf } from "@/lib/server/network/terms/terms-view";
import { priceAtTariff } from "@/lib/settlement/at-tariff";
import { isSettled } from "@/lib/settlement/calendar";
import { totalCost } from "@/lib/settlement/cost-report";
import { flagReport, type ReportTotals, describeLeftOut, flagOrders } from "@/lib/settlement/report-checks";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { formatsFor } from "@/lib/text/format";
import { type OrderTotals, orderTotals, trucksInPeriod } from "../orders/report-orders";
import { plannedWorkloads } from "../plans/planned-workloads";
import { recordFlags } from "../record/compare-record";
import { hasLoads } from "../record/coverage";
import { settlesOnRecord } from "../record/record-lock";
import { contractedLanesOf, lanesOfReport } from "./report-lanes";

const PERIODS_OF_HISTORY = 6;

/**
 * By carrier id, what looks out of line in each report that is handed in, until the period is settled.
 * For overseers' eyes only.
 */
export async function flagReports(tx: Tx, period: Period): Promise<Map<string, string[]>> {
  const flags = new Map<string, string[]>();
  if (await settlesOnRecord(tx, period)) return flags;
  // Only a report that was late can still be waiting in a settled period.
  const open: ReportStatus[] = isSettled(period) ? ["submitted"] : ["submitted", "approved"];
  if ((await tx.report.count({ where: { periodId: period.id, status: { in: open } } })) === 0) return flags;

  const past = await tx.period.findMany({
    where: { startsOn: { lt: period.startsOn } },
    orderBy: { startsOn: "desc" },
    take: PERIODS_OF_HISTORY,
  });
  const reports = await tx.report.findMany({
    where: {
      OR: [
        { periodId: period.id, status: { in: ["submitted", "approved"] } },
        { periodId: { in: past.map(({ id }) => id) }, status: "approved", period: { recordClosed: false } },
      ],
    },
    include: { period: true, carrier: true },
  });
  const [alliance, terms] = [await getAlliance(tx), await termsOn(tx, period.startsOn)];
  const prices = terms && pricesOf(terms, period, alliance);
  const { routesOrders } = SOURCE_TRAITS[period.source];
  const capacity = terms?.capacity ?? 0;
  const volumes = await tx.$queryRaw<{ id: string; trips: number; pallets: number }[]>`
    SELECT "reportId" AS id, sum(trips)::float8 AS trips, sum(coalesce(pallets, trips * ${capacity}::float8)) AS pallets
    FROM "ReportLane" WHERE "reportId" = ANY(${reports.map(({ id }) => id)}) GROUP BY 1`;
  const volumeOf = new Map(volumes.map((volume) => [volume.id, volume]));
  const ordered = new Map<string, OrderTotals>();
  for (const { id, carrier, period } of reports) {
    if (!SOURCE_TRAITS[period.source].routesOrders) continue;
    const totals = await orderTotals(tx, id, ownDaysOf(carrier, period));
    ordered.set(id, totals);
    volumeOf.set(id, { id, trips: totals.orders, pallets: totals.pallets });
  }
  const totalsOf = (report: (typeof reports)[0]): ReportTotals => ({
    days: countDays(ownDaysOf(report.carrier, report.period)),
    cost: Number(totalCost(report)),
    km: report.loadedKm + report.emptyKm,
    trips: volumeOf.get(report.id)?.trips ?? 0,
    pallets: volumeOf.get(report.id)?.pallets ?? 0,
  });

  const formats = formatsFor(alliance);
  const planned = await plannedWorkloads(tx, period.id, "released");
  const current = reports.filter(({ periodId }) => periodId === period.id);
  const checked = current.filter(({ status }) => open.includes(status));
  const contracted = await contractedLanesOf(
    tx,
    checked.map(({ carrier }) => carrier),
    period,
  );
  const hasRecord = await hasLoads(tx, period.id);
  for (const report of checked) {
    const lanes = contracted[report.carrierId];
    const workload = planned.get(report.carrier.code);
    const yardsticks = {
      history: reports.filter((other) => other.carrierId === report.carrierId && other !== report).map(totalsOf),
      peers: current.filter((other) => other !== report).map(totalsOf),
      contracts: {
        trips: lanes.reduce((total, lane) => total + lane.trips, 0),
        pallets: lanes.reduce((total, lane) => total + (lane.pallets ?? lane.trips * capacity), 0),
      },
      capacity,
      atTariff: prices && Number(priceAtTariff({ activity: report, tourActivity: report }, prices)),
      plannedKm: workload ? workload.loadedKm + workload.emptyKm : null,
    };
    const recorded = hasRecord ? await recordFlags(tx, period, report.carrier, report) : [];
    const orders = ordered.get(report.id);
    if (routesOrders && orders) {
      const hasFleet = (await trucksInPeriod(tx, report.carrier, period)) > 0;
      // Contracts, their plan and the size of a lane's truck say nothing about orders.
      const general = flagReport(
        totalsOf(report),
        { ...yardsticks, contracts: null, plannedKm: null, capacity: 0 },
        formats,
      );
      flags.set(report.carrierId, [...recorded, ...general, ...flagOrders(report, { ...orders, hasFleet })]);
      continue;
    }
    const ownDays = ownDaysOf(report.carrier, period);
    const isPartMember = countDays(ownDays) < countDays(rangeOf(period));
    const leftOut = isPartMember && describeLeftOut(await lanesOfReport(tx, report.id), ownDays);
    flags.set(report.carrierId, [
      ...recorded,
      ...flagReport(totalsOf(report), yardsticks, formats),
      ...(leftOut ? [leftOut] : []),
    ]);
  }
  return flags;
}

/** The same for readers within a `snapshot`. */
export async function flagsShown(tx: Tx, period: Period): Promise<Map<string, string[]>> {
  return onceInState(await stateOfBooks(tx), ["flags", period.id], () => flagReports(tx, period));
}
