import { sizeOf } from "@/lib/game/table-game";
import { MOST_TABLED_USERS, type SharedLink } from "./shared-link";

/** What the links and the members tell each other in a sweep. */
export interface Market {
  /** How far each member is in, by its own account. */
  presence: Float64Array;
  /** By member, how strongly its links want it in. */
  pull: Float64Array;
  /** By terminal, the spare trucks, and their price, which rises by `steepness` with each more. */
  spare: Float64Array;
  quotes: Float64Array;
  steepness: number;
}

/** What it costs a link to disagree with a member, in loaded trucks for each truck that the member's company changes. */
const STIFFNESS = 1.5;
const MOST_MIXED = 32;
const BITS = Uint8Array.from({ length: 1 << MOST_TABLED_USERS }, (_, mask) => sizeOf(mask));

// A sweep is the inner loop of a proof, so it allocates nothing.
const slopes = new Float64Array(MOST_TABLED_USERS);
const sums = new Float64Array(1 << MOST_TABLED_USERS);
const mixedSums = new Float64Array(MOST_MIXED);

/** A link's own view of who is in: a mix of subsets of its undecided users, and what it charges each for being there. */
export class LinkMix {
  /** By place in the link's loads, so that they outlast a table. */
  readonly charges: Float64Array;
  /** How far each undecided user is in. */
  readonly presence: Float64Array;
  trucks = 0;
  stiffness = 0;
  private readonly subsets = new Int32Array(MOST_MIXED);
  private readonly weights = new Float64Array(MOST_MIXED);
  private mixed = 0;
  private edition = 0;

  constructor(readonly link: SharedLink) {
    this.charges = new Float64Array(link.users.length);
    this.presence = new Float64Array(link.users.length);
  }

  /** With a new table it starts from the members' own view, as a chain of ever smaller subsets. */
  follow(members: Float64Array, typicalCost: number): void {
    const { link, presence } = this;
    const { open, trucks } = link;
    if (this.edition === link.edition) return;
    this.edition = link.edition;
    const all = (1 << open) - 1;
    let bend = 0;
    for (let at = 0; at < open; at++) {
      presence[at] = members[link.members[at]];
      bend += Math.abs(trucks[1 << at] - trucks[0] - trucks[all] + trucks[all ^ (1 << at)]);
    }
    this.stiffness = STIFFNESS * (link.cost || typicalCost) * (0.5 + bend / open);
    this.mixed = this.trucks = 0;
    for (let level = 0, next = 1; level < 1; level = next, next = 1) {
      let subset = 0;
      for (let at = 0; at < open; at++) {
        if (presence[at] <= level) continue;
        subset |= 1 << at;
        next = Math.min(next, presence[at]);
      }
      this.subsets[this.mixed] = subset;
      this.weights[this.mixed++] = next - level;
      this.trucks += (next - level) * trucks[subset];
    }
  }

  /** Raises the charges where the link has more of a user than the user has, and then improves the mix. */
  step(market: Market): void {
    const { link, charges, presence, stiffness } = this;
    const { open, users, members, origin, destination } = link;
    for (let at = 0; at < open; at++) {
      const excess = stiffness * (presence[at] - market.presence[members[at]]);
      slopes[at] = (charges[users[at]] += excess) + excess;
    }
    const price = link.priceAt(market.quotes);
    this.admitCheapest(price);
    if (this.mixed > 1) {
      const more = this.shiftWeights(price, market.steepness);
      this.trucks += more;
      market.spare[origin] -= more;
      market.spare[destination] += more;
      market.quotes[origin] -= market.steepness * more;
      market.quotes[destination] += market.steepness * more;
    }
    for (let at = 0; at < open; at++) market.pull[members[at]] += charges[users[at]] + stiffness * presence[at];
  }

  private admitCheapest(price: number): void {
    const { open, trucks } = this.link;
    let best = 0;
    for (let at = 0, known = 1, least = price * trucks[0]; at < open; at++, known *= 2) {
      const slope = slopes[at];
      for (let subset = 0; subset < known; subset++) {
        const value = (sums[known + subset] = sums[subset] + slope) + price * trucks[known + subset];
        if (value >= least) continue;
        least = value;
        best = known + subset;
      }
    }
    for (let at = 0; at < this.mixed; at++) if (this.subsets[at] === best) return;
    if (this.mixed === MOST_MIXED) return;
    this.subsets[this.mixed] = best;
    this.weights[this.mixed++] = 0;
  }

  /** Pairwise Frank-Wolfe steps: weight goes from the dearest subset to the cheapest. Returns the trucks added. */
  private shiftWeights(start: number, steepness: number): number {
    const { subsets, weights, presence, stiffness, mixed } = this;
    const { open, trucks } = this.link;
    let added = 0;
    for (let at = 0; at < mixed; at++) mixedSums[at] = sums[subsets[at]];
    for (let round = 0; round < open; round++) {
      const price = start + 2 * steepness * added;
      let to = 0;
      let from = 0;
      let low = Infinity;
      let high = -Infinity;
      for (let at = 0; at < mixed; at++) {
        const value = mixedSums[at] + price * trucks[subsets[at]];
        if (value < low) {
          low = value;
          to = at;
        }
        if (value > high && weights[at] > 0) {
          high = value;
          from = at;
        }
      }
      if (high - low <= 1e-6 * stiffness) break;
      const gained = subsets[to] & ~subsets[from];
      const lost = subsets[from] & ~subsets[to];
      const more = trucks[subsets[to]] - trucks[subsets[from]];
      const curvature = stiffness * BITS[gained | lost] + 2 * steepness * more * more;
      const amount = Math.min(weights[from], (high - low) / curvature);
      weights[from] -= amount;
      weights[to] += amount;
      added += amount * more;
      for (let at = 0; at < open; at++) presence[at] += amount * (((gained >> at) & 1) - ((lost >> at) & 1));
      if (mixed === 2) break;
      for (let at = 0; at < mixed; at++)
        mixedSums[at] += stiffness * amount * (BITS[subsets[at] & gained] - BITS[subsets[at] & lost]);
    }
    this.mixed = 0;
    for (let at = 0; at < mixed; at++) {
      if (weights[at] <= 0) continue;
      subsets[this.mixed] = subsets[at];
      weights[this.mixed++] = weights[at];
    }
    return added;
  }
}
