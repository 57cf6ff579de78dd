import { addDays, monthOf, toDate, type Day, type DayRange } from "@/lib/dates";

export const CADENCES = ["manual", "weekly", "monthly", "quarterly"] as const;

export type Cadence = (typeof CADENCES)[number];

/** The calendar week (from Monday), month or quarter that holds `day`. */
export function rangeAround(day: Day, cadence: Exclude<Cadence, "manual">): DayRange {
  if (cadence === "monthly") return monthOf(day);
  if (cadence === "quarterly") {
    const intoQuarter = toDate(day).getUTCMonth() % 3;
    return { startsOn: monthOf(day, -intoQuarter).startsOn, endsOn: monthOf(day, 2 - intoQuarter).endsOn };
  }
  const startsOn = addDays(day, -((toDate(day).getUTCDay() + 6) % 7));
  return { startsOn, endsOn: addDays(startsOn, 6) };
}

/**
 * The periods that should be open by `horizon` and are not, leaving no gap after `lastDay`, the end of the latest.
 * After a change of cadence the first is cut short, to get back in step with the calendar.
 */
export function periodsDue(cadence: Cadence, lastDay: Day | null, today: Day, horizon: Day): DayRange[] {
  if (cadence === "manual") return [];
  const due: DayRange[] = [];
  let startsOn = lastDay ? addDays(lastDay, 1) : rangeAround(today, cadence).startsOn;
  while (startsOn <= horizon) {
    const { endsOn } = rangeAround(startsOn, cadence);
    due.push({ startsOn, endsOn });
    startsOn = addDays(endsOn, 1);
  }
  return due;
}

/** Final, and not being corrected. */
export function isSettled(period: { status: string; correctionReason: string | null }): boolean {
  return period.status === "final" && period.correctionReason === null;
}
