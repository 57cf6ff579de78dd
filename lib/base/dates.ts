import { Memory } from "./memory";

/** A calendar date as `YYYY-MM-DD`. It has no time zone, and two of them compare as text. */
export type Day = string;

export interface DayRange {
  startsOn: Day;
  endsOn: Day;
}

const DAY_MS = 86_400_000;

// A page of a large alliance converts the same few days many thousand times, and `Date` is slow at it.
const [TIMES, DAYS] = [new Memory<number>(10_000), new Memory<Day>(10_000)];
const timeOf = (day: Day): number => TIMES.get(day, () => Date.parse(`${day}T00:00:00Z`));
const dayNumbered = (number: number): Day =>
  DAYS.get(number, () => new Date(number * DAY_MS).toISOString().slice(0, 10));

/** Midnight UTC, which is how the database driver and `Intl` are handed a day. */
export function toDate(day: Day): Date {
  return new Date(timeOf(day));
}

export function toDay(date: Date): Day {
  return dayNumbered(Math.floor(date.getTime() / DAY_MS));
}

export function toDayOrNull(date: Date | null): Day | null {
  return date && toDay(date);
}

export function toDateOrNull(day: Day | null): Date | null {
  return day === null ? null : toDate(day);
}

export function today(): Day {
  return toDay(new Date());
}

export function addDays(day: Day, days: number): Day {
  return dayNumbered(Math.floor(timeOf(day) / DAY_MS + days));
}

/** The calendar month that lies `offset` months after the one holding `day`. */
export function monthOf(day: Day, offset = 0): DayRange {
  const [year, month] = day.split("-").map(Number);
  return {
    startsOn: toDay(new Date(Date.UTC(year, month - 1 + offset, 1))),
    endsOn: toDay(new Date(Date.UTC(year, month + offset, 0))),
  };
}

export function isWholeMonth({ startsOn, endsOn }: DayRange): boolean {
  const month = monthOf(startsOn);
  return month.startsOn === startsOn && month.endsOn === endsOn;
}

/** The period that would follow: the next month after a month, otherwise one of the same length. */
export function nextRange(range: DayRange): DayRange {
  if (isWholeMonth(range)) return monthOf(range.startsOn, 1);
  const days = countDays(range);
  return { startsOn: addDays(range.startsOn, days), endsOn: addDays(range.endsOn, days) };
}

export function countDays({ startsOn, endsOn }: DayRange): number {
  return (timeOf(endsOn) - timeOf(startsOn)) / DAY_MS + 1;
}

export function daysOf(range: DayRange): Day[] {
  return Array.from({ length: countDays(range) }, (_, offset) => addDays(range.startsOn, offset));
}

export function isDayIn(day: Day, { startsOn, endsOn }: DayRange): boolean {
  return startsOn <= day && day <= endsOn;
}

/** The days of `range` from `first` to `last`, or null if there are none. A null `last` is an open end. */
export function cutRange(range: DayRange, first: Day, last: Day | null): DayRange | null {
  const startsOn = first > range.startsOn ? first : range.startsOn;
  const endsOn = last !== null && last < range.endsOn ? last : range.endsOn;
  return startsOn <= endsOn ? { startsOn, endsOn } : null;
}
