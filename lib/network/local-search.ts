import type { Claim } from "@/lib/game/claims";
import type { Random } from "@/lib/game/random";
import { range, totalOver } from "@/lib/game/vectors";
import type { Pricer } from "./pricer";

const MOST_CHANGED = 4;

/** Looks for coalitions that a split leaves short, by letting one member join or leave at a time. It proves nothing. */
export class LocalSearch {
  /** The coalitions met so far whose shortfall is above the floor. */
  private readonly found = new Map<string, { claim: Claim; shortfall: number }>();
  /** Coalitions already climbed from, where a second climb would only repeat the first. */
  private readonly visited = new Set<string>();
  /** Where the climbs ended, the highest first. */
  private readonly summits: { members: number[]; shortfall: number }[] = [];
  /** c_i - y_i. A coalition's shortfall is what its members pay, less its cost. */
  private readonly pays: number[];

  constructor(
    private readonly pricer: Pricer,
    private readonly standAlone: readonly number[],
    shares: readonly number[],
    private readonly floor: number,
  ) {
    this.pays = standAlone.map((cost, member) => cost - shares[member]);
  }

  get count(): number {
    return this.found.size;
  }

  /** The worst first. */
  claims(): Claim[] {
    return [...this.found.values()].sort((a, b) => b.shortfall - a.shortfall).map(({ claim }) => claim);
  }

  /** Where the best climbs ended, short or not. */
  highestSummits(count: number): Claim[] {
    return this.summits.slice(0, count).map(({ members }) => this.claimOf(members, this.pricer.costOf(members)));
  }

  /** Prices one coalition, and keeps it if it is short. */
  inspect(members: number[]): boolean {
    const proper = members.length > 0 && members.length < this.pays.length;
    return proper && this.note(members, this.pricer.costOf(members)) > this.floor;
  }

  /** Climbs from `start` until no single change raises the shortfall. */
  climb(start: number[]): void {
    let members = start;
    let shortfall = -Infinity;
    let cost: number | null = this.pricer.costOf(members);
    for (; cost !== null; cost = this.step(members.length, cost)) {
      members = this.pricer.members();
      const key = members.join();
      if (this.visited.has(key)) return;
      this.visited.add(key);
      if (members.length > 0 && members.length < this.pays.length) shortfall = this.note(members, cost);
    }
    const place = this.summits.findIndex((summit) => summit.shortfall < shortfall);
    this.summits.splice(place < 0 ? this.summits.length : place, 0, { members, shortfall });
  }

  /** A start for another climb, once there has been one: what two high summits share, with a few members changed. */
  cross(random: Random): number[] {
    const size = this.pays.length;
    const pick = (): number[] =>
      this.summits[Math.floor(random.next() ** 2 * Math.min(size, this.summits.length))].members;
    const [first, second] = [new Set(pick()), new Set(pick())];
    const changed = range(1 + random.below(MOST_CHANGED)).map(() => random.below(size));
    return range(size).filter((member) => (first.has(member) && second.has(member)) !== changed.includes(member));
  }

  private claimOf(members: number[], cost: number): Claim {
    return { members, savings: totalOver(members, this.standAlone) - cost };
  }

  private note(members: number[], cost: number): number {
    const shortfall = totalOver(members, this.pays) - cost;
    if (shortfall > this.floor) {
      this.found.set(members.join(), { claim: this.claimOf(members, cost), shortfall });
    }
    return shortfall;
  }

  /** At most this much would the member's joining or leaving add to the shortfall. */
  private hope(member: number, size: number): number {
    const sign = this.pricer.inside[member] ? -1 : 1;
    if (size + sign === 0 || size + sign === this.pays.length) return 0;
    return sign * this.pays[member] - this.pricer.leastChange(member);
  }

  /** Makes the changes that help, the most promising first. Returns the new cost, or null if none helps. */
  private step(start: number, before: number): number | null {
    const { pricer, pays } = this;
    const moves = pays.map((_, member) => ({ member, hope: this.hope(member, start) })).filter(({ hope }) => hope > 0);
    let [size, cost, made] = [start, before, 0];
    for (const { member } of moves.sort((a, b) => b.hope - a.hope)) {
      if (made > 0 && this.hope(member, size) <= 0) continue;
      const sign = pricer.inside[member] ? -1 : 1;
      const next = pricer.toggleIfBelow(member, cost + sign * pays[member] - 1e-3);
      if (next !== null) [size, cost, made] = [size + sign, next, made + 1];
    }
    return made > 0 ? cost : null;
  }
}
