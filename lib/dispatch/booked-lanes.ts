import { type DayRange, daysOf, type Day, addDays } from "@/lib/base/dates";
import { weekdayOf } from "@/lib/base/weekdays";
import type { WallTime } from "@/lib/routing/types";
import { type ReportedLane, type DayLoad, spread, fitDays } from "@/lib/settlement/reported-lanes";
import { mergeShipments, laneShipment } from "./cargo";
import type { DayShipment } from "./types";

/** A lane without days leaves on working days that are spread evenly over its carrier's days of the period. */
function daysOfUndated({ trips, pallets }: ReportedLane, ownDays: DayRange): DayLoad[] {
  const all = daysOf(ownDays);
  const working = all.filter((day) => weekdayOf(day) <= 5);
  const days = working.length > 0 ? working : all;
  const departures = spread(
    trips,
    days.map(() => 1),
  );
  const loads = days.flatMap((date, at) => (departures[at] > 0 ? { date, trips: departures[at], pallets: null } : []));
  return fitDays(loads, { trips, pallets });
}

/** What a carrier's contracts foresee on each day. */
export function shipmentsOfLanes(
  carrier: string,
  lanes: readonly ReportedLane[],
  ownDays: DayRange,
  capacity: number,
): DayShipment[] {
  return mergeShipments(
    lanes.flatMap((lane) =>
      (lane.byDay.length > 0 ? lane.byDay : daysOfUndated(lane, ownDays)).map(({ date, trips, pallets }) =>
        laneShipment(carrier, { ...lane, day: date, pallets: pallets ?? trips * capacity }),
      ),
    ),
  );
}

/** The last moment at which a member can change the freight of `day`. */
export function cutOffFor(day: Day, cutOff: string): WallTime {
  return `${addDays(day, -1)}T${cutOff}`;
}
