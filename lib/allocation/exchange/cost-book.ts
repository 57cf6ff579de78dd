import type { Claim, Stakes } from "@/lib/game/claims";
import { range, total, totalOver } from "@/lib/game/vectors";
import type { RoutingEffort, Routed } from "@/lib/network/exchange/route-groups";
import { better, type Foundation, type Router, type ProgressSpan } from "./router";

interface Entry {
  members: number[];
  mask: bigint;
  /** The mask's first 30 bits, which settle most subset tests. */
  head: number;
  routed: Routed;
  /** The pairs of priced coalitions that make up this one. */
  parts: [Entry, Entry][];
  /** The cost of the cheapest parts that it has started from. */
  started: number;
}

/** The savings game, as far as it has been priced. */
export interface KnownGame extends Stakes {
  /** Of all but the whole alliance. */
  claims: Claim[];
}

function maskOf(members: readonly number[]): bigint {
  return members.reduce((mask, member) => mask | (1n << BigInt(member)), 0n);
}

function costApart([first, second]: [Entry, Entry]): number {
  return first.routed.cost + second.routed.cost;
}

/** The coalitions priced so far, in an alliance too large to price them all. Members are ascending. */
export class CostBook {
  readonly codes: string[];
  readonly standAlone: number[];
  private readonly entries = new Map<bigint, Entry>();

  constructor(
    private readonly router: Router,
    private readonly foundation: Foundation,
    private readonly effort: RoutingEffort,
  ) {
    this.codes = router.model.members;
    this.standAlone = foundation.alone.map(({ cost }) => cost);
    foundation.alone.forEach((routed, member) => this.enter([member], routed));
    this.enter(range(foundation.alone.length), foundation.alliance);
  }

  all(): { members: number[]; routed: Routed }[] {
    return [...this.entries.values()];
  }

  routed(members: readonly number[]): Routed {
    const entry = this.entries.get(maskOf(members));
    if (!entry) throw new Error("The coalition has not been priced");
    return entry.routed;
  }

  savings(members: readonly number[]): number {
    return members.length === 0 ? 0 : totalOver(members, this.standAlone) - this.routed(members).cost;
  }

  game(): KnownGame {
    const { standAlone } = this;
    const claims = this.all()
      .filter(({ members }) => members.length < standAlone.length)
      .map(({ members, routed }) => ({ members, savings: totalOver(members, standAlone) - routed.cost }));
    const size = standAlone.length;
    return { size, total: this.savings(range(size)), magnitude: total(standAlone), claims };
  }

  /** Prices those of `groups` that are new. Any coalition that then costs more than two of its parts is routed again. */
  async price(groups: readonly number[][], span: ProgressSpan, effort: RoutingEffort = this.effort): Promise<void> {
    const { router, foundation } = this;
    const jobs = [...new Map(groups.map((members) => [maskOf(members), members]))]
      .filter(([mask]) => mask !== 0n && !this.entries.has(mask))
      .map(([, members]) => ({ members }));
    const results = await router.route(jobs, effort, [foundation.alliance.routing, foundation.apart], span);
    jobs.forEach(({ members }, at) => this.enter(members, results[at]));
    for (let mended = true; mended;) mended = await this.mend([span[0], span[2], span[2]]);
  }

  private async mend(span: ProgressSpan): Promise<boolean> {
    const { router, effort } = this;
    const due = [...this.entries.values()].flatMap((entry) => {
      const cheaper = entry.parts.filter((parts) => costApart(parts) < Math.min(entry.routed.cost, entry.started));
      if (cheaper.length === 0) return [];
      const parts = cheaper.reduce((a, b) => (costApart(b) < costApart(a) ? b : a));
      entry.started = costApart(parts);
      return [{ entry, job: { members: entry.members, start: router.sideBySide(parts.map(({ routed }) => routed)) } }];
    });
    const results = await router.route(
      due.map(({ job }) => job),
      effort,
      [],
      span,
    );
    due.forEach(({ entry }, at) => (entry.routed = better(entry.routed, results[at])));
    return due.length > 0;
  }

  private enter(members: number[], routed: Routed): void {
    const mask = maskOf(members);
    const entry: Entry = {
      members,
      mask,
      head: Number(BigInt.asUintN(30, mask)),
      routed,
      parts: [],
      started: Infinity,
    };
    const pairUp = (whole: Entry, part: Entry): void => {
      if ((part.head & ~whole.head) !== 0 || (part.mask & whole.mask) !== part.mask) return;
      const rest = this.entries.get(whole.mask ^ part.mask);
      if (rest) whole.parts.push([part, rest]);
    };
    for (const other of this.entries.values()) {
      if (other.members.length < members.length) pairUp(entry, other);
      else pairUp(other, entry);
    }
    this.entries.set(mask, entry);
  }
}
