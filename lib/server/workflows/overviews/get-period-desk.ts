import type { Money } from "@/lib/base/money";
import { OVERSEERS } from "@/lib/base/roles";
import { findEstimates } from "@/lib/server/books/approvals/estimates";
import { PROVENANCE, isOutdated, readiness } from "@/lib/server/books/settlements/staleness";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import { findLatestRun } from "@/lib/server/core/jobs/active-run";
import { toRunView, type RunView } from "@/lib/server/core/jobs/run-view";
import type { SettlementStatus } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { termsOn, type TermsView } from "@/lib/server/network/terms/terms-view";
import { findPeriod, toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import type { ReportState } from "@/lib/server/periods/reports/find-report";
import { flagsShown } from "@/lib/server/periods/reports/flag-reports";
import { validIn } from "@/lib/server/periods/reports/report-lanes";
import { isSettled } from "@/lib/settlement/calendar";
import { totalCost } from "@/lib/settlement/cost-report";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

export interface DeskReport {
  carrierId: string;
  code: string;
  name: string;
  state: ReportState;
  version: number;
  /** One of these is 0, as the source has it. */
  lanes: number;
  orders: number;
  cost: Money | null;
  isEstimated: boolean;
  /** The cost of the estimate that stands in for it, once that is known. */
  estimate: Money | null;
  /** Without contract lanes in the period, there is nothing to estimate from. */
  hasContracts: boolean;
  flags: string[];
}

/** All that the admin needs to take one period from reports to a settlement. */
export interface PeriodDesk {
  period: PeriodView;
  terms: TermsView | null;
  reports: DeskReport[];
  /** Whether any reported lane has days. */
  hasDates: boolean;
  costTable: { fileName: string; members: string[]; uploadedAt: Date } | null;
  /** Why a settlement cannot run yet. */
  obstacles: string[];
  run: RunView | null;
  settlement: {
    status: SettlementStatus;
    revision: number;
    stale: boolean;
    realisedSavings: Money;
    computedAt: Date;
  } | null;
}

export async function getPeriodDesk(actor: Actor, periodId: string): Promise<PeriodDesk> {
  requireRole(actor, ...OVERSEERS);
  return snapshot(async (tx) => {
    const period = await findPeriod(tx, actor, periodId);
    const stored = await tx.report.findMany({ where: { periodId } });
    // Prisma's `_count` on the reports would count the lanes of every period there is.
    const laneCounts = await tx.reportLane.groupBy({
      by: "reportId",
      where: { reportId: { in: stored.map(({ id }) => id) } },
      _count: true,
    });
    const { routesOrders } = SOURCE_TRAITS[period.source];
    const orderCounts = await tx.reportOrder.groupBy({
      by: "reportId",
      where: { reportId: { in: routesOrders ? stored.map(({ id }) => id) : [] } },
      _count: true,
    });
    const estimates = await findEstimates(tx, period);
    const contracted = await tx.carrier.findMany({
      where: { contracts: { some: validIn(period) } },
      select: { id: true },
    });
    const flags = await flagsShown(tx, period);
    const reports = (await membersOf(tx, period)).map(({ id, code, name }): DeskReport => {
      const report = stored.find(({ carrierId }) => carrierId === id);
      const estimate = estimates.get(id);
      const base = {
        carrierId: id,
        code,
        name,
        isEstimated: estimate !== undefined,
        estimate: estimate && "member" in estimate ? BigInt(estimate.member.reportedCost) : null,
        hasContracts: !routesOrders && contracted.some((carrier) => carrier.id === id),
        flags: flags.get(id) ?? [],
      };
      if (!report) return { ...base, state: "missing", version: 0, lanes: 0, orders: 0, cost: null };
      return {
        ...base,
        state: report.status,
        version: report.version,
        lanes: routesOrders ? 0 : (laneCounts.find(({ reportId }) => reportId === report.id)?._count ?? 0),
        orders: orderCounts.find(({ reportId }) => reportId === report.id)?._count ?? 0,
        cost: totalCost(report),
      };
    });
    const gathered = isSettled(period) ? null : await readiness(tx, period);
    const run = await findLatestRun(tx, { kind: "settlement", periodId });
    const settlement = await tx.settlement.findFirst({
      where: { periodId, status: gathered ? { not: "final" } : "final" },
      orderBy: { revision: "desc" },
      select: { revision: true, realisedSavings: true, computedAt: true, ...PROVENANCE },
    });
    return {
      period: toPeriodView(period),
      terms: await termsOn(tx, period.startsOn),
      reports,
      hasDates:
        (await tx.reportLane.count({
          where: { reportId: { in: stored.map(({ id }) => id) }, dayTrips: { isEmpty: false } },
        })) > 0,
      costTable: await tx.costTable.findUnique({
        where: { periodId },
        select: { fileName: true, members: true, uploadedAt: true },
      }),
      obstacles: gathered?.obstacles ?? [],
      run: run && toRunView(run),
      settlement: settlement && {
        ...settlement,
        stale: gathered !== null && isOutdated(settlement, gathered.digest),
      },
    };
  });
}
