import { type Day, toDayOrNull, type DayRange, addDays } from "@/lib/base/dates";
import { onClocksOf } from "@/lib/base/time-zones";
import type { WallTime } from "@/lib/routing/types";
import type { Alliance } from "@/lib/server/generated/client";
import { type Tx, db } from "../db";

export interface DispatchSettings extends Pick<Alliance, "dispatchDays" | "cutOff" | "confirmDays"> {
  /** Null while dispatch is off. */
  from: Day | null;
  /** On the alliance's clocks. */
  now: WallTime;
  today: Day;
}

/** They hold nothing private. `now` is for playing the past. */
export async function dispatchSettings(tx: Tx = db(), now?: WallTime): Promise<DispatchSettings> {
  const { dispatchFrom, timeZone, ...settings } = await tx.alliance.findUniqueOrThrow({
    where: { id: 1 },
    select: { dispatchFrom: true, timeZone: true, dispatchDays: true, cutOff: true, confirmDays: true },
  });
  const time = now ?? onClocksOf(timeZone ?? "UTC", new Date().toISOString().slice(0, 16), 0);
  return { ...settings, from: toDayOrNull(dispatchFrom), now: time, today: time.slice(0, 10) };
}

/** Its pages stay once it is turned off, since its tours are on record. */
export async function usesDispatch(tx: Tx = db()): Promise<boolean> {
  const { dispatchFrom } = await tx.alliance.findUniqueOrThrow({ where: { id: 1 }, select: { dispatchFrom: true } });
  return dispatchFrom !== null || (await tx.tour.findFirst({ select: { id: true } })) !== null;
}

/** The days that the next plan covers, or null while dispatch is off. */
export function comingDays({ from, today, dispatchDays }: DispatchSettings): DayRange | null {
  if (from === null) return null;
  const startsOn = from > today ? from : today;
  return { startsOn, endsOn: addDays(startsOn, dispatchDays - 1) };
}
