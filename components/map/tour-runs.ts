import type { Order, PlannedTour } from "@/lib/routing/types";
import type { MapRun } from "./map-drawing";

/** The drives between a tour's stops, with the pallets on board. The same drive of several tours is one run. */
export function runsOfTours(
  tours: readonly Pick<PlannedTour, "depot" | "steps">[],
  orders?: ReadonlyMap<string, Order>,
): MapRun[] {
  const runs = new Map<string, MapRun>();
  for (const { depot, steps } of tours) {
    let [here, aboard, pallets] = [depot, 0, 0];
    const driveTo = (place: string): void => {
      const key = JSON.stringify([here, place, aboard > 0]);
      const { trucks = 0, pallets: carried } = runs.get(key) ?? {};
      // Only the drawing reads a run, and it needs no length.
      const run = {
        origin: here,
        destination: place,
        km: 0,
        trucks: trucks + 1,
        pallets: aboard > 0 ? (carried ?? 0) + pallets : null,
      };
      if (place !== here) runs.set(key, run);
      here = place;
    };
    for (const step of steps) {
      if (step.kind === "drive") continue;
      driveTo(step.place);
      const sign = step.kind === "pickup" ? 1 : -1;
      aboard += sign;
      pallets += sign * (orders?.get(step.order)?.pallets ?? 0);
    }
    driveTo(depot);
  }
  return [...runs.values()];
}
