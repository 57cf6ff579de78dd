import { type ReactNode, useState } from "react";
import { WeekdayPicker } from "@/components/fields/weekday-picker";
import { NumberInput } from "@/components/form/number-input";
import { useFormats } from "@/components/shell/format-context";
import { Button } from "@/components/ui/button";
import { CalendarGrid } from "@/components/ui/calendar-grid";
import { type DayRange, isDayIn } from "@/lib/base/dates";
import type { LaneText } from "@/lib/server/network/lane-fields";
import { shownDays, withDay, weekdaysOf, withWeekdays } from "./typed-days";

interface LaneDaysProps {
  lane: LaneText;
  row: number;
  period: DayRange;
  ownDays: DayRange;
  isByDay: boolean;
  onChange: (lane: LaneText) => void;
}

function DayInputs({ lane, row, period, ownDays, onChange }: LaneDaysProps): ReactNode {
  const formats = useFormats();
  const isFullTrucks = lane.pallets === "" && lane.trips !== "";
  const what = isFullTrucks ? "Full trucks" : "Pallets";
  const typed = new Map(shownDays(lane).map((day) => [day.date, isFullTrucks ? day.trips : day.pallets]));
  return (
    <div className="w-full max-w-xl rounded-lg bg-slate-50 p-1 sm:p-2">
      <p className="p-1 text-xs text-slate-600">{what} that were ready on each day. The lane adds them up.</p>
      <CalendarGrid label={`Days of row ${row}`} days={period}>
        {(day) => (
          <label className="block text-xs text-slate-600">
            {Number(day.slice(8))}
            <NumberInput
              aria-label={`${what} on ${formats.day(day)}, row ${row}`}
              disabled={!isDayIn(day, ownDays) && !typed.has(day)}
              value={typed.get(day) ?? ""}
              onValue={(value) => onChange(withDay(lane, day, value, isFullTrucks))}
              className="px-1! disabled:bg-slate-200"
            />
          </label>
        )}
      </CalendarGrid>
    </div>
  );
}

/** A click on a weekday dates a lane. Each day can then be corrected, but need not be. */
export function LaneDays(props: LaneDaysProps): ReactNode {
  const { lane, row, ownDays, isByDay, onChange } = props;
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="col-span-full flex flex-wrap items-center gap-x-3 gap-y-1 pb-2 md:order-last md:col-start-2">
      <WeekdayPicker
        label={`Weekdays, row ${row}`}
        value={weekdaysOf(lane)}
        onChange={(weekdays) => onChange(withWeekdays(lane, weekdays, ownDays))}
      />
      <Button
        look="quiet"
        aria-expanded={isOpen}
        aria-label={`Day by day, row ${row}`}
        onClick={() => setOpen(!isOpen)}
      >
        Day by day{lane.days.length > 0 && ` (${lane.days.length})`}
      </Button>
      {isByDay && lane.days.length === 0 && lane.origin !== "" && (
        <p className="text-xs text-amber-800">Without days, this lane shares no truck.</p>
      )}
      {isOpen && <DayInputs {...props} />}
    </div>
  );
}
