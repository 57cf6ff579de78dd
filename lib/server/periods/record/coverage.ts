import { isDayIn } from "@/lib/base/dates";
import { UNFINISHED } from "@/lib/dispatch/names";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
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
  const { _min, _max } = await tx.tourLoad.aggregate({ where: { periodId }, _min: { day: true }, _max: { day: true } });
  if (!_min.day || !_max.day) return null;
  const unfinished = { status: { in: UNFINISHED } };
  const waiting = await tx.tourLoad.groupBy({
    by: "day",
    where: { periodId, carrierId: carrier.id, tour: unfinished },
  });
  const { from, today } = await dispatchSettings(tx);
  const ownDays = ownDaysOf(carrier, period);
  const isOver = today > ownDays.endsOn;
  const days = {
    startsOn: from !== null && from < _min.day ? from : _min.day,
    endsOn: isOver && from !== null ? ownDays.endsOn : _max.day,
  };
  const isDriven = (await tx.tour.count({ where: { periodId, carrierId: carrier.id, ...unfinished } })) === 0;
  return {
    covers: (day) => isDayIn(day, days) && !waiting.some((open) => open.day === day),
    isWhole: days.startsOn <= ownDays.startsOn && days.endsOn >= ownDays.endsOn && waiting.length === 0 && isDriven,
  };
}

/** The record of a member, where it is complete enough to start its report from. */
export async function wholeRecord(tx: Tx, period: Period, carrier: Carrier): Promise<MemberRecord | null> {
  if (!(await coverageOf(tx, period, carrier))?.isWhole) return null;
  return (await readRecord(tx, period.id, [carrier.id])).get(carrier.id) ?? null;
}
