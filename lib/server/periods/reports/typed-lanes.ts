import { z } from "zod";
import { type Day, type DayRange, isDayIn } from "@/lib/base/dates";
import type { Problem } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { day, optional } from "@/lib/server/core/fields";
import { laneFields, laneFigures } from "@/lib/server/network/lane-fields";
import {
  type LaneFigures,
  type DayLoad,
  type ReportedLane,
  laneOnDays,
  fitDays,
  rollUpRows,
} from "@/lib/settlement/reported-lanes";

/** A row of the form has its `days`, and one of the API may have a `date`. Either makes the trips optional. */
export type TypedLane = Omit<LaneFigures, "trips"> & { trips: number | null; date: Day | null; days?: DayLoad[] };

export function typedLaneSchema(currencyDigits: number): z.ZodType<TypedLane> {
  const { trips, pallets, ...rest } = laneFields(currencyDigits);
  const days = z.array(z.object({ date: day("Date"), trips, pallets }), "The days must be a list.");
  return z.object({ ...rest, pallets, trips: optional(trips), date: optional(day("Date")), days: days.optional() });
}

export function dayProblems({ trips, date, days = [] }: TypedLane, period: DayRange): Problem[] {
  const dates = [...(date ? [date] : []), ...days.map((load) => load.date)];
  if (dates.length === 0) return trips === null ? [{ column: "trips", cause: "Trips is missing." }] : [];
  const outside = dates.find((one) => !isDayIn(one, period));
  if (!outside) return [];
  return [
    {
      column: "date",
      cause: `${outside} lies outside the period, which runs from ${period.startsOn} to ${period.endsOn}.`,
    },
  ];
}

/** The totals that were typed win over the days, which keep their proportions. */
function fitted(lane: LaneFigures, days: DayLoad[], needsDays: boolean): ReportedLane {
  const { byDay } = laneOnDays(lane, days);
  // Where nothing hangs on the days, the trips count, and fewer of them than days cannot be dated.
  if (!needsDays && lane.pallets !== null && lane.trips < byDay.length) return { ...lane, byDay: [] };
  return laneOnDays(lane, fitDays(byDay, lane));
}

/**
 * What saving these rows makes of a report's lanes. A program that knows nothing of days sends none, so a lane that
 * comes back with the same trips, or is the only one on its link, keeps the days that it has in `before`.
 */
export function lanesToSave(typed: TypedLane[], before: ReportedLane[], needsDays: boolean): ReportedLane[] {
  const linkOf = ({ origin, destination }: Pick<LaneFigures, "origin" | "destination">): string =>
    `${origin}+${destination}`;
  const keyOf = (lane: LaneFigures): string => `${linkOf(lane)}+${lane.trips}`;
  const [stored, sent] = [groupBy(before, linkOf), groupBy(typed, linkOf)];
  const unclaimed = groupBy(before, keyOf);
  const rows = typed.map((row) => ({ ...row, trips: row.trips ?? (row.days?.length || 1) }));
  const lanes = rows
    .filter(({ date }) => !date)
    .map(({ days, ...row }) => {
      const lane = laneFigures(row);
      const same = unclaimed.get(keyOf(lane))?.shift();
      const isOnly = [stored, sent].every((links) => links.get(linkOf(lane))?.length === 1);
      const old = isOnly ? stored.get(linkOf(lane))?.[0] : same;
      const kept = days ?? (old && (old.pallets === null) === (lane.pallets === null) ? old.byDay : []);
      return kept.length > 0 ? fitted(lane, kept, needsDays) : { ...lane, byDay: [], departures: same?.departures };
    });
  return [...lanes, ...rollUpRows(rows.filter(({ date }) => date))];
}
