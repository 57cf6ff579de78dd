import type { DayRange } from "@/lib/base/dates";
import { writeWeekdays } from "@/lib/base/weekdays";
import type { Fleet, WorkingWeek } from "@/lib/routing/types";
import { type Formats, count } from "@/lib/text/format";
import { describeWindow } from "./reported-orders";
import { type SpotFields, spotFields, spotOf, siteCode } from "./spots";

/** When a fleet works. Without working days it may be out at any time, and the rest does not count. */
export type FleetHours = Omit<WorkingWeek, "days"> & { workingDays: number[] };

/** A fleet as its carrier keeps it, for all periods. The weight is in kg. */
export type KeptFleet = Omit<Fleet, "carrier" | "depot" | "week"> & SpotFields<"depot"> & FleetHours;

export const USUAL_HOURS: FleetHours = {
  workingDays: [1, 2, 3, 4, 5],
  opens: "06:00",
  closes: "20:00",
  mostDaysAway: 1,
};

/** Stands for no working days in a file. */
export const ANY_TIME = "any";

/** "6:00" or "06:00:00" as "06:00". Null if it is no time of day. */
export function readClock(text: string): string | null {
  const match = /^([01]?\d|2[0-3]|24(?=:00)):([0-5]\d)(?::00)?$/.exec(text);
  return match && `${match[1].padStart(2, "0")}:${match[2]}`;
}

/** Just the fields of a fleet, whatever else the row holds. */
export function bareFleet(fleet: KeptFleet): KeptFleet {
  const { trucks, capacity, maxWeight, availableFrom, availableUntil, workingDays, opens, closes, mostDaysAway } =
    fleet;
  return {
    ...spotFields("depot", spotOf(fleet, "depot")),
    ...{ trucks, capacity, maxWeight, availableFrom, availableUntil, workingDays, opens, closes, mostDaysAway },
  };
}

/**
 * The fleets that work in a period, as the router takes them. Where one is available through an end
 * of the period, that end is open: its last tours may finish, and a change to a later month leaves this one as it is.
 */
export function fleetsInPeriod(carrier: string, fleets: readonly KeptFleet[], period: DayRange): Fleet[] {
  const [first, last] = [`${period.startsOn}T00:00`, `${period.endsOn}T23:59`];
  return fleets.flatMap((fleet): Fleet[] => {
    const { trucks, capacity, maxWeight, availableFrom: from, availableUntil: until } = fleet;
    if (trucks === 0 || (from !== null && from > last) || (until !== null && until < first)) return [];
    const { workingDays: days, opens, closes, mostDaysAway } = fleet;
    const week = days.length > 0 ? { days, opens, closes, mostDaysAway } : null;
    const availableFrom = from !== null && from <= first ? null : from;
    const availableUntil = until !== null && until >= last ? null : until;
    return [
      {
        carrier,
        depot: siteCode(spotOf(fleet, "depot")),
        trucks,
        capacity,
        maxWeight,
        availableFrom,
        availableUntil,
        week,
      },
    ];
  });
}

/** No truck is out before its owner joins or after it has left. Nothing, if that leaves it no time. */
export function cutToMembership(fleet: Fleet, { startsOn, endsOn }: Partial<DayRange>): Fleet[] {
  const froms = [fleet.availableFrom, startsOn && `${startsOn}T00:00`].filter(Boolean).sort();
  const untils = [fleet.availableUntil, endsOn && `${endsOn}T23:59`].filter(Boolean).sort();
  const [availableFrom, availableUntil] = [froms.at(-1) ?? null, untils.at(0) ?? null];
  return availableFrom && availableUntil && availableUntil < availableFrom
    ? []
    : [{ ...fleet, availableFrom, availableUntil }];
}

export function describeHours({ workingDays, opens, closes, mostDaysAway }: FleetHours): string {
  if (workingDays.length === 0) return "At any time";
  const away = mostDaysAway === 1 ? "back the same day" : `up to ${mostDaysAway} days away`;
  return `${writeWeekdays(workingDays)}, ${opens} to ${closes}, ${away}`;
}

export function describeFleet(fleet: KeptFleet, formats: Formats): string {
  const { trucks, capacity, maxWeight, availableFrom, availableUntil } = fleet;
  return [
    `${count(trucks, "truck")} of ${formats.pallets(capacity)}${maxWeight === null ? "" : ` and ${formats.weight(maxWeight)}`}`,
    describeHours(fleet),
    (availableFrom ?? availableUntil) && describeWindow(availableFrom, availableUntil, formats),
  ]
    .filter(Boolean)
    .join(" · ");
}
