import { type Day, type DayRange, daysOf, isDayIn, countDays, cutRange } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { divideRounded } from "@/lib/base/money";
import { weekdayOf } from "@/lib/base/weekdays";
import { total } from "@/lib/game/vectors";
import {
  type LaneFigures,
  type DatedRow,
  fitDays,
  datedRowsOf,
  type ReportedLane,
  addRevenues,
  rollUpRows,
} from "./reported-lanes";

/** Its trips, pallets and revenue are those of a whole period. */
export interface ContractTerms extends LaneFigures {
  reference: string;
  validFrom: Day;
  validTo: Day | null;
  /** Empty if it names none. */
  weekdays: number[];
}

/** A contract with the days on which it counts. */
type Counted = ContractTerms & { days: DayRange };

/** Its volume is spread over all of its weekdays in the period, and then only those on which it counts are kept. */
function rowsOnWeekdays(contract: Counted, period: DayRange): DatedRow[] {
  const dates = daysOf(period).filter((day) => contract.weekdays.includes(weekdayOf(day)));
  if (dates.length === 0) return [];
  const even = dates.map((date) => ({ date, trips: 1, pallets: 1 }));
  // The weekdays say when a part load leaves. Trips count only as full trucks.
  const fitted = fitDays(even, contract.pallets === null ? contract : { ...contract, trips: dates.length });
  const byDay = contract.pallets ? fitted.filter(({ pallets }) => pallets !== 0) : fitted;
  return datedRowsOf({ ...contract, byDay }).filter(({ date }) => date && isDayIn(date, contract.days));
}

/** The versions of one contract, each by its part of the period. It keeps at least one trip. */
function inProportionToDays(versions: Counted[], period: DayRange, capacity: number): ReportedLane {
  const [{ origin, destination }] = versions;
  const isFullTrucks = versions.every(({ pallets }) => pallets === null);
  const part = (figure: (version: Counted) => number): number =>
    total(versions.map((version) => figure(version) * countDays(version.days))) / countDays(period);
  const earned = addRevenues(
    versions.map(({ revenue, days }) => ({ revenue: revenue === null ? null : revenue * BigInt(countDays(days)) })),
  );
  return {
    origin,
    destination,
    trips: Math.max(1, Math.round(part(({ trips }) => trips))),
    pallets: isFullTrucks ? null : Math.round(part(({ trips, pallets }) => 100 * (pallets ?? trips * capacity))) / 100,
    revenue: earned === null ? null : divideRounded(earned, BigInt(countDays(period))),
    byDay: [],
  };
}

/** What one carrier's contracts foresee for a period, counting only the days on which they are valid and it is a member. */
export function lanesUnderContract(
  contracts: readonly ContractTerms[],
  period: DayRange,
  ownDays: DayRange,
  capacity: number,
): ReportedLane[] {
  const counted = contracts.flatMap((contract): Counted[] => {
    const days = cutRange(ownDays, contract.validFrom, contract.validTo);
    return days ? [{ ...contract, days }] : [];
  });
  // A contract that is renewed within the period is still one lane.
  const lanes = groupBy(counted, ({ origin, destination, reference, weekdays }) =>
    JSON.stringify([origin, destination, reference, weekdays.length > 0]),
  );
  return [...lanes.values()].flatMap((versions) =>
    versions[0].weekdays.length > 0
      ? rollUpRows(versions.flatMap((version) => rowsOnWeekdays(version, period)))
      : [inProportionToDays(versions, period, capacity)],
  );
}
