import { compareCodes } from "@/lib/base/codes";
import { type DayRange, daysOf, type Day } from "@/lib/base/dates";
import { WEEKDAYS, weekdayOf } from "@/lib/base/weekdays";
import { total } from "@/lib/game/vectors";
import type { DayText, LaneText } from "@/lib/server/network/lane-fields";
import { type DayLoad, fitDays, laneOnDays } from "@/lib/settlement/reported-lanes";

// A lane in the form keeps its days as they were last edited. Totals typed since then are spread over them in
// proportion, here for showing and by the server for saving.

function toLoad({ date, trips, pallets }: DayText): DayLoad {
  return { date, trips: Number(trips) || 1, pallets: pallets === "" ? null : Number(pallets) || 0 };
}

function toText({ date, trips, pallets }: DayLoad): DayText {
  return { date, trips: String(trips), pallets: String(pallets ?? "") };
}

const isFigure = (text: string): boolean => /^\d*\.?\d*$/.test(text);

/** The days as saving would leave them. What is not a number yet stays as it was typed. */
export function shownDays({ trips, pallets, days }: LaneText): DayText[] {
  if (![trips, pallets, ...days.flatMap((day) => [day.trips, day.pallets])].every(isFigure)) return days;
  const totals = { trips: Number(trips) || days.length, pallets: pallets === "" ? null : Number(pallets) };
  return fitDays(days.map(toLoad), totals).map(toText);
}

export function weekdaysOf({ days }: LaneText): number[] {
  return WEEKDAYS.filter((weekday) => days.some(({ date }) => weekdayOf(date) === weekday));
}

/** It remembers the trips that picking weekdays has filled in. */
type PickedLane = LaneText & { pickedTrips?: string };

/** Puts the lane on these weekdays. A day that it gains gets an average load. */
export function withWeekdays(lane: PickedLane, weekdays: number[], ownDays: DayRange): PickedLane {
  const had = weekdaysOf(lane);
  const loads = lane.days.map(toLoad);
  const average = Math.round(total(loads.map(({ pallets }) => pallets ?? 0)) / loads.length) || 1;
  const pallets = loads.some((load) => load.pallets !== null) ? String(average) : "";
  const gained = daysOf(ownDays).filter((day) => weekdays.includes(weekdayOf(day)) && !had.includes(weekdayOf(day)));
  const days = [
    ...lane.days.filter(({ date }) => weekdays.includes(weekdayOf(date))),
    ...gained.map((date) => ({ date, trips: "1", pallets })),
  ].sort((a, b) => compareCodes(a.date, b.date));
  // Full trucks that were typed or contracted are the lane's volume, and stay. Otherwise each day is a trip.
  const isVolume = lane.pallets === "" && lane.trips !== "" && lane.trips !== lane.pickedTrips;
  if (isVolume || days.length === 0) return { ...lane, days };
  return { ...lane, days, trips: String(days.length), pickedTrips: String(days.length) };
}

/** Sets one day's pallets, or its full trucks, and sums the lane again. A blank removes the day. */
export function withDay(lane: LaneText, date: Day, typed: string, isFullTrucks: boolean): LaneText {
  const shown = shownDays(lane);
  const trips = shown.find((day) => day.date === date)?.trips ?? "1";
  const edited = isFullTrucks ? { date, trips: typed, pallets: "" } : { date, trips, pallets: typed };
  const days = [...shown.filter((day) => day.date !== date), ...(typed === "" ? [] : [edited])].sort((a, b) =>
    compareCodes(a.date, b.date),
  );
  const totals = laneOnDays({ ...lane, revenue: null }, days.map(toLoad));
  return { ...lane, days, trips: String(totals.trips || ""), pallets: isFullTrucks ? "" : String(totals.pallets) };
}
