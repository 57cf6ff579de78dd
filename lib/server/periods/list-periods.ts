import { ownCarrierId, type Actor } from "../access";
import { isMember } from "../carriers/membership";
import { db } from "../db";
import type { ReportState } from "../reports/find-report";
import { toPeriodView, visiblePeriods, type PeriodView } from "./find-period";

export interface CalendarPeriod extends PeriodView {
  /** One for each member that the actor may see. */
  reports: { carrierId: string; code: string; name: string; state: ReportState }[];
}

/** Newest first. */
export async function listPeriods(actor: Actor): Promise<CalendarPeriod[]> {
  const carrierId = ownCarrierId(actor);
  const carriers = await db().carrier.findMany({ where: { id: carrierId }, orderBy: { code: "asc" } });
  const periods = await db().period.findMany({
    where: await visiblePeriods(db(), actor),
    // A period is final only with every report approved, so those need not be read.
    include: {
      reports: {
        where: { carrierId, period: { status: { not: "final" } } },
        select: { carrierId: true, status: true },
      },
    },
    orderBy: { startsOn: "desc" },
  });
  return periods.map((period) => {
    const states = new Map(period.reports.map((report) => [report.carrierId, report.status]));
    const stateOf = (id: string): ReportState =>
      period.status === "final" ? "approved" : (states.get(id) ?? "missing");
    const members = carriers.filter((carrier) => isMember(carrier, period));
    return {
      ...toPeriodView(period),
      reports: members.map(({ id, code, name }) => ({ carrierId: id, code, name, state: stateOf(id) })),
    };
  });
}
