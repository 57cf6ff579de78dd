import { compareCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { range, total } from "@/lib/game/vectors";
import { EmptyRuns } from "../empty-runs";
import { buildRoutingModel, laneRows, type Routing, type RoutingModel } from "../exchange/routing-model";
import type { Network, Terminal } from "../types";
import { priceDuties, shareOutDuties } from "./duties";
import { explain } from "./explain";
import { operate, pooledHauls } from "./operation";
import { pictureOf, stretchOf } from "./pictures";
import { stowShifts } from "./stow-shifts";
import { type Consignment, stow } from "./stowage";
import type { LaneLeg, LaneRoute, TruckPlan } from "./types";

/** For each of a network's lanes, the code of the point where it changes truck, or null. Dated rows of one lane name the same. */
export type Via = readonly (string | null)[];

/** A dated lane without pallets rides on no haul. */
function laneLegOf(model: RoutingModel, link: number, consignments: Consignment[]): LaneLeg {
  const { drivers = [], days } = consignments.find(({ haul }) => haul.origin === model.links[link].origin) ?? {};
  return {
    ...stretchOf(model, model.links[link]),
    carriedBy: [...drivers]
      .sort(([a], [b]) => a - b)
      .map(([member, carried]) => ({ carrier: model.members[member], pallets: carried / 100 })),
    ...(days && { days }),
  };
}

function laneRouteOf(model: RoutingModel, lane: number, route: number, consignments: Consignment[]): LaneRoute {
  const { terminals } = model;
  const { trips, pallets, routes } = model.lanes[lane];
  const { origin, destination } = model.links[routes[0].links[0]];
  const { via } = routes[route];
  return {
    origin: terminals[origin],
    destination: terminals[destination],
    trips,
    pallets: pallets / 100,
    via: via === null ? null : terminals[via],
    legs: routes[route].links.map((link) => laneLegOf(model, link, consignments)),
  };
}

/** The plan of a model whose lanes take the routes of `routing` in the alliance, and those of `apart` alone. */
export function planRouting(
  model: RoutingModel,
  places: readonly Terminal[],
  routing: Routing,
  apart: Routing,
): TruckPlan {
  const solver = new EmptyRuns(model.emptyMetres);
  const everyLane = range(model.lanes.length);
  const lanesOf = model.members.map((_, member) => everyLane.filter((lane) => model.lanes[lane].member === member));
  const alone = lanesOf.map((lanes) => operate(model, solver, apart, pooledHauls(model, apart, lanes)));
  const sizes = alone.map(({ cost }) => cost);
  const ownHauls = alone.flatMap(({ hauls }) => hauls);
  const together = operate(model, solver, routing, pooledHauls(model, routing, everyLane));
  const explained = explain(model, {
    alone,
    backhauls: operate(model, solver, apart, ownHauls),
    pooling: operate(model, solver, apart, pooledHauls(model, apart, everyLane)),
    crossDocking: together,
  });

  const duties = shareOutDuties(model, places, routing, together, sizes);
  const { assignments, shifts } = duties;
  const { aboard, consignments, departures } = shifts
    ? stowShifts(model, assignments, shifts)
    : stow(model, assignments);
  const priced = priceDuties(model, duties, aboard, together.cost);
  return {
    allianceCost: together.cost,
    standAloneCost: total(sizes),
    roundTrips: priced.flatMap(({ roundTrips }) => roundTrips),
    handling: priced.flatMap(({ handling }) => handling),
    members: model.members.map((code, member) => ({
      code,
      standAloneCost: sizes[member],
      workload: priced[member].workload,
      lanes: lanesOf[member].map((lane) => laneRouteOf(model, lane, routing[lane], consignments[lane])),
      alone: pictureOf(model, alone[member]),
      explanation: explained.members[member],
      ...(departures && { departures: departures[member] }),
    })),
    together: pictureOf(model, together),
    explanation: explained.alliance,
  };
}

function routingOf(model: RoutingModel, rows: readonly number[], via: Via, alone: boolean): Routing {
  const { terminals, links } = model;
  return Uint16Array.from(model.lanes, ({ member, routes }, lane) => {
    const point = via[rows[lane]] ?? null;
    const route = routes.findIndex((other) => (other.via === null ? null : terminals[other.via]) === point);
    if (route >= 0 && (!alone || routes[route].hosts.includes(member))) return route;
    const { origin, destination } = links[routes[0].links[0]];
    const name = `The lane from ${terminals[origin]} to ${terminals[destination]}`;
    throw new AppError("invalid", `${name} cannot change truck at ${point}: it is not open to it, or too far out.`);
  });
}

/** The rows of the model's lanes, where lanes that are alike in all else are ordered by their routes. */
function rowsByRoute(network: Network, via: Via, viaAlone: Via): number[] {
  const key = (row: number): string => JSON.stringify([via[row] ?? null, viaAlone[row] ?? null]);
  const rows = range(network.lanes.length).sort((a, b) => compareCodes(key(a), key(b)));
  return laneRows({ ...network, lanes: rows.map((row) => network.lanes[row]) }).map((at) => rows[at]);
}

/**
 * Turns routes into round trips, and explains the savings. `via` holds the lanes' points in the alliance and `viaAlone`
 * those that each carrier would use by itself. Without them every lane goes direct.
 */
export function planTrucks(network: Network, via: Via = [], viaAlone: Via = []): TruckPlan {
  const model = buildRoutingModel(network);
  const rows = rowsByRoute(network, via, viaAlone);
  const [routing, apart] = [routingOf(model, rows, via, false), routingOf(model, rows, viaAlone, true)];
  return planRouting(model, network.terminals, routing, apart);
}
