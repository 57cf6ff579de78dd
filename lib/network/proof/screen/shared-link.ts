import type { Link, LinkModel } from "../../link-model";
import { perMetre } from "../../tariff";
import { countTrucks, trucksFor } from "../../timing/count-trucks";
import { UNDECIDED } from "../relaxed";

/** A link's table doubles in size with each undecided user. With more than these, only its pallets count. */
export const MOST_TABLED_USERS = 9;

const subsetTrips = new Float64Array(1 << MOST_TABLED_USERS);
const subsetPallets = new Float64Array(1 << MOST_TABLED_USERS);
const means = new Float64Array(1 << MOST_TABLED_USERS);

/** A link, as some decisions on its users leave it. */
export class SharedLink {
  readonly origin: number;
  readonly destination: number;
  /** Of one loaded truck. */
  readonly cost: number;
  /** The trucks of all its users together. */
  readonly most: number;
  /** The number of undecided users. `users` has their places in `link.loads`, and `members` who they are. */
  open = 0;
  readonly users: Int32Array;
  readonly members: Int32Array;
  /** For each subset of them, together with those who are in. */
  readonly trucks: Float64Array;
  /** Of those who are in. */
  pallets = 0;
  /** A decision on one of its users has changed since the table was made. */
  stale = true;
  /** Counts the tables made. */
  edition = 0;

  constructor(
    private readonly model: LinkModel,
    readonly link: Link,
    readonly index: number,
  ) {
    const { origin, destination, metres, loads } = link;
    this.origin = origin;
    this.destination = destination;
    this.cost = metres * perMetre(model.rates.loaded);
    this.most = countTrucks(model, loads);
    this.users = new Int32Array(loads.length);
    this.members = new Int32Array(loads.length);
    this.trucks = new Float64Array(1 << Math.min(loads.length, MOST_TABLED_USERS));
  }

  /** What a truck on the link costs, with its way back at these prices. */
  priceAt(prices: Float64Array): number {
    return this.cost + prices[this.destination] - prices[this.origin];
  }

  /** On average, if each undecided user came by itself, with its presence as its chance. */
  expectedTrucks(presence: Float64Array): number {
    for (let subset = 0; subset < 1 << this.open; subset++) means[subset] = this.trucks[subset];
    for (let at = this.open - 1; at >= 0; at--) {
      for (let subset = 0, half = 1 << at; subset < half; subset++)
        means[subset] += presence[this.members[at]] * (means[half + subset] - means[subset]);
    }
    return means[0];
  }

  tabulate(decisions: Int8Array): void {
    const { loads } = this.link;
    let trips = 0;
    this.open = this.pallets = 0;
    for (let user = 0; user < loads.length; user++) {
      const load = loads[user];
      if (decisions[load.member] === UNDECIDED) {
        this.users[this.open] = user;
        this.members[this.open++] = load.member;
      } else if (decisions[load.member] === 1) {
        trips = Math.max(trips, load.trips);
        this.pallets += load.pallets;
      }
    }
    this.stale = false;
    this.edition++;
    if (this.open > MOST_TABLED_USERS) return;
    if (this.model.timing) this.countByDay(decisions);
    else this.countTotals(trips);
  }

  private countTotals(tripsInside: number): void {
    subsetTrips[0] = tripsInside;
    subsetPallets[0] = this.pallets;
    for (let at = 0, known = 1; at < this.open; at++, known *= 2) {
      const { trips, pallets } = this.link.loads[this.users[at]];
      for (let subset = 0; subset < known; subset++) {
        subsetTrips[known + subset] = Math.max(subsetTrips[subset], trips);
        subsetPallets[known + subset] = subsetPallets[subset] + pallets;
      }
    }
    for (let subset = 0; subset < 1 << this.open; subset++)
      this.trucks[subset] = trucksFor(subsetTrips[subset], subsetPallets[subset], this.model.capacity);
  }

  private countByDay(decisions: Int8Array): void {
    const { loads } = this.link;
    const aboard = loads.filter(({ member }) => decisions[member] === 1);
    const inside = aboard.length;
    for (let subset = 0; subset < 1 << this.open; subset++) {
      aboard.length = inside;
      for (let at = 0; at < this.open; at++) if ((subset >> at) & 1) aboard.push(loads[this.users[at]]);
      this.trucks[subset] = countTrucks(this.model, aboard);
    }
  }
}
