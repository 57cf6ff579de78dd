import { toDay, type Day, type DayRange } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { isOverseer, notFound, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { isSettled } from "@/lib/settlement/calendar";
import type { SourceKind } from "@/lib/settlement/sources/kinds";
import type { Period, PeriodStatus, Prisma } from "../generated/client";

export interface PeriodView extends DayRange {
  id: string;
  status: PeriodStatus;
  source: SourceKind;
  priceIndex: string;
  reportsDueOn: Day;
  /** Set while a final period is being corrected. */
  correctionReason: string | null;
  correctsGeography: boolean;
  wasPublished: boolean;
}

export function toPeriodView({
  id,
  status,
  source,
  correctionReason,
  correctsGeography,
  wasPublished,
  ...period
}: Period): PeriodView {
  const days = {
    startsOn: toDay(period.startsOn),
    endsOn: toDay(period.endsOn),
    reportsDueOn: toDay(period.reportsDueOn),
  };
  return {
    id,
    ...days,
    status,
    source,
    priceIndex: period.priceIndex.toFixed(),
    correctionReason,
    correctsGeography,
    wasPublished,
  };
}

/** A carrier knows only of the periods in which it is a member, or has something to settle after leaving. */
export async function visiblePeriods(tx: Tx, actor: Actor): Promise<Prisma.PeriodWhereInput> {
  if (isOverseer(actor)) return {};
  const { id, joinedOn, leftOn } = await findCarrier(tx, actor, actor.carrierId);
  const own = { some: { carrierId: id } };
  const membership = { endsOn: { gte: joinedOn }, startsOn: { lte: leftOn ?? undefined } };
  return {
    OR: [membership, { adjustments: own }, { settlements: { some: { status: { not: "draft" }, lines: own } } }],
  };
}

export async function findPeriod(tx: Tx, actor: Actor, periodId: unknown): Promise<Period> {
  const isId = typeof periodId === "string" && /^[\w-]+$/.test(periodId);
  const period = isId && (await tx.period.findFirst({ where: { id: periodId, ...(await visiblePeriods(tx, actor)) } }));
  if (!period) throw notFound("period");
  return period;
}

export function requireNotFinal(period: Period): Period {
  if (isSettled(period)) throw new AppError("conflict", "This period is final. Only a correction can change it.");
  return period;
}

export async function findUnfinishedPeriod(tx: Tx, actor: Actor, periodId: unknown): Promise<Period> {
  return requireNotFinal(await findPeriod(tx, actor, periodId));
}
