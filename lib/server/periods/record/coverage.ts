import { daysOf } from "@/lib/base/dates";
import { UNFINISHED } from "@/lib/dispatch/names";
import type { Tx } from "@/lib/server/core/db";
import type { Period, Carrier } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import type { MemberRecord } from "@/lib/settlement/record";
import type { RecordComparison } from "@/lib/settlement/record-differences";
import { readRecord } from "./read-record";

export type Coverage = Pick<RecordComparison, "covers" | "isWhole">;

/** The days of a member's freight for which the record is complete. Null if nothing of the period was dispatched. */
export async function coverageOf(tx: Tx, period: Period, carrier: Carrier): Promise<Coverage | null> {
  const periodId = period.id;
  if (!(await hasLoads(tx, periodId))) return null;
  const ownDays = ownDaysOf(carrier, period);
  const found = await tx.plannedDay.findMany({ where: { day: { gte: ownDays.startsOn, lte: ownDays.endsOn } } });
  const planned = new Set(found.map(({ day }) => day));
  const unfinished = { status: { in: UNFINISHED } };
  const waiting = await tx.tourLoad.groupBy({
    by: "day",
    where: { periodId, carrierId: carrier.id, tour: unfinished },
  });
  const isDriven = (await tx.tour.count({ where: { periodId, carrierId: carrier.id, ...unfinished } })) === 0;
  return {
    covers: (day) => planned.has(day) && !waiting.some((open) => open.day === day),
    isWhole: planned.size === daysOf(ownDays).length && waiting.length === 0 && isDriven,
  };
}

/** The record of a member, where it is complete enough to start its report from. */
export async function wholeRecord(tx: Tx, period: Period, carrier: Carrier): Promise<MemberRecord | null> {
  if (!(await coverageOf(tx, period, carrier))?.isWhole) return null;
  return (await readRecord(tx, period.id, [carrier.id])).get(carrier.id) ?? null;
}

export async function hasLoads(tx: Tx, periodId: string): Promise<boolean> {
  return (await tx.tourLoad.findFirst({ where: { periodId }, select: { id: true } })) !== null;
}
