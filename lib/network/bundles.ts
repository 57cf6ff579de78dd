import type { Day } from "@/lib/base/dates";
import { total } from "@/lib/game/vectors";
import { dayNumber } from "./timing/windows";
import type { Lane, Network } from "./types";

/** The freight that is ready on one day, in hundredths of a pallet. */
export interface Lot {
  day: number;
  pallets: number;
}

/** Freight that takes one route: an undated row, or all of a carrier's dated rows on one link. */
export interface Bundle extends Omit<Lane, "date"> {
  /** The first of its rows in `network.lanes`. */
  row: number;
  /** By day. Empty if it is undated. */
  lots: Lot[];
  /** Set on a leg of freight that changes truck, which does not wait. */
  changesTruck?: true;
}

/** `capacity` is in hundredths too. */
export function hundredthsOf({ trips, pallets }: Pick<Lane, "trips" | "pallets">, capacity: number): number {
  return pallets === null ? trips * capacity : Math.round(pallets * 100);
}

export function bundlesOf({ lanes, tariff, datedRowsApart }: Network): Bundle[] {
  const capacity = Math.round(tariff.capacity * 100);
  const undated = datedRowsApart && tariff.maxWait === undefined;
  const bundles: Bundle[] = [];
  const daysOf = new Map<string, { bundle: Bundle; days: Map<Day, Lot & { trips: number }> }>();
  const numbers = new Map<Day, number>();
  lanes.forEach(({ carrier, origin, destination, trips, pallets, date }, row) => {
    const key = date === undefined || undated ? "" : JSON.stringify([carrier, origin, destination]);
    let own = daysOf.get(key);
    if (!own) {
      own = { bundle: { carrier, origin, destination, trips, pallets, row, lots: [] }, days: new Map() };
      bundles.push(own.bundle);
    }
    if (date === undefined || undated) return;
    daysOf.set(key, own);
    const lot = own.days.get(date) ?? { day: numbers.get(date) ?? dayNumber(date), pallets: 0, trips: 0 };
    numbers.set(date, lot.day);
    own.days.set(date, lot);
    lot.trips = Math.max(lot.trips, trips);
    lot.pallets += hundredthsOf({ trips, pallets }, capacity);
  });
  for (const { bundle, days } of daysOf.values()) {
    const lots = [...days.values()].sort((a, b) => a.day - b.day);
    bundle.lots = lots.map(({ day, pallets }) => ({ day, pallets }));
    bundle.trips = total(lots.map(({ trips }) => trips));
    bundle.pallets = total(lots.map(({ pallets }) => pallets)) / 100;
  }
  return bundles;
}
