import { compareCodes } from "@/lib/base/codes";
import { groupBy } from "@/lib/base/group-by";
import { hundredths } from "@/lib/base/units";
import { total } from "@/lib/game/vectors";
import { orderName } from "@/lib/routing/rounds";
import type { WallTime, TourStep } from "@/lib/routing/types";
import type { Cargo, TruckTour, DayShipment, Haul } from "./types";

/** No carrier's code holds a +. */
export function shipmentKey({ carrier, reference }: Pick<Cargo, "carrier" | "reference">): string {
  return `${carrier}+${reference}`;
}

export function cargoKey(cargo: Omit<Cargo, "pallets">): string {
  return `${cargo.leg}+${shipmentKey(cargo)}`;
}

export function cargoOf(tours: readonly TruckTour[]): Cargo[] {
  return tours.flatMap(({ hauls }) => hauls.flatMap(({ cargo }) => cargo));
}

export function palletsOf(cargo: readonly { pallets: number }[]): number {
  return total(cargo.map(({ pallets }) => hundredths(pallets))) / 100;
}

/** In hundredths, by the key of the cargo. */
export function sumCargo(cargo: readonly Cargo[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const part of cargo) sums.set(cargoKey(part), (sums.get(cargoKey(part)) ?? 0) + hundredths(part.pallets));
  return sums;
}

/** A lane's pallets of one day. */
export function laneShipment(
  carrier: string,
  { day, origin, destination, pallets }: Pick<DayShipment, "day" | "origin" | "destination" | "pallets">,
): DayShipment {
  return { carrier, reference: `${day}+${origin}+${destination}`, day, origin, destination, pallets };
}

export function leavesAt({ steps }: Pick<TruckTour, "steps">): WallTime {
  return steps[0].start;
}

export function backAt({ steps }: Pick<TruckTour, "steps">): WallTime {
  return steps[steps.length - 1].end;
}

export type StopStep = Extract<TourStep, { order: string }>;

export function stopsOf({ steps }: Pick<TruckTour, "steps">): StopStep[] {
  return steps.filter((step) => step.kind !== "drive");
}

/** Each haul of a tour, with the stops at which it is loaded and unloaded. */
export function timedHauls(tour: TruckTour): { haul: Haul; pickup: StopStep; delivery: StopStep }[] {
  const stops = groupBy(stopsOf(tour), ({ order }) => order);
  return tour.hauls.map((haul) => {
    const [pickup, delivery] = stops.get(orderName(haul)) ?? [];
    return { haul, pickup, delivery };
  });
}

/** Stands for the carrier in the name of a lane's truckload, which may have several owners. */
export const TRUCKLOAD = "load";

/** Truckloads are counted within their tour, since a count over the whole plan would tell of the others' volume. */
export function numberTruckloads(tour: TruckTour): TruckTour {
  const ordered = stopsOf(tour).flatMap(({ kind, order }) => (kind === "pickup" ? order : []));
  const numberOf = (name: string): string => String(ordered.indexOf(name) + 1);
  return {
    ...tour,
    hauls: tour.hauls
      .map((haul) => ({ ...haul, reference: numberOf(orderName(haul)) }))
      .sort((a, b) => Number(a.reference) - Number(b.reference)),
    steps: tour.steps.map((step) =>
      step.kind === "drive" ? step : { ...step, order: `${TRUCKLOAD}/${numberOf(step.order)}` },
    ),
  };
}

/** A carrier's rows for one link and day are one shipment. They come in a fixed order, and none is empty. */
export function mergeShipments(rows: readonly DayShipment[]): DayShipment[] {
  return [...groupBy(rows, shipmentKey)]
    .sort(([a], [b]) => compareCodes(a, b))
    .map(([, same]) => ({ ...same[0], pallets: palletsOf(same) }))
    .filter(({ pallets }) => pallets > 0);
}
