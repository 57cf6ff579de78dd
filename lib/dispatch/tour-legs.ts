import { Roads } from "@/lib/routing/roads";
import { stopsOf } from "./cargo";
import type { TruckTour, DayShipment, LoadLeg } from "./types";

/** The part of a tour's length that is driven with nothing on board. */
export function emptyKmOf(roads: Roads, tour: TruckTour): number {
  let [here, aboard, metres] = [tour.depot, 0, 0];
  for (const { kind, place } of stopsOf(tour)) {
    if (aboard === 0) metres += roads.metres(here, place);
    aboard += kind === "pickup" ? 1 : -1;
    here = place;
  }
  return (metres + roads.metres(here, tour.depot)) / 1000;
}

/** Where a part of a shipment is loaded and unloaded. */
export function endsOfLeg({
  origin,
  destination,
  via,
  leg,
}: Pick<DayShipment, "origin" | "destination" | "via"> & { leg: LoadLeg }): { from: string; to: string } {
  return { from: (leg === "second" && via) || origin, to: (leg === "first" && via) || destination };
}

/** "Hamburg → Berlin → Hamburg": each place once for as long as the truck stays there. */
export function describeRoute(tour: Pick<TruckTour, "depot" | "steps">, nameOf: (code: string) => string): string {
  const places = [tour.depot, ...stopsOf(tour).map(({ place }) => place), tour.depot];
  return places.flatMap((place, at) => (place === places[at - 1] ? [] : nameOf(place))).join(" → ");
}
