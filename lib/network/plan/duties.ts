import { range, total } from "@/lib/game/vectors";
import type { Routing, RoutingModel } from "../exchange/routing-model";
import { perMetre } from "../tariff";
import type { Terminal } from "../types";
import { apportion } from "./apportion";
import { type Assignment, assignCycles, type Haulier } from "./assign";
import { cutIntoCycles } from "./cycles";
import type { Movement, TruckOperation } from "./operation";
import { stretchOf } from "./pictures";
import { Roster, type Shift } from "./roster";
import type { Handling, RoundTrip, Workload } from "./types";

export interface Duties {
  assignments: Assignment[];
  /** For each member, the hundredths of a pallet that it handles at each terminal. */
  handled: Map<number, number>[];
  /** For each haul, if the model has a timing. */
  shifts?: Map<Movement, Shift[]>;
}

/** Metres, and hundredths of a pallet. */
interface Work {
  loaded: number;
  empty: number;
  handled: number;
}

function fleetsOf(model: RoutingModel, places: readonly Terminal[], sizes: readonly number[], cost: number): Haulier[] {
  const whole = total(sizes);
  const fleets = model.members.map((code, member) => {
    const owned = places.filter(({ owners }) => owners.includes(code));
    const terminals = new Set(owned.map((place) => model.terminals.indexOf(place.code)));
    return { terminals, target: Math.max(1, (cost * sizes[member]) / Math.max(1, whole)), load: 0 };
  });
  for (const { member, routes } of model.lanes) {
    const { origin, destination } = model.links[routes[0].links[0]];
    fleets[member].terminals.add(origin).add(destination);
  }
  return fleets;
}

/** Says who handles and who drives what. `sizes` are the stand-alone costs. */
export function shareOutDuties(
  model: RoutingModel,
  places: readonly Terminal[],
  routing: Routing,
  { hauls, emptyRuns, crossDocked, cost }: TruckOperation,
  sizes: readonly number[],
): Duties {
  const fleets = fleetsOf(model, places, sizes, cost);
  const handled = model.members.map(() => new Map<number, number>());
  const busy = (member: number): number => fleets[member].load / fleets[member].target;
  for (const lane of crossDocked) {
    const { member, pallets, routes } = model.lanes[lane];
    const { via, hosts } = routes[routing[lane]];
    if (via === null || pallets === 0) continue;
    // At a shared point an owner handles its own freight, and the least busy owner that of others.
    const host = hosts.includes(member) ? member : hosts.reduce((a, b) => (busy(b) < busy(a) ? b : a));
    handled[host].set(via, (handled[host].get(via) ?? 0) + pallets);
    fleets[host].load += 10 * pallets * perMetre(model.rates.handling);
  }
  const wanted = assignCycles(model, cutIntoCycles(model.terminals.length, hauls, emptyRuns), fleets);
  if (!model.timing) return { assignments: wanted, handled };
  const { assignments, shifts } = new Roster(model, model.timing, fleets, wanted);
  return { assignments, handled, shifts };
}

function workOf({ legs, count }: Assignment): Work {
  const metres = (loaded: boolean): number =>
    count * total(legs.filter(({ lanes }) => lanes.length > 0 === loaded).map((leg) => leg.metres));
  return { loaded: metres(true), empty: metres(false), handled: 0 };
}

/**
 * Puts names and prices to the duties. The alliance's cost is rounded once, so it is split first among the members and
 * then among each one's duties: all add up, and a workload is within a minor unit of its own price at the tariff.
 */
export function priceDuties(
  model: RoutingModel,
  { assignments, handled }: Duties,
  aboard: readonly number[][],
  allianceCost: number,
): { roundTrips: RoundTrip[]; handling: Handling[]; workload: Workload }[] {
  const { members, terminals, rates } = model;
  const price = (work: Work): bigint =>
    BigInt(work.loaded) * rates.loaded + BigInt(work.empty) * rates.empty + BigInt(10 * work.handled) * rates.handling;
  const lists = members.map((_, member) => {
    const trips = range(assignments.length).filter((at) => assignments[at].member === member);
    const points = [...handled[member]].sort(([a], [b]) => a - b);
    const works = [
      ...trips.map((at) => workOf(assignments[at])),
      ...points.map(([, pallets]) => ({ loaded: 0, empty: 0, handled: pallets })),
    ];
    const sum = (field: keyof Work): number => total(works.map((work) => work[field]));
    return { trips, points, works, all: { loaded: sum("loaded"), empty: sum("empty"), handled: sum("handled") } };
  });
  const memberCosts = apportion(
    allianceCost,
    lists.map(({ all }) => price(all)),
  );

  return lists.map(({ trips, points, works, all }, member) => {
    const [carrier, cost] = [members[member], memberCosts[member]];
    const costs = apportion(cost, works.map(price));
    const roundTrips = trips.map((at, item): RoundTrip => {
      const { legs, count, oneWay } = assignments[at];
      return {
        carrier,
        count,
        legs: legs.map((leg, step) => ({
          ...stretchOf(model, leg),
          loaded: leg.lanes.length > 0,
          pallets: aboard[at][step] / 100,
        })),
        km: total(legs.map(({ metres }) => metres)) / 1000,
        cost: costs[item],
        ...(oneWay && { oneWay }),
      };
    });
    return {
      roundTrips: roundTrips.sort((a, b) => b.cost - a.cost),
      handling: points.map(([point, pallets], item) => ({
        terminal: terminals[point],
        carrier,
        pallets: pallets / 100,
        cost: costs[trips.length + item],
      })),
      workload: { loadedKm: all.loaded / 1000, emptyKm: all.empty / 1000, palletsCrossDocked: all.handled / 100, cost },
    };
  });
}
