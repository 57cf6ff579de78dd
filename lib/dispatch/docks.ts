import { WEEKDAYS } from "@/lib/base/weekdays";
import { type MinuteSpan, DAY_MINUTES, minutesOfClock } from "@/lib/routing/clock";
import { weekdayAt } from "@/lib/routing/rounds";
import type { DockHours, LaneSetting } from "./types";

export const USUAL_DOCK_HOURS: DockHours = { days: WEEKDAYS, opens: "06:00", closes: "22:00", cutOff: "14:00" };

export function dockHoursAt({ docks }: Pick<LaneSetting, "docks">, place: string): DockHours {
  return Object.hasOwn(docks, place) ? docks[place] : USUAL_DOCK_HOURS;
}

/** The first day's hours that close at `minute` or later. `until` can stand in for the closing time. */
export function nextHours(dock: DockHours, minute: number, until: string = dock.closes): MinuteSpan {
  for (let day = Math.floor(minute / DAY_MINUTES); ; day++) {
    const [opens, closes] = [dock.opens, until].map((clock) => day * DAY_MINUTES + minutesOfClock(clock));
    // A dock that closes at 24:00 has its last minute on its own day.
    const last = Math.min(closes, (day + 1) * DAY_MINUTES - 1);
    if (last >= minute && dock.days.includes(weekdayAt(day))) return [opens, last];
  }
}
