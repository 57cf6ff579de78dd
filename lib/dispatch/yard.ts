import type { MinuteSpan } from "@/lib/routing/clock";
import { Expander } from "@/lib/routing/expand";
import { Roads } from "@/lib/routing/roads";
import { orderName, roundTime } from "@/lib/routing/rounds";
import { stopsOf, cargoKey } from "./cargo";
import { tourFaults } from "./check-schedule";
import { type NumberedFleet, TruckDiary, numberedFleets, outingsFor, truckNumbers } from "./trucks";
import {
  type Haul,
  type TruckTour,
  type DispatchBook,
  type Standing,
  type Cargo,
  type LoadLeg,
  LOAD_LEGS,
} from "./types";

/** A tour's stops in order: each haul twice, first to pick it up and then to deliver it. */
export type Calling = readonly Haul[];

export function callingOf(tour: TruckTour): Calling {
  const hauls = new Map(tour.hauls.map((haul) => [orderName(haul), haul]));
  return stopsOf(tour).flatMap(({ order }) => hauls.get(order) ?? []);
}

/** Puts tours on trucks that are free, and keeps track of them. */
export class Yard {
  readonly roads: Roads;
  readonly expander: Expander;
  readonly fleets: NumberedFleet[];
  readonly diary: TruckDiary;
  private readonly declined: Map<string, Set<string>>;

  constructor(
    readonly book: DispatchBook,
    { notBefore, declined }: Pick<Standing, "notBefore" | "declined">,
    out: readonly TruckTour[],
  ) {
    this.roads = new Roads(book);
    this.expander = new Expander(book);
    this.fleets = numberedFleets(book);
    this.diary = new TruckDiary(book.hours, notBefore, out);
    this.declined = new Map(Object.entries(declined).map(([carrier, keys]) => [carrier, new Set(keys)]));
  }

  hasDeclined(carrier: string, { cargo }: Pick<Haul, "cargo">): boolean {
    const keys = this.declined.get(carrier);
    // Freight that goes direct after all covers the leg that was declined.
    const legsOf = (part: Cargo): readonly LoadLeg[] => (part.leg === "direct" ? LOAD_LEGS : [part.leg]);
    return keys !== undefined && cargo.some((part) => legsOf(part).some((leg) => keys.has(cargoKey({ ...part, leg }))));
  }

  /** The tour on a free truck of this fleet, or null if none can run it. It is not yet entered in the diary. */
  tryOn(fleet: NumberedFleet, calling: Calling): TruckTour | null {
    const hauls = [...new Set(calling)];
    const { carrier, depot } = fleet;
    if (hauls.some((haul) => this.hasDeclined(carrier, haul))) return null;
    const outings = outingsFor(fleet, hauls);
    const day = (hauls.flatMap((haul) => roundTime(haul) ?? []).sort()[0] ?? "").slice(0, 10);
    const itinerary = { fleet: 0, orders: calling.map((haul) => hauls.indexOf(haul)) };
    const timed = (spans: MinuteSpan[]): Omit<TruckTour, "truck"> | null => {
      const tour = this.expander.tour({ day, orders: hauls, fleets: [{ ...fleet, outings: spans }] }, itinerary);
      return tour && { carrier, depot, km: tour.km, steps: tour.steps, hauls };
    };

    const best = timed(outings);
    if (!best || tourFaults(this.book, this.roads, fleet, { ...best, truck: fleet.first }).length > 0) return null;
    const trucks = truckNumbers(fleet);
    const ready = trucks.map((truck) => ({ ...best, truck })).find((tour) => this.diary.admits(tour));
    if (ready) return ready;
    for (const truck of trucks) {
      const later = timed(this.diary.free({ carrier, depot, truck }, outings));
      if (later) return { ...later, truck };
    }
    return null;
  }
}
