import { isSettled } from "@/lib/settlement/calendar";
import { notFound, ownCarrierId, type Actor } from "../access";
import { isMember } from "../carriers/membership";
import { db } from "../db";
import type { ReportState } from "../reports/find-report";
import { toPeriodView, UNSETTLED, visiblePeriods, type PeriodView } from "./find-period";

export interface CalendarPeriod extends PeriodView {
  /** One for each member that the actor may see. None for a carrier that only has an adjustment in the period. */
  reports: { carrierId: string; code: string; name: string; state: ReportState; isEstimated: boolean }[];
  /** True while statements, first or corrected, are published and not yet final. */
  isInReview: boolean;
  openDisputes: number;
  isPlanReleased: boolean;
}

/** Newest first. */
export async function listPeriods(actor: Actor, id?: string): Promise<CalendarPeriod[]> {
  const carrierId = ownCarrierId(actor);
  const carriers = await db().carrier.findMany({ where: { id: carrierId }, orderBy: { code: "asc" } });
  const periods = await db().period.findMany({
    where: { id, ...(await visiblePeriods(db(), actor)) },
    include: {
      // In a settled period every report is approved or estimated, so the approved ones need not be read.
      reports: {
        where: { carrierId, OR: [{ period: UNSETTLED }, { status: { not: "approved" } }] },
        select: { carrierId: true, status: true },
      },
      plan: { select: { releasedDigest: true } },
      estimates: { where: { carrierId }, select: { carrierId: true } },
      settlements: { where: { status: "published" }, select: { id: true } },
      disputes: { where: { carrierId, closedAt: null }, select: { id: true } },
    },
    orderBy: { startsOn: "desc" },
  });
  return periods.map((period) => {
    const states = new Map(period.reports.map((report) => [report.carrierId, report.status]));
    const reports = carriers
      .filter((carrier) => isMember(carrier, period))
      .map(({ id, code, name }) => {
        const isEstimated = period.estimates.some((estimate) => estimate.carrierId === id);
        const state: ReportState = states.get(id) ?? (isSettled(period) && !isEstimated ? "approved" : "missing");
        return { carrierId: id, code, name, state, isEstimated };
      });
    return {
      ...toPeriodView(period),
      reports,
      isInReview: period.settlements.length > 0,
      isPlanReleased: Boolean(period.plan?.releasedDigest),
      openDisputes: period.disputes.length,
    };
  });
}

export async function getPeriod(actor: Actor, id: string): Promise<CalendarPeriod> {
  const [period] = await listPeriods(actor, id);
  if (!period) throw notFound("period");
  return period;
}
