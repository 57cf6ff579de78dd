/** A calendar date as `YYYY-MM-DD`. It has no time zone, and two of them compare as text. */
export type Day = string;

export interface DayRange {
  startsOn: Day;
  endsOn: Day;
}

/** Midnight UTC, which is how the database driver and `Intl` are handed a day. */
export function toDate(day: Day): Date {
  return new Date(`${day}T00:00:00Z`);
}

export function toDay(date: Date): Day {
  return date.toISOString().slice(0, 10);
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
  return toDay(new Date(toDate(day).getTime() + days * 86_400_000));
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
  return (toDate(endsOn).getTime() - toDate(startsOn).getTime()) / 86_400_000 + 1;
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
