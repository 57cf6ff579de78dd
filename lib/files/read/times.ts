import { addDays, type Day } from "@/lib/base/dates";
import { offsetMinutes, onClocksOf } from "@/lib/base/time-zones";
import { isWallTime } from "@/lib/routing/clock";
import { PLANNED_YEARS } from "@/lib/routing/limits";
import type { WallTime } from "@/lib/routing/types";
import { splitTimeOfDay } from "./dates";
import { quote } from "./faults";
import type { Row } from "./row";

const CLOCK = /(\d{1,2}):(\d{2})(?::\d{2}(?:\.\d+)?)?\s*(.*)$/;

function timeOn(day: Day, minutes: number): WallTime {
  const [hour, minute] = [Math.floor(minutes / 60) % 24, minutes % 60].map((part) => String(part).padStart(2, "0"));
  return `${addDays(day, Math.floor(minutes / 1440))}T${hour}:${minute}`;
}

/** The minutes after midnight that a cell names, null if it names a day alone, or else why it cannot be read. */
function minutesIn(text: string, takesOffset: boolean): number | string | null {
  const serial = /^[1-9]\d{4}[.,](\d+)$/.exec(text);
  if (serial) return Math.round(Number(`0.${serial[1]}`) * 1440);
  const match = CLOCK.exec(splitTimeOfDay(text).time);
  if (!match) return null;
  const [hour, minute, suffix] = [Number(match[1]), Number(match[2]), match[3].toUpperCase()];
  const twelve = suffix === "AM" || suffix === "PM";
  if (suffix !== "" && !twelve && !(takesOffset && offsetMinutes(suffix) !== null))
    return "has a time zone. Write it as the alliance's own clocks show it, without one.";
  if (minute > 59 || (twelve ? hour < 1 || hour > 12 : hour * 60 + minute > 1440)) return "has no such time of day";
  return (twelve ? (hour % 12) + (suffix === "PM" ? 12 : 0) : hour) * 60 + minute;
}

/** A day alone stands for `minuteOfDay` on it. Seconds are dropped. */
function readTime<Name extends string>(
  row: Row<Name>,
  column: Name,
  minuteOfDay: number,
  timeZone?: string | null,
): WallTime | null {
  const text = row.text(column);
  const refuse = (cause: string): null => row.fault(column, `${quote(text)} ${cause}`);
  if (/^\d{1,2}:\d{2}(?::\d{2})?(?: ?[AP]M)?$|^0[.,]\d+$/i.test(text)) {
    return refuse("has no date. Write the day and the time, as in 2026-03-02 07:30.");
  }
  const day = row.date(column);
  if (day === null) return null;
  const minutes = minutesIn(text, Boolean(timeZone)) ?? minuteOfDay;
  if (typeof minutes === "string") return refuse(minutes);
  const [written, offset] = [timeOn(day, minutes), offsetMinutes(CLOCK.exec(splitTimeOfDay(text).time)?.[3] ?? "")];
  const time = timeZone && offset !== null && isWallTime(written) ? onClocksOf(timeZone, written, offset) : written;
  return isWallTime(time) ? time : refuse(`is not in the years ${PLANNED_YEARS.first} to ${PLANNED_YEARS.last}`);
}

/**
 * Two optional times, the second not before the first. A day without a time is open from its start to its end.
 * A time with an offset is converted to the clocks of `timeZone`, and refused without one.
 */
export function readWindow<Name extends string>(
  row: Row<Name>,
  fromColumn: Name,
  untilColumn: Name,
  timeZone?: string | null,
): [from: WallTime | null, until: WallTime | null] {
  const [from, until] = [readTime(row, fromColumn, 0, timeZone), readTime(row, untilColumn, 1439, timeZone)];
  if (from && until && until < from) row.fault(untilColumn, `${until} is before ${fromColumn}, ${from}`);
  return [from, until];
}
