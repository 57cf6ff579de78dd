import { byCode, compareCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { range } from "@/lib/game/vectors";
import { directMetres } from "../distances";
import { buildLinkModel, carriersOf, type Link, type LinkModel } from "../link-model";
import type { Lane, Network, Terminal } from "../types";

export interface Route {
  /** The terminal where the lane changes truck, or null. */
  via: number | null;
  /** One link, or two. */
  links: number[];
  /** The members of whom a coalition needs one to use this route. */
  hosts: number[];
}

export interface RoutedLane {
  member: number;
  trips: number;
  /** In hundredths of a pallet. */
  pallets: number;
  /** The direct route first. */
  routes: Route[];
}

/** A network with every route that its lanes may take, in an order that owes nothing to that of its rows. */
export interface RoutingModel extends Omit<LinkModel, "links"> {
  links: Omit<Link, "loads">[];
  lanes: RoutedLane[];
}

/** For each lane of a model, the position of the route it takes. All zeros is direct. */
export type Routing = Uint16Array;

/** The detour limit counts to 6 decimals, so that a route exactly on the limit is allowed on every machine. */
const LIMIT_SCALE = 1e6;

export function isPoint({ kind }: Terminal): boolean {
  return kind !== "terminal";
}

export function isOpen({ hosts }: Route, inside: Uint8Array): boolean {
  return hosts.some((host) => inside[host] === 1);
}

/** The row of `network.lanes` that each lane of the model stands for. */
export function laneRows({ lanes }: Network): number[] {
  const compare = (a: Lane, b: Lane): number =>
    compareCodes(a.origin, b.origin) ||
    compareCodes(a.destination, b.destination) ||
    a.trips - b.trips ||
    (a.pallets ?? -1) - (b.pallets ?? -1) ||
    compareCodes(a.carrier, b.carrier);
  return range(lanes.length).sort((a, b) => compare(lanes[a], lanes[b]));
}

/** For each of the network's lanes, the points within the detour limit that are open to it in the whole alliance. */
function pointsInReach(network: Network): Terminal[][] {
  const { terminals, distances, lanes, tariff } = network;
  const players = new Set(carriersOf(network));
  const points = terminals.filter((at) => isPoint(at) && at.owners.some((owner) => players.has(owner))).sort(byCode);
  if (points.length === 0) return lanes.map(() => []);
  if (!(tariff.detourLimit >= 1)) throw new AppError("invalid", "The detour limit must be 1 or more.");

  const metres = directMetres(terminals, distances, tariff.roadFactor);
  const indexOf = new Map(terminals.map(({ code }, index) => [code, index]));
  const between = (from: string, to: string): number =>
    metres[(indexOf.get(from) ?? NaN) * terminals.length + (indexOf.get(to) ?? NaN)];
  const limit = Math.round(tariff.detourLimit * LIMIT_SCALE);
  return lanes.map(({ carrier, origin, destination }) =>
    points.filter(({ code, kind, owners }) => {
      if (code === origin || code === destination || (kind === "switch" && !owners.includes(carrier))) return false;
      const detour = between(origin, code) + between(code, destination);
      return detour < Infinity && detour * LIMIT_SCALE <= limit * between(origin, destination);
    }),
  );
}

/** Whether any lane may change truck. If none may, the plain lane costs are exact. */
export function hasDetours(network: Network): boolean {
  return pointsInReach(network).some((points) => points.length > 0);
}

export function buildRoutingModel(network: Network): RoutingModel {
  const reach = pointsInReach(network);
  const legs = network.lanes.flatMap((lane, row) =>
    reach[row].flatMap(({ code }) => [
      { ...lane, destination: code },
      { ...lane, origin: code },
    ]),
  );
  const model = buildLinkModel({ ...network, lanes: [...network.lanes, ...legs] });
  const { members, terminals, capacity } = model;
  const placeOf = new Map(terminals.map((code, index) => [code, index]));
  const linkOf = new Map(model.links.map((link, index) => [link.origin * terminals.length + link.destination, index]));
  const place = (code: string): number => placeOf.get(code) ?? NaN;
  const link = (from: string, to: string): number => linkOf.get(place(from) * terminals.length + place(to)) ?? NaN;

  const lanes = laneRows(network).map((row): RoutedLane => {
    const { carrier, origin, destination, trips, pallets } = network.lanes[row];
    const member = members.indexOf(carrier);
    const detours = reach[row].map(({ code, kind, owners }) => ({
      via: place(code),
      links: [link(origin, code), link(code, destination)],
      hosts: kind === "switch" ? [member] : range(members.length).filter((host) => owners.includes(members[host])),
    }));
    return {
      member,
      trips,
      pallets: pallets === null ? trips * capacity : Math.round(pallets * 100),
      routes: [{ via: null, links: [link(origin, destination)], hosts: [member] }, ...detours],
    };
  });
  const links = model.links.map(({ origin, destination, metres }) => ({ origin, destination, metres }));
  return { ...model, links, lanes };
}

/** The model with every empty run on its shortest way (Floyd and Warshall). No coalition's cost changes. */
export function withShortestWays(model: RoutingModel): RoutingModel {
  const count = model.terminals.length;
  const metres = model.emptyMetres.slice();
  for (let via = 0; via < count; via++) {
    const onward = metres.subarray(via * count, (via + 1) * count);
    for (let row = 0; row < metres.length; row += count) {
      const first = metres[row + via];
      for (let to = 0; to < count; to++)
        if (first + onward[to] < metres[row + to]) metres[row + to] = first + onward[to];
    }
  }
  return { ...model, emptyMetres: metres };
}
