import type { ReactNode } from "react";
import Link from "next/link";
import clsx from "clsx";
import { TONES } from "@/components/ui/badge";
import { type Query, Pager } from "@/components/ui/pager";
import { compareCodes } from "@/lib/base/codes";
import { type DayRange, countDays, daysOf, isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { shortWeekday, weekdayOf } from "@/lib/base/weekdays";
import { leavesAt, backAt } from "@/lib/dispatch/cargo";
import { type TourState, TOUR_STATE_NAMES } from "@/lib/dispatch/names";
import { truckKey } from "@/lib/dispatch/trucks";
import type { TruckTour } from "@/lib/dispatch/types";
import { minuteOf, DAY_MINUTES } from "@/lib/routing/clock";
import type { WallTime } from "@/lib/routing/types";
import { pageOf } from "@/lib/server/core/paging";
import type { Formats } from "@/lib/text/format";
import { tourPath } from "@/lib/web/paths";
import { TOUR_TONES, whenOut } from "./tour-parts";

export interface TimelineTour extends Pick<TruckTour, "depot" | "truck" | "steps"> {
  /** Absent while it is only proposed. */
  link?: { id: string; number: number };
  carrier: string;
  state: TourState;
}

interface TimelineProps {
  tours: TimelineTour[];
  days: DayRange;
  now?: WallTime;
  /** Names a row after its first tour. */
  rowName: (tour: TimelineTour) => string;
  formats: Formats;
  query: Query;
}

const HOURS = [6, 12, 18];

/** A row for each truck. Within a tour's bar, the dark parts are driving and work, and the rest is breaks and waiting. */
export function Timeline({ tours, days, now, rowName, formats, query }: TimelineProps): ReactNode {
  const [start, length] = [minuteOf(`${days.startsOn}T00:00`), countDays(days) * DAY_MINUTES];
  const at = (time: WallTime): number => Math.min(100, Math.max(0, (100 * (minuteOf(time) - start)) / length));
  const sorted = tours.toSorted(
    (a, b) => compareCodes(a.carrier, b.carrier) || compareCodes(a.depot, b.depot) || a.truck - b.truck,
  );
  const rows = pageOf([...groupBy(sorted, truckKey).values()], query.trucks);
  const isOneDay = countDays(days) === 1;
  const marks = isOneDay
    ? [0, ...HOURS].map((hour) => `${String(hour).padStart(2, "0")}:00`)
    : daysOf(days).map((day) => `${shortWeekday(weekdayOf(day))} ${Number(day.slice(8))}`);

  function bar(tour: TimelineTour): ReactNode {
    const [from, to] = [at(leavesAt(tour)), at(backAt(tour))];
    const place = { left: `${from}%`, width: `${to - from}%` };
    const look = clsx(
      "absolute inset-y-1 min-w-6 overflow-hidden rounded-md ring-1 ring-inset",
      TONES[TOUR_TONES[tour.state]],
    );
    const within = (time: WallTime): number => (100 * (at(time) - from)) / Math.max(to - from, 1e-9);
    const words = `${TOUR_STATE_NAMES[tour.state]}, ${whenOut({ leavesAt: leavesAt(tour), backAt: backAt(tour) }, formats)}`;
    const busy = tour.steps
      .map((step) => `M${within(step.start).toFixed(1)} 0H${within(step.end).toFixed(1)}`)
      .join("");
    const content = (
      <>
        <span className="block px-1 pt-0.5 text-xs font-medium">{tour.link?.number}</span>
        <svg aria-hidden viewBox="0 -1 100 2" preserveAspectRatio="none" className="absolute bottom-0 h-1.5 w-full">
          <path d={busy} stroke="currentColor" strokeWidth={2} strokeOpacity={0.55} />
        </svg>
      </>
    );
    return tour.link ? (
      <Link
        key={tour.link.id}
        prefetch={false}
        href={tourPath(tour.link.id)}
        title={words}
        aria-label={`Tour ${tour.link.number}: ${words}`}
        style={place}
        className={look}
      >
        {content}
      </Link>
    ) : (
      <span key={leavesAt(tour)} title={words} style={place} className={look}>
        {content}
      </span>
    );
  }

  return (
    <>
      <div
        role="group"
        aria-label="Timeline"
        tabIndex={0}
        className="overflow-x-auto border-t border-slate-200 -outline-offset-2"
      >
        <div className={clsx("grid grid-cols-[7.5rem_1fr] sm:grid-cols-[11rem_1fr]", !isOneDay && "min-w-2xl")}>
          <div className="border-b border-slate-200 bg-slate-50" />
          <div className="flex border-b border-slate-200 bg-slate-50 text-xs text-slate-600">
            {marks.map((mark) => (
              <span key={mark} className="min-w-0 flex-1 border-l border-slate-200 px-1.5 py-2 font-medium">
                {mark}
              </span>
            ))}
          </div>
          {rows.rows.map((own) => (
            <div
              key={truckKey(own[0])}
              className="col-span-2 grid grid-cols-subgrid border-b border-slate-100 last:border-0"
            >
              <p className="self-center truncate pr-2 pl-4 text-xs text-slate-700 sm:pl-5">{rowName(own[0])}</p>
              <div className="relative flex h-9 overflow-hidden">
                {marks.map((mark) => (
                  <span key={mark} className="flex-1 border-l border-slate-100" />
                ))}
                {own.map(bar)}
                {now && isDayIn(now.slice(0, 10), days) && (
                  <span
                    aria-hidden
                    className="pointer-events-none absolute inset-y-0 w-px bg-red-600"
                    style={{ left: `${at(now)}%` }}
                  />
                )}
              </div>
            </div>
          ))}
        </div>
      </div>
      <Pager of={rows} query={query} name="trucks" />
    </>
  );
}
