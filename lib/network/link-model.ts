import { byCode, compareCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { type Bundle, bundlesOf } from "./bundles";
import { bypassRest, directMetres } from "./distances";
import { costsWhole, type Rates, ratesOf } from "./tariff";
import { checkDays } from "./timing/check-days";
import { joinFreight } from "./timing/count-trucks";
import { timeFreight } from "./timing/time-freight";
import type { Freight, Pooling } from "./timing/types";
import type { Lane, Network } from "./types";

/** All that one member carries on one link. */
export interface Load extends Freight {
  member: number;
}

export interface Link {
  origin: number;
  destination: number;
  metres: number;
  /** By member. */
  loads: Load[];
}

/** A network in whole numbers and in an order that owes nothing to the order of its rows. Plain data. */
export interface LinkModel extends Pooling {
  /** Sorted by code. */
  members: string[];
  /** The codes of the terminals where freight starts or ends, sorted. */
  terminals: string[];
  links: Link[];
  /** Of an empty run from each terminal to each, row by row. Infinity where no way is known. */
  emptyMetres: Float64Array;
  rates: Rates;
}

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

function checkLane({ origin, destination, trips, pallets }: Lane): void {
  const lane = `The lane from ${origin} to ${destination}`;
  if (origin === destination) refuse(`${lane} ends where it starts.`);
  if (!Number.isSafeInteger(trips) || trips < 1) refuse(`${lane} needs a whole number of trips, at least 1.`);
  if (pallets !== null && !(Number.isFinite(pallets) && pallets >= 0)) refuse(`${lane} needs 0 pallets or more.`);
}

export function checkNetwork(network: Network): void {
  const { lanes, distances, tariff } = network;
  if (!(Number.isFinite(tariff.capacity) && tariff.capacity >= 0.01)) refuse("A truck's capacity must be above 0.");
  if (!(Number.isFinite(tariff.roadFactor) && tariff.roadFactor > 0)) refuse("The road factor must be above 0.");
  for (const { origin, destination, km } of distances) {
    if (!(Number.isFinite(km) && km > 0)) refuse(`The distance from ${origin} to ${destination} must be above 0.`);
  }
  lanes.forEach(checkLane);
  checkDays(network);
}

export function carriersOf(network: Network): string[] {
  return [...new Set(network.lanes.map((lane) => lane.carrier))].sort(compareCodes);
}

/** A member has one load on a link, which takes in any further freight of its own. */
export function addLoad({ loads }: Link, load: Load): void {
  const known = loads.find(({ member }) => member === load.member);
  if (known) Object.assign(known, joinFreight(known, load));
  else loads.push(load);
}

export function buildLinkModel(network: Network): LinkModel {
  checkNetwork(network);
  return linkBundles(network, bundlesOf(network)).model;
}

/** The model of a checked network whose freight is `lanes`, and the freight of each of those. */
export function linkBundles(network: Network, lanes: readonly Bundle[]): { model: LinkModel; freights: Freight[] } {
  const { tariff } = network;
  const used = new Set(lanes.flatMap((lane) => [lane.origin, lane.destination]));
  const places = network.terminals.toSorted(
    (a, b) => Number(used.has(b.code)) - Number(used.has(a.code)) || byCode(a, b),
  );
  const placeIndex = new Map(places.map(({ code }, index) => [code, index]));
  if (placeIndex.size < places.length) refuse("Two terminals have the same code.");
  const indexOf = (code: string): number =>
    placeIndex.get(code) ?? refuse(`A lane names the unknown terminal ${code}.`);
  const direct = directMetres(places, network.distances, tariff.roadFactor);

  const members = carriersOf(network);
  const memberIndex = new Map(members.map((code, index) => [code, index]));
  const capacity = Math.round(tariff.capacity * 100);
  const links = new Map<number, Link>();
  const { timing, freights } = timeFreight(network, lanes, capacity);
  for (const [at, lane] of lanes.entries()) {
    const [origin, destination] = [indexOf(lane.origin), indexOf(lane.destination)];
    const key = origin * places.length + destination;
    if (direct[key] === Infinity) {
      refuse(`No distance is known from ${lane.origin} to ${lane.destination}. List it, or give both a position.`);
    }
    const link = links.get(key) ?? { origin, destination, metres: direct[key], loads: [] };
    links.set(key, link);
    addLoad(link, { member: memberIndex.get(lane.carrier) ?? 0, ...freights[at] });
  }
  for (const link of links.values()) link.loads.sort((a, b) => a.member - b.member);

  const model = {
    members,
    terminals: places.slice(0, used.size).map(({ code }) => code),
    links: [...links.values()].sort((a, b) => a.origin - b.origin || a.destination - b.destination),
    emptyMetres: bypassRest(direct, places.length, used.size),
    capacity,
    rates: ratesOf(tariff, network.currencyDigits),
    ...(timing && { timing }),
  };
  return { model, freights };
}

/** The most that rounding can take off a coalition's cost: half a minor unit, or 0 where every run costs whole ones. */
export function roundingSlack({ links, emptyMetres, rates }: LinkModel): number {
  const whole =
    links.every(({ metres }) => costsWhole(rates.loaded, metres)) &&
    [...new Set(emptyMetres)].every((metres) => metres === Infinity || costsWhole(rates.empty, metres));
  return whole ? 0 : 0.5;
}

/** The model of a sub-alliance. `members` are ascending. */
export function restrictModel(model: LinkModel, members: readonly number[]): LinkModel {
  const links = model.links.map((link) => ({
    ...link,
    loads: link.loads.map((load) => ({ ...load, member: members.indexOf(load.member) })).filter((l) => l.member >= 0),
  }));
  return {
    ...model,
    members: members.map((member) => model.members[member]),
    links: links.filter((link) => link.loads.length > 0),
  };
}
