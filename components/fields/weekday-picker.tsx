"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { WEEKDAYS, weekdayName, shortWeekday } from "@/lib/base/weekdays";

interface WeekdayPickerProps {
  label: string;
  value: readonly number[];
  onChange: (weekdays: number[]) => void;
}

const WORKING_DAYS = WEEKDAYS.slice(0, 5);

export function WeekdayPicker({ label, value, onChange }: WeekdayPickerProps): ReactNode {
  const look = (isOn: boolean): string =>
    clsx(
      "h-8 rounded-md px-1.5 text-xs font-medium ring-1 ring-inset sm:px-2",
      isOn ? "bg-brand-700 ring-brand-700 text-white" : "bg-white text-slate-700 ring-slate-300 hover:bg-slate-50",
    );
  return (
    <div role="group" aria-label={label} className="flex flex-wrap gap-1">
      {WEEKDAYS.map((weekday) => (
        <button
          key={weekday}
          type="button"
          title={weekdayName(weekday)}
          aria-pressed={value.includes(weekday)}
          onClick={() => onChange(WEEKDAYS.filter((one) => value.includes(one) !== (one === weekday)))}
          className={look(value.includes(weekday))}
        >
          {shortWeekday(weekday)}
        </button>
      ))}
      {value.length === 0 && (
        <button type="button" onClick={() => onChange(WORKING_DAYS)} className={look(false)}>
          Mon to Fri
        </button>
      )}
    </div>
  );
}
