import { EmptyRuns } from "../empty-runs";
import { perMetre, priceThousandths } from "../tariff";
import { countTrucks, trucksFor } from "../timing/count-trucks";
import type { Freight } from "../timing/types";
import { freightOn, isOpen, type Routing, type RoutingModel } from "./routing-model";

/** A lane that can take more than one route in the coalition. */
export interface Choice {
  lane: number;
  /** The open routes, the direct one first. */
  routes: number[];
}

/** A lane, and the route that would put it on a link. */
export interface Rider {
  lane: number;
  route: number;
  trips: number;
  freight: Freight;
}

/** Counting by the day is slow, so a link remembers its trucks for each set of riders, as long as that fits a mask. */
const MOST_REMEMBERED_RIDERS = 30;

/** The trucks that a coalition needs, kept up to date while its lanes change route. */
export class FleetState {
  /** Lanes of outsiders stay at 0. */
  readonly routing: Routing;
  choices: Choice[] = [];
  /** By lane, for the lanes in `choices`. */
  readonly openRoutes: number[][];
  /** By link: the choices that can use it, the most trips first. */
  readonly riders: Rider[][];
  /** By link: the lanes that have no choice. */
  readonly fixed: Freight[][];
  readonly fixedPallets: Float64Array;
  readonly emptyRuns: EmptyRuns;
  private readonly fixedTrips: Float64Array;
  private readonly trips: Float64Array;
  private readonly pallets: Float64Array;
  private readonly trucks: Float64Array;
  private readonly surplus: Float64Array;
  private readonly loadedRate: number;
  private readonly emptyRate: number;
  private readonly handlingRate: number;
  private remembered: (Map<number, number> | undefined)[] = [];
  private loadedMetres = 0;
  private handled = 0;
  /** By the potentials of the last flow: exact for its trucks, and a lower bound for any others. */
  private emptyMetres = 0;

  constructor(readonly model: RoutingModel) {
    const perLink = (): Float64Array => new Float64Array(model.links.length);
    this.routing = new Uint16Array(model.lanes.length);
    this.openRoutes = model.lanes.map(() => []);
    this.riders = model.links.map(() => []);
    this.fixed = model.links.map(() => []);
    this.fixedTrips = perLink();
    this.fixedPallets = perLink();
    this.trips = perLink();
    this.pallets = perLink();
    this.trucks = perLink();
    this.emptyRuns = new EmptyRuns(model.emptyMetres);
    this.surplus = new Float64Array(model.terminals.length);
    this.loadedRate = perMetre(model.rates.loaded);
    this.emptyRate = perMetre(model.rates.empty);
    this.handlingRate = 10 * perMetre(model.rates.handling);
  }

  /** How many routes other than the direct ones are open. */
  get detours(): number {
    return this.choices.reduce((count, { routes }) => count + routes.length - 1, 0);
  }

  /** Starts on a coalition, with every lane direct. */
  open(members: readonly number[]): void {
    const { model, riders, fixed, fixedTrips, fixedPallets } = this;
    const inside = new Uint8Array(model.members.length);
    for (const member of members) inside[member] = 1;
    for (const values of [this.routing, fixedTrips, fixedPallets, this.trucks, this.surplus]) values.fill(0);
    for (const lists of [riders, fixed]) for (const own of lists) if (own.length > 0) own.length = 0;
    this.loadedMetres = this.emptyMetres = this.handled = 0;
    this.choices = [];
    this.remembered = model.timing ? model.links.map(() => undefined) : [];

    model.lanes.forEach((own, lane) => {
      const { member, trips, pallets, routes } = own;
      if (!inside[member]) return;
      const open: number[] = [];
      for (let route = 0; route < routes.length; route++) if (isOpen(routes[route], inside)) open.push(route);
      if (open.length > 1) {
        this.choices.push({ lane, routes: (this.openRoutes[lane] = open) });
        for (const route of open) {
          routes[route].links.forEach((link, leg) =>
            riders[link].push({ lane, route, trips, freight: freightOn(own, route, leg) }),
          );
        }
      } else {
        const [link] = routes[0].links;
        fixed[link].push(freightOn(own, 0, 0));
        fixedTrips[link] = Math.max(fixedTrips[link], trips);
        fixedPallets[link] += pallets;
      }
    });
    this.pallets.set(fixedPallets);
    for (const { lane } of this.choices)
      this.pallets[model.lanes[lane].routes[0].links[0]] += model.lanes[lane].pallets;
    for (let link = 0; link < riders.length; link++) {
      if (riders[link].length > 1) riders[link].sort((a, b) => b.trips - a.trips);
      this.trips[link] = this.mostTrips(link);
      this.recount(link);
    }
  }

