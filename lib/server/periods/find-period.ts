import { toDay, type DayRange } from "@/lib/dates";
import { AppError } from "@/lib/errors";
import { isOverseer, notFound, type Actor } from "../access";
import { findCarrier } from "../carriers/find-carrier";
import type { Tx } from "../db";
import type { CostSource, Period, PeriodStatus, Prisma } from "../generated/client";

export interface PeriodView extends DayRange {
  id: string;
  status: PeriodStatus;
  source: CostSource;
  priceIndex: string;
}

export function toPeriodView({ id, startsOn, endsOn, status, source, priceIndex }: Period): PeriodView {
  return { id, startsOn: toDay(startsOn), endsOn: toDay(endsOn), status, source, priceIndex: priceIndex.toFixed() };
}

/** A carrier knows only of the periods in which it is a member. */
export async function visiblePeriods(tx: Tx, actor: Actor): Promise<Prisma.PeriodWhereInput> {
  if (isOverseer(actor)) return {};
  const { joinedOn, leftOn } = await findCarrier(tx, actor, actor.carrierId);
  return { endsOn: { gte: joinedOn }, startsOn: { lte: leftOn ?? undefined } };
}

export async function findPeriod(tx: Tx, actor: Actor, periodId: unknown): Promise<Period> {
  const isId = typeof periodId === "string" && /^[\w-]+$/.test(periodId);
  const period = isId && (await tx.period.findFirst({ where: { id: periodId, ...(await visiblePeriods(tx, actor)) } }));
  if (!period) throw notFound("period");
  return period;
}

export function requireNotFinal(period: Period): Period {
  if (period.status === "final") throw new AppError("conflict", "This period is final, so nothing in it can change.");
  return period;
}

export async function findUnfinishedPeriod(tx: Tx, actor: Actor, periodId: unknown): Promise<Period> {
  return requireNotFinal(await findPeriod(tx, actor, periodId));
}
