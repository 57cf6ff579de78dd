import type { Relaxed } from "../relaxed";
import type { OpenLinks } from "./open-links";
import { MOST_TABLED_USERS, type SharedLink } from "./shared-link";

const slopes = new Float64Array(MOST_TABLED_USERS);
const values = new Float64Array(1 << MOST_TABLED_USERS);
const leastOut = new Float64Array(MOST_TABLED_USERS);
const leastIn = new Float64Array(MOST_TABLED_USERS);

/** The link's cheapest subset, with `slopes` charged to its users. Notes the cheapest without and with each user. */
function cheapest({ open, trucks }: SharedLink, price: number): number {
  values[0] = 0;
  for (let at = 0, known = 1; at < open; at++, known *= 2)
    for (let subset = 0; subset < known; subset++) values[known + subset] = values[subset] + slopes[at];
  for (let subset = 0; subset < 1 << open; subset++) values[subset] += price * trucks[subset];
  for (let at = open - 1; at >= 0; at--) {
    let without = Infinity;
    let within = Infinity;
    for (let subset = 0, half = 1 << at; subset < half; subset++) {
      const other = values[half + subset];
      if (values[subset] < without) without = values[subset];
      if (other < within) within = other;
      if (other < values[subset]) values[subset] = other;
    }
    leastOut[at] = without;
    leastIn[at] = within;
  }
  return values[0];
}

/**
 * The bound of weak duality. Each link charges its users and credits them as much, and then every link and every member
 * takes its own cheapest choice. No coalition costs less, whatever the charges, so nothing rests on how they were found.
 */
export class DualBound {
  /** By link, for its undecided users. */
  private readonly charges: Float64Array[];
  /** By member, its own part less its credits. */
  private readonly rest: Float64Array;

  constructor(private readonly links: OpenLinks) {
    this.charges = links.shared.map(({ users }) => new Float64Array(users.length));
    this.rest = new Float64Array(links.ownCost.length);
  }

  /** `prices` must keep the rule of `TruckPrices`. `offers` has each link's charges by place in its loads. */
  at(prices: Float64Array, offers: readonly { charges: Float64Array }[]): Omit<Relaxed, "presence"> {
    const { links, rest } = this;
    for (const member of links.undecided) rest[member] = links.costOf(member, prices);
    for (const { open, users, members, index } of links.tabled) {
      for (let at = 0; at < open; at++) rest[members[at]] -= this.charges[index][at] = offers[index].charges[users[at]];
    }
    for (const link of links.tabled) this.polish(link, prices);

    let least = links.fixedCost;
    for (let terminal = 0; terminal < prices.length; terminal++) least += prices[terminal] * links.fixedSpare[terminal];
    // Where an empty km costs more than a loaded one, more trucks than the pallets need may be cheaper.
    for (const link of links.busy) least += Math.min(0, link.priceAt(prices)) * link.most;
    const penalties = new Float64Array(rest.length);
    const leaving = new Float64Array(rest.length);
    for (const link of links.tabled) {
      for (let at = 0; at < link.open; at++) slopes[at] = this.charges[link.index][at];
      const own = cheapest(link, link.priceAt(prices));
      least += own;
      for (let at = 0; at < link.open; at++) {
        penalties[link.members[at]] += leastIn[at] - own;
        leaving[link.members[at]] += leastOut[at] - own;
      }
    }
    for (const member of links.undecided) {
      least += Math.min(0, rest[member]);
      const joins = penalties[member] + Math.max(0, rest[member]);
      const leaves = leaving[member] - Math.min(0, rest[member]);
      penalties[member] = joins > leaves ? joins : -leaves;
    }
    return { bound: -least, penalties };
  }

  /** Gives one link the best charges that there are for the others' (max-product message passing). */
  private polish(link: SharedLink, prices: Float64Array): void {
    const { open, members } = link;
    const charges = this.charges[link.index];
    for (let at = 0; at < open; at++) slopes[at] = charges[at] + this.rest[members[at]];
    cheapest(link, link.priceAt(prices));
    for (let at = 0; at < open; at++)
      charges[at] = slopes[at] - (this.rest[members[at]] = (leastIn[at] - leastOut[at]) / open);
  }
}
