import { compareCodes } from "@/lib/base/codes";
import { range } from "@/lib/game/vectors";
import { type Bundle, bundlesOf } from "../bundles";
import { checkNetwork, type Link, linkBundles, type LinkModel } from "../link-model";
import type { Freight } from "../timing/types";
import type { Network } from "../types";
import { detoursOf, isPoint } from "./detours";

export interface Route {
  /** The terminal where the lane changes truck, or null. */
  via: number | null;
  /** One link, or two. */
  links: number[];
  /** The members of whom a coalition needs one to use this route. */
  hosts: number[];
  /** For each link, if the model has a timing. */
  freights?: Freight[];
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

export function isOpen({ hosts }: Route, inside: Uint8Array): boolean {
  return hosts.some((host) => inside[host] === 1);
}

/** The order of a model's lanes. */
function byFreight(a: Bundle, b: Bundle): number {
  return (
    compareCodes(a.origin, b.origin) ||
    compareCodes(a.destination, b.destination) ||
    a.trips - b.trips ||
    (a.pallets ?? -1) - (b.pallets ?? -1) ||
    compareCodes(a.carrier, b.carrier) ||
    a.lots.length - b.lots.length
  );
}

/** The row of `network.lanes` that each lane of the model stands for: of dated rows, the first. */
export function laneRows(network: Network): number[] {
  return bundlesOf(network)
    .sort(byFreight)
    .map(({ row }) => row);
}

/** Whether any lane may change truck. If none may, the plain lane costs are exact. */
export function hasDetours(network: Network): boolean {
  if (!network.terminals.some(isPoint)) return false;
  checkNetwork(network);
  return detoursOf(network, bundlesOf(network)).some((detours) => detours.length > 0);
}

export function buildRoutingModel(network: Network): RoutingModel {
  checkNetwork(network);
  const bundles = bundlesOf(network).sort(byFreight);
  const detours = detoursOf(network, bundles);
  const everyLeg = [...bundles, ...detours.flat().flatMap(({ legs }) => legs)];
  const { model, freights } = linkBundles(network, everyLeg);
  const { members, terminals } = model;
  const freightOf = new Map(everyLeg.map((leg, at) => [leg, freights[at]]));
  const placeOf = new Map(terminals.map((code, index) => [code, index]));
  const linkOf = new Map(model.links.map((link, index) => [link.origin * terminals.length + link.destination, index]));
  const place = (code: string): number => placeOf.get(code) ?? NaN;
  const routeOf = (legs: Bundle[], hosts: string[]): Route => ({
    via: legs.length > 1 ? place(legs[1].origin) : null,
    links: legs.map((leg) => linkOf.get(place(leg.origin) * terminals.length + place(leg.destination)) ?? NaN),
    hosts: range(members.length).filter((host) => hosts.includes(members[host])),
    ...(model.timing && { freights: legs.flatMap((leg) => freightOf.get(leg) ?? []) }),
  });

  const lanes = bundles.map((bundle, at): RoutedLane => ({
    member: members.indexOf(bundle.carrier),
    trips: bundle.trips,
    pallets: freights[at].pallets,
    routes: [routeOf([bundle], [bundle.carrier]), ...detours[at].map(({ legs, hosts }) => routeOf(legs, hosts))],
  }));
  const links = model.links.map(({ origin, destination, metres }) => ({ origin, destination, metres }));
  return { ...model, links, lanes };
}

/** What a lane puts on one leg of one of its routes. */
export function freightOn(lane: RoutedLane, route: number, leg: number): Freight {
  return lane.routes[route].freights?.[leg] ?? lane;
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