  move(lane: number, route: number): void {
    const { routing } = this;
    const { trips, pallets, routes } = this.model.lanes[lane];
    const before = routing[lane];
    routing[lane] = route;
    this.handled += pallets * (Math.sign(route) - Math.sign(before));
    for (const link of routes[before].links) {
      this.pallets[link] -= pallets;
      if (trips === this.trips[link]) this.trips[link] = this.mostTrips(link);
      this.recount(link);
    }
    for (const link of routes[route].links) {
      this.pallets[link] += pallets;
      if (trips > this.trips[link]) this.trips[link] = trips;
      this.recount(link);
    }
  }

  /** Gives each lane its route in `wanted` where that is open, and the direct one where it is not. */
  adopt(wanted: Routing): void {
    for (const { lane, routes } of this.choices) {
      const route = routes.includes(wanted[lane]) ? wanted[lane] : 0;
      if (route !== this.routing[lane]) this.move(lane, route);
    }
  }

  /** The unrounded cost in minor units, or Infinity if it is at least `ceiling`, which often needs no flow to tell. */
  costBelow(ceiling: number = Infinity): number {
    const settled = this.loadedMetres * this.loadedRate + this.handled * this.handlingRate;
    if (settled + this.emptyMetres * this.emptyRate >= ceiling) return Infinity;
    this.emptyMetres = this.emptyRuns.solve(this.surplus);
    const cost = settled + this.emptyMetres * this.emptyRate;
    return cost < ceiling ? cost : Infinity;
  }

  /** c(S) on the current routes, in whole minor units. */
  price(): number {
    this.emptyMetres = this.emptyRuns.solve(this.surplus);
    return Number(priceThousandths(this.model.rates, this.loadedMetres, this.emptyMetres, 10 * this.handled));
  }

  private mostTrips(link: number): number {
    const fixed = this.fixedTrips[link];
    for (const { lane, route, trips } of this.riders[link]) {
      if (trips <= fixed) break;
      if (this.routing[lane] === route) return trips;
    }
    return fixed;
  }

  private trucksOn(link: number): number {
    const { model, routing } = this;
    if (!model.timing) return trucksFor(this.trips[link], this.pallets[link], model.capacity);
    const riders = this.riders[link];
    if (riders.length === 0 || riders.length > MOST_REMEMBERED_RIDERS) return this.countAfresh(link);
    let aboard = 0;
    for (let at = 0; at < riders.length; at++) if (routing[riders[at].lane] === riders[at].route) aboard |= 1 << at;
    const known = (this.remembered[link] ??= new Map<number, number>());
    let trucks = known.get(aboard);
    if (trucks === undefined) known.set(aboard, (trucks = this.countAfresh(link)));
    return trucks;
  }

  private countAfresh(link: number): number {
    const aboard = this.fixed[link].slice();
    for (const { lane, route, freight } of this.riders[link]) if (this.routing[lane] === route) aboard.push(freight);
    return countTrucks(this.model, aboard);
  }

  private recount(link: number): void {
    const change = this.trucksOn(link) - this.trucks[link];
    if (change === 0) return;
    const { origin, destination, metres } = this.model.links[link];
    const { potential } = this.emptyRuns;
    this.trucks[link] += change;
    this.surplus[origin] -= change;
    this.surplus[destination] += change;
    this.loadedMetres += change * metres;
    this.emptyMetres += change * (potential[origin] - potential[destination]);
  }
}
