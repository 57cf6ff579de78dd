import { notFound, ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { pageWindow, type Page } from "@/lib/server/core/paging";
import { UNSETTLED } from "@/lib/server/core/settled-periods";
import { isMember } from "@/lib/server/network/carriers/membership";
import { isSettled } from "@/lib/settlement/calendar";
import type { Prisma, ReportStatus } from "../generated/client";
import { toPeriodView, visiblePeriods, type PeriodView } from "./find-period";
import type { ReportState } from "./reports/find-report";

export interface CalendarPeriod extends PeriodView {
  /** One for each member that the actor may see. None for a carrier that only has an adjustment in the period. */
  reports: { carrierId: string; code: string; name: string; state: ReportState; isEstimated: boolean }[];
  /** True while statements, first or corrected, are published and not yet final. */
  isInReview: boolean;
  openDisputes: number;
  isPlanReleased: boolean;
  /** Its reports fill themselves from the record of tours. */
  isOnRecord: boolean;
}

export interface Calendar extends Page<CalendarPeriod> {
  /** Whichever page it is on. */
  latest: PeriodView | null;
}

/** Listed, since the index on the status cannot serve a "not". */
const UNAPPROVED: ReportStatus[] = ["draft", "submitted", "returned"];

const NEWEST_FIRST = { startsOn: "desc" } as const;

async function findCalendarPeriods(
  actor: Actor,
  query: Pick<Prisma.PeriodFindManyArgs, "where" | "skip" | "take">,
): Promise<CalendarPeriod[]> {
  const carrierId = ownCarrierId(actor);
  const carriers = await db().carrier.findMany({ where: { id: carrierId }, orderBy: { code: "asc" } });
  const periods = await db().period.findMany({
    ...query,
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
    orderBy: NEWEST_FIRST,
  });
  const terms = await db().terms.findMany({ select: { validFrom: true, basis: true }, orderBy: { validFrom: "desc" } });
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
      isOnRecord: terms.find(({ validFrom }) => validFrom <= period.startsOn)?.basis === "record",
      openDisputes: period.disputes.length,
    };
  });
}

export async function getPeriod(actor: Actor, id: string): Promise<CalendarPeriod> {
  const [period] = await listPeriods(actor, id);
  if (!period) throw notFound("period");
  return period;
}

/** Every period, newest first, or the one with this `id`. */
export async function listPeriods(actor: Actor, id?: string): Promise<CalendarPeriod[]> {
  return findCalendarPeriods(actor, { where: { id, ...(await visiblePeriods(db(), actor)) } });
}

/** A page of the periods, newest first. */
export async function getCalendar(actor: Actor, input: Input): Promise<Calendar> {
  const where = await visiblePeriods(db(), actor);
  const total = await db().period.count({ where });
  const { page, ...window } = pageWindow(input, total);
  const latest = await db().period.findFirst({ where, orderBy: NEWEST_FIRST });
  const rows = await findCalendarPeriods(actor, { where, ...window });
  return { total, page, rows, latest: latest && toPeriodView(latest) };
}

/** The periods that are not settled, or still have an open dispute or a report to approve. Oldest first. */
export async function listPeriodsInProgress(actor: Actor): Promise<CalendarPeriod[]> {
  const carrierId = ownCarrierId(actor);
  const candidates: Prisma.PeriodWhereInput[] = [
    UNSETTLED,
    { disputes: { some: { carrierId, closedAt: null } } },
    { estimates: { some: { carrierId } } },
    { reports: { some: { carrierId, status: { in: UNAPPROVED } } } },
  ];
  const periods = await findCalendarPeriods(actor, {
    where: { AND: [await visiblePeriods(db(), actor), { OR: candidates }] },
  });
  // A report may be left over from a carrier that is no member of the period.
  return periods
    .filter(
      (period) =>
        !isSettled(period) || period.openDisputes > 0 || period.reports.some(({ state }) => state !== "approved"),
    )
    .reverse();
}
