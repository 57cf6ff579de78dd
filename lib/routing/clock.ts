import type { Day } from "@/lib/base/dates";
import { PLANNED_YEARS } from "./limits";
import type { WallTime } from "./types";

// Every day has 1,440 minutes here, also one on which the clocks change. So no time zone, and no new edition of the
// world's time zones, can move a cent.

export const DAY_MINUTES = 1440;
/** Stand for the open ends of a window: centuries away, yet safe to add to in 32 bits. */
export const LONG_AFTER = 2 ** 28;
export const LONG_BEFORE = -LONG_AFTER;

/** Minutes since 1970 began. */
export function minuteOf(time: WallTime): number {
  return Date.parse(`${time}:00Z`) / 60_000;
}

export function wallTimeAt(minute: number): WallTime {
  return new Date(minute * 60_000).toISOString().slice(0, 16);
}

export function dayAt(minute: number): Day {
  return wallTimeAt(minute).slice(0, 10);
}

export function isWallTime(text: string): boolean {
  const match = /^(\d{4})-\d\d-(\d\d)T(?:[01]\d|2[0-3]):[0-5]\d$/.exec(text);
  if (!match || Number(match[1]) < PLANNED_YEARS.first || Number(match[1]) > PLANNED_YEARS.last) return false;
  return new Date(`${text}:00Z`).getUTCDate() === Number(match[2]);
}

export type MinuteSpan = [from: number, until: number];

export function spanOf(from: WallTime | null, until: WallTime | null): MinuteSpan {
  return [from === null ? LONG_BEFORE : minuteOf(from), until === null ? LONG_AFTER : minuteOf(until)];
}

/** "06:30" is 390. */
export function minutesOfClock(clock: string): number {
  return Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3));
}
