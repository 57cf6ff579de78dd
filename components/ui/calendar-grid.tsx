import type { ReactNode } from "react";
import { type DayRange, type Day, daysOf, addDays, isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { weekdayOf, WEEKDAYS, weekdayName, shortWeekday } from "@/lib/base/weekdays";

interface CalendarGridProps {
  label: string;
  days: DayRange;
  /** What a day shows. Days before and after the range are left blank. */
  children: (day: Day) => ReactNode;
}

/** Whole weeks, from Monday. */
export function CalendarGrid({ label, days, children }: CalendarGridProps): ReactNode {
  const weeks = groupBy(daysOf(days), (day) => addDays(day, 1 - weekdayOf(day)));
  return (
    <table aria-label={label} className="w-full table-fixed border-separate border-spacing-0.5 sm:border-spacing-1">
      <thead className="text-xs text-slate-600">
        <tr>
          {WEEKDAYS.map((weekday) => (
            <th key={weekday} scope="col" abbr={weekdayName(weekday)} className="font-medium">
              {shortWeekday(weekday)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...weeks.keys()].map((monday) => (
          <tr key={monday}>
            {WEEKDAYS.map((weekday) => addDays(monday, weekday - 1)).map((day) => (
              <td key={day} className="h-px p-0 align-top">
                {isDayIn(day, days) && children(day)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
