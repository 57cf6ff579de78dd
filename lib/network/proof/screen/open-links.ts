import type { LinkModel } from "../../link-model";
import { UNDECIDED } from "../relaxed";
import { MOST_TABLED_USERS, SharedLink } from "./shared-link";

/**
 * What is left of "c(S) less what the members of S pay" once some members are decided: a fixed part, a part for each
 * undecided member, and a table for each link that several of them share. Every part has a cost and spare trucks.
 */
export class OpenLinks {
  /** All links with several users. */
  readonly shared: SharedLink[] = [];
  /** Those with a table of two or more undecided users. */
  tabled: SharedLink[] = [];
  /** Those with too many for a table. The members' parts hold just the trucks that their pallets fill. */
  busy: SharedLink[] = [];
  undecided: number[] = [];
  fixedCost = 0;
  readonly fixedSpare: Float64Array;
  readonly ownCost: Float64Array;
  /** Entries `starts[member]` to `ends[member]` have the terminals where it leaves trucks spare, and how many. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly terminals: Int32Array;
  readonly spare: Float64Array;
  /** By member and terminal. */
  private readonly ownSpare: Float64Array;
  /** The members' parts from the links that they have to themselves. */
  private readonly soleCost: Float64Array;
  private readonly soleSpare: Float64Array;
  private readonly linksOf: SharedLink[][];
  private readonly decisions: Int8Array;

  constructor(
    private readonly model: LinkModel,
    pays: readonly number[],
  ) {
    const [size, count] = [pays.length, model.terminals.length];
    this.fixedSpare = new Float64Array(count);
    this.ownCost = Float64Array.from(pays, (paid) => -paid);
    this.ownSpare = new Float64Array(size * count);
    [this.starts, this.ends] = [new Int32Array(size), new Int32Array(size)];
    [this.terminals, this.spare] = [new Int32Array(size * count), new Float64Array(size * count)];
    this.decisions = new Int8Array(size).fill(UNDECIDED);
    this.linksOf = pays.map(() => []);
    for (const link of model.links) {
      const shared = new SharedLink(model, link, this.shared.length);
      if (link.loads.length === 1) this.send(link.loads[0].member, shared, shared.most);
      else {
        this.shared.push(shared);
        for (const { member } of link.loads) this.linksOf[member].push(shared);
      }
    }
    [this.soleCost, this.soleSpare] = [this.ownCost.slice(), this.ownSpare.slice()];
  }

  decide(decisions: Int8Array): void {
    for (let member = 0; member < decisions.length; member++) {
      if (decisions[member] !== this.decisions[member]) for (const link of this.linksOf[member]) link.stale = true;
    }
    this.decisions.set(decisions);
    this.ownCost.set(this.soleCost);
    this.ownSpare.set(this.soleSpare);
    this.fixedCost = 0;
    this.fixedSpare.fill(0);
    [this.tabled, this.busy, this.undecided] = [[], [], []];
    for (const link of this.shared) {
      if (link.stale) link.tabulate(decisions);
      this.enter(link);
    }
    this.gatherMembers();
  }

  /** An undecided member's own part, with its spare trucks at these prices. */
  costOf(member: number, prices: Float64Array): number {
    const { terminals, spare } = this;
    let cost = this.ownCost[member];
    for (let at = this.starts[member], end = this.ends[member]; at < end; at++)
      cost += spare[at] * prices[terminals[at]];
    return cost;
  }

  private enter(shared: SharedLink): void {
    const { open, trucks, members } = shared;
    if (open <= 1) {
      this.fix(shared, trucks[0]);
      if (open === 1) this.send(members[0], shared, trucks[1] - trucks[0]);
    } else if (open <= MOST_TABLED_USERS) this.tabled.push(shared);
    else {
      const { capacity } = this.model;
      this.busy.push(shared);
      this.fix(shared, shared.pallets / capacity);
      for (let at = 0; at < open; at++)
        this.send(members[at], shared, shared.link.loads[shared.users[at]].pallets / capacity);
    }
  }

  private fix({ origin, destination, cost }: SharedLink, trucks: number): void {
    this.fixedCost += trucks * cost;
    this.fixedSpare[origin] -= trucks;
    this.fixedSpare[destination] += trucks;
  }

  private send(member: number, { origin, destination, cost }: SharedLink, trucks: number): void {
    const row = member * this.fixedSpare.length;
    this.ownCost[member] += trucks * cost;
    this.ownSpare[row + origin] -= trucks;
    this.ownSpare[row + destination] += trucks;
  }

  private gatherMembers(): void {
    const { decisions, ownSpare, fixedSpare, terminals, spare } = this;
    const count = fixedSpare.length;
    for (let member = 0, used = 0; member < decisions.length; member++) {
      const row = member * count;
      if (decisions[member] === 1) {
        this.fixedCost += this.ownCost[member];
        for (let terminal = 0; terminal < count; terminal++) fixedSpare[terminal] += ownSpare[row + terminal];
      } else if (decisions[member] === UNDECIDED) {
        this.undecided.push(member);
        this.starts[member] = used;
        for (let terminal = 0; terminal < count; terminal++) {
          if (ownSpare[row + terminal] === 0) continue;
          terminals[used] = terminal;
          spare[used++] = ownSpare[row + terminal];
        }
        this.ends[member] = used;
      }
    }
  }
}
