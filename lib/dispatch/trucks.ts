import { range } from "@/lib/game/vectors";
import { type MinuteSpan, minuteOf, DAY_MINUTES, spanOf, LONG_BEFORE, LONG_AFTER } from "@/lib/routing/clock";
import { HOURS_RULES } from "@/lib/routing/hours";
import { MAX_DAYS_AWAY } from "@/lib/routing/limits";
import { sortedFleets, roundTime, workingSpans } from "@/lib/routing/rounds";
import type { Fleet, Order, WallTime, DriverHours } from "@/lib/routing/types";
import { leavesAt, backAt } from "./cargo";
import type { DispatchBook, TruckTour } from "./types";

/** Lanes have no weights, so that measure serves to give each truckload a truck to itself. */
export const WHOLE_TRUCK = 1;

/** A fleet's trucks have the numbers from `first` on. */
export interface NumberedFleet extends Fleet {
  first: number;
}

export function numberedFleets({ fleets, lanes }: Pick<DispatchBook, "fleets" | "lanes">): NumberedFleet[] {
  const counted = new Map<string, number>();
  return sortedFleets(fleets).map((fleet) => {
    const key = JSON.stringify([fleet.carrier, fleet.depot]);
    const before = counted.get(key) ?? 0;
    counted.set(key, before + fleet.trucks);
    return { ...fleet, first: before + 1, ...(lanes && { maxWeight: WHOLE_TRUCK }) };
  });
}

export function truckNumbers({ first, trucks }: NumberedFleet): number[] {
  return range(trucks).map((at) => first + at);
}

export function fleetOfTour(fleets: readonly NumberedFleet[], tour: TruckTour): NumberedFleet | undefined {
  return fleets.find(
    ({ carrier, depot, first, trucks }) =>
      carrier === tour.carrier && depot === tour.depot && first <= tour.truck && tour.truck < first + trucks,
  );
}

/** No order is waited for longer than this, however open its window. */
const MOST_DAYS_AHEAD = 7;

/** The times in which a tour of this fleet could lie, if it is to pick up some of these orders. */
export function outingsFor(fleet: Fleet, orders: readonly Order[]): MinuteSpan[] {
  const dayOf = (time: WallTime | null): number => Math.floor(minuteOf(time ?? "") / DAY_MINUTES);
  const opening = orders.map((order) => dayOf(roundTime(order)));
  const closing = orders.map(({ pickupUntil, deliveryUntil }, at) => {
    const until = pickupUntil ?? deliveryUntil;
    return Math.min(until === null ? Infinity : dayOf(until), opening[at] + MOST_DAYS_AHEAD);
  });
  const first = Math.min(...opening) - (fleet.week?.mostDaysAway ?? 2);
  const last = Math.max(...closing);
  const spans: MinuteSpan[] = fleet.week
    ? range(last - first + 1).flatMap((day) => (fleet.week ? workingSpans(fleet.week, first + day, first + day) : []))
    : [[first * DAY_MINUTES, (last + MAX_DAYS_AWAY) * DAY_MINUTES]];
  return cutSpans(spans, spanOf(fleet.availableFrom, fleet.availableUntil));
}

function cutSpans(spans: readonly MinuteSpan[], [from, until]: MinuteSpan): MinuteSpan[] {
  return spans
    .map(([start, end]): MinuteSpan => [Math.max(start, from), Math.min(end, until)])
    .filter(([start, end]) => start < end);
}

export type TruckName = Pick<TruckTour, "carrier" | "depot" | "truck">;

export function truckKey({ carrier, depot, truck }: TruckName): string {
  return JSON.stringify([carrier, depot, truck]);
}

/** When each truck is out. Between two tours it stands for a daily rest, so that one driver can run both. */
export class TruckDiary {
  private readonly out = new Map<string, MinuteSpan[]>();
  private readonly rest: number;
  private readonly notBefore: number;

  constructor(hours: DriverHours, notBefore: WallTime | null, tours: readonly TruckTour[]) {
    this.rest = HOURS_RULES[hours]?.rest ?? 0;
    this.notBefore = spanOf(notBefore, null)[0];
    for (const tour of tours) this.enter(tour);
  }

  enter(tour: TruckTour): void {
    const spans = [...(this.out.get(truckKey(tour)) ?? []), spanOf(leavesAt(tour), backAt(tour))];
    this.out.set(
      truckKey(tour),
      spans.sort(([a], [b]) => a - b),
    );
  }

  strike(tour: TruckTour): void {
    const left = minuteOf(leavesAt(tour));
    this.out.set(truckKey(tour), this.out.get(truckKey(tour))?.filter(([from]) => from !== left) ?? []);
  }

  /** The parts of these spans in which the truck can be sent out. */
  free(truck: TruckName, spans: readonly MinuteSpan[]): MinuteSpan[] {
    const out = this.out.get(truckKey(truck)) ?? [];
    return range(out.length + 1).flatMap((gap) =>
      cutSpans(spans, [
        Math.max(this.notBefore, gap > 0 ? out[gap - 1][1] + this.rest : LONG_BEFORE),
        gap < out.length ? out[gap][0] - this.rest : LONG_AFTER,
      ]),
    );
  }

  admits(tour: TruckTour): boolean {
    const [from, until] = spanOf(leavesAt(tour), backAt(tour));
    return this.free(tour, [[from - 1, until + 1]]).some(([start, end]) => start <= from && until <= end);
  }
}
