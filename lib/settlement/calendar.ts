import { addDays, monthOf, toDate, type Day, type DayRange } from "@/lib/base/dates";
import { weekdayOf } from "@/lib/base/weekdays";

export const CADENCES = ["manual", "weekly", "monthly", "quarterly"] as const;

export type Cadence = (typeof CADENCES)[number];

/** The calendar week (from Monday), month or quarter that holds `day`. */
export function rangeAround(day: Day, cadence: Exclude<Cadence, "manual">): DayRange {
  if (cadence === "monthly") return monthOf(day);
  if (cadence === "quarterly") {
    const intoQuarter = toDate(day).getUTCMonth() % 3;
    return { startsOn: monthOf(day, -intoQuarter).startsOn, endsOn: monthOf(day, 2 - intoQuarter).endsOn };
  }
  const startsOn = addDays(day, 1 - weekdayOf(day));
  return { startsOn, endsOn: addDays(startsOn, 6) };
}

/**
 * The periods that would cover every day not yet in one, from the week, month or quarter of `from` up to `horizon`.
 * Beside a period with other dates, one is cut short to keep in step with the calendar.
 */
export function periodsDue(cadence: Cadence, existing: readonly DayRange[], from: Day, horizon: Day): DayRange[] {
  if (cadence === "manual") return [];
  const due: DayRange[] = [];
  let day = rangeAround(from, cadence).startsOn;
  while (day <= horizon) {
    const startsOn = day;
    const covering = existing.find((range) => range.startsOn <= startsOn && startsOn <= range.endsOn);
    const ends = existing.filter((range) => range.startsOn > startsOn).map((range) => addDays(range.startsOn, -1));
    const endsOn = covering?.endsOn ?? [rangeAround(startsOn, cadence).endsOn, ...ends].sort()[0];
    if (!covering) due.push({ startsOn, endsOn });
    day = addDays(endsOn, 1);
  }
  return due;
}

/** Final, and not being corrected. */
export function isSettled(period: { status: string; correctionReason: string | null }): boolean {
  return period.status === "final" && period.correctionReason === null;
}
