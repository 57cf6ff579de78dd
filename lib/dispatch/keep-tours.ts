import { canonicalJson } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import { orderName } from "@/lib/routing/rounds";
import { TRUCKLOAD, cargoOf, cargoKey } from "./cargo";
import { tourFaults } from "./check-schedule";
import { WHOLE_TRUCK, fleetOfTour } from "./trucks";
import type { Haul, TruckTour } from "./types";
import { Yard } from "./yard";

/** All that a haul's place in a timetable depends on. An order must be the same throughout. */
function timingOf(haul: Haul): string {
  const { origin, destination, pickupFrom, pickupUntil, deliveryFrom, deliveryUntil } = haul;
  return haul.carrier === TRUCKLOAD && haul.weight === WHOLE_TRUCK && !haul.ownOnly
    ? JSON.stringify([origin, destination, pickupFrom, pickupUntil, deliveryFrom, deliveryUntil])
    : canonicalJson(haul);
}

/** For each haul of the offered tours, today's haul with the same timing. One with the same cargo is preferred. */
function matchHauls(offered: readonly TruckTour[], hauls: readonly Haul[]): Map<Haul, Haul> {
  const matches = new Map<Haul, Haul>();
  const old = offered.flatMap((tour) => tour.hauls);
  for (const keyOf of [(haul: Haul) => timingOf(haul) + canonicalJson(haul.cargo), timingOf]) {
    const used = new Set(matches.values());
    const free = groupBy(
      hauls.filter((haul) => !used.has(haul)),
      keyOf,
    );
    for (const haul of old) {
      const match = matches.has(haul) ? undefined : free.get(keyOf(haul))?.shift();
      if (match) matches.set(haul, match);
    }
  }
  return matches;
}

/** The offered tours that can still be run as they stand, with today's hauls on them. They are entered in the diary. */
export function keepTours(yard: Yard, offered: readonly TruckTour[], hauls: readonly Haul[]): TruckTour[] {
  const matches = matchHauls(offered, hauls);
  return offered.flatMap((old) => {
    const today = old.hauls.flatMap((haul) => matches.get(haul) ?? []);
    const fleet = fleetOfTour(yard.fleets, old);
    // Declining one truckload of a shipment says nothing of its others that are on offer.
    const had = new Set(cargoOf([old]).map(cargoKey));
    const cargo = today.flatMap((haul) => haul.cargo).filter((part) => !had.has(cargoKey(part)));
    if (!fleet || today.length < old.hauls.length || yard.hasDeclined(old.carrier, { cargo })) return [];
    const names = new Map(old.hauls.map((haul, at) => [orderName(haul), orderName(today[at])]));
    const steps = old.steps.map((step) =>
      step.kind === "drive" ? step : { ...step, order: names.get(step.order) ?? "" },
    );
    const tour = { ...old, steps, hauls: today };
    if (tourFaults(yard.book, yard.roads, fleet, tour).length > 0) return [];
    yard.diary.enter(tour);
    return tour;
  });
}
