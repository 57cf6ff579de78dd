import { total } from "@/lib/game/vectors";
import type { EmptyRuns } from "../empty-runs";
import { freightOn, type Routing, type RoutingModel } from "../exchange/routing-model";
import { priceThousandths } from "../tariff";
import { countTrucks } from "../timing/count-trucks";
import type { Freight } from "../timing/types";

// Terminals, lanes and members are positions in the model, and pallets are in hundredths.

/** Trucks that drive from one terminal to another. They are empty if they hold no lanes. */
export interface Movement {
  origin: number;
  destination: number;
  metres: number;
  trucks: number;
  pallets: number;
  lanes: number[];
  /** What each of those lanes puts on this link. */
  freights: Freight[];
}

/** One way to carry some freight and bring every truck home. */
export interface TruckOperation {
  hauls: Movement[];
  emptyRuns: Movement[];
  /** The lanes that change truck. */
  crossDocked: number[];
  cost: number;
}

function metresOf(movements: readonly Movement[]): number {
  return total(movements.map(({ metres, trucks }) => metres * trucks));
}

function byPlaces(a: Movement, b: Movement): number {
  return a.origin - b.origin || a.destination - b.destination;
}

/** The trucks that this freight needs when it shares them. */
export function trucksOf(model: RoutingModel, freights: readonly Freight[]): Pick<Movement, "trucks" | "pallets"> {
  return { trucks: countTrucks(model, freights), pallets: total(freights.map(({ pallets }) => pallets)) };
}

/** The loaded trucks of `lanes`, pooled on each link. */
export function pooledHauls(model: RoutingModel, routing: Routing, lanes: readonly number[]): Movement[] {
  const aboard = model.links.map((): Pick<Movement, "lanes" | "freights"> => ({ lanes: [], freights: [] }));
  for (const lane of lanes) {
    model.lanes[lane].routes[routing[lane]].links.forEach((link, leg) => {
      aboard[link].lanes.push(lane);
      aboard[link].freights.push(freightOn(model.lanes[lane], routing[lane], leg));
    });
  }
  return aboard
    .flatMap((own, link) =>
      own.lanes.length > 0 ? [{ ...model.links[link], ...trucksOf(model, own.freights), ...own }] : [],
    )
    .filter(({ trucks }) => trucks > 0);
}

/**
 * Each run leads from a terminal with trucks to spare to one that is short. Terminals that it only passes are left
 * out: they are no stops, and may be a rival's.
 */
function emptyRunsAfter(hauls: readonly Movement[], solver: EmptyRuns): Movement[] {
  const surplus = new Float64Array(solver.potential.length);
  for (const { origin, destination, trucks } of hauls) {
    surplus[origin] -= trucks;
    surplus[destination] += trucks;
  }
  solver.solve(surplus);
  const arcs = solver.runs();
  const runs: Movement[] = [];
  for (let origin = 0; origin < surplus.length; origin++) {
    while (surplus[origin] > 0) {
      const path: typeof arcs = [];
      let at = origin;
      while (surplus[at] >= 0) {
        const arc = arcs.find((next) => next.origin === at && next.trucks > 0);
        if (!arc) throw new Error("The empty runs do not bring every truck home");
        path.push(arc);
        at = arc.destination;
      }
      const trucks = Math.min(surplus[origin], -surplus[at], ...path.map((arc) => arc.trucks));
      for (const arc of path) arc.trucks -= trucks;
      surplus[origin] -= trucks;
      surplus[at] += trucks;
      const metres = solver.potential[at] - solver.potential[origin];
      runs.push({ origin, destination: at, metres, trucks, pallets: 0, lanes: [], freights: [] });
    }
  }
  return runs.sort(byPlaces);
}

/** Adds the empty runs and the handling to `hauls`, and prices it all. */
export function operate(model: RoutingModel, solver: EmptyRuns, routing: Routing, hauls: Movement[]): TruckOperation {
  const emptyRuns = emptyRunsAfter(hauls, solver);
  const crossDocked = [...new Set(hauls.flatMap(({ lanes }) => lanes))].filter((lane) => routing[lane] > 0);
  const handled = total(crossDocked.map((lane) => model.lanes[lane].pallets));
  const cost = Number(priceThousandths(model.rates, metresOf(hauls), metresOf(emptyRuns), 10 * handled));
  return { hauls, emptyRuns, crossDocked: crossDocked.sort((a, b) => a - b), cost };
}
