import type { Highs } from "highs";
import type { Claim } from "@/lib/game/claims";
import { range, total } from "@/lib/game/vectors";
import { type LinkModel, roundingSlack } from "../link-model";
import { LocalSearch } from "../local-search";
import { Pricer } from "../pricer";
import { branchScore, type BranchScore, WHOLE } from "./branching";
import { exclusion } from "./cuts";
import { Relaxation, type Relaxed, UNDECIDED } from "./relaxation";

/** The coalitions that follow some decisions on who is in and who is out. */
export interface Branch {
  decisions: Int8Array;
  /** None of them has a larger shortfall. */
  bound: number;
}

/** The claim to prove: `shares` leave no coalition short by more than `floor`. */
export interface Conjecture {
  model: LinkModel;
  standAlone: number[];
  /** M_i = v(N) - v(N without i), which tells who matters most. */
  lastContributions: number[];
  shares: number[];
  floor: number;
}

export interface ProofTask extends Conjecture {
  /** The most urgent first. */
  branches: Branch[];
  /** Branches with a bound up to this are handed back, so that the worst bound falls first. */
  postponeUpTo: number;
  /** The simplex iterations to spend, beyond those of the first solve. */
  effort: number;
  /** In milliseconds since 1970. */
  deadline: number;
}

export interface ProofProgress {
  /** The branches that are not settled yet. */
  open: Branch[];
  /** Coalitions that refute the conjecture. */
  claims: Claim[];
}

export function everyCoalition(size: number): Branch {
  return { decisions: new Int8Array(size).fill(UNDECIDED), bound: Infinity };
}

/** A proof leaves no shortfall more than this above its floor. It covers the rounding error of the bounds. */
export function proofTolerance(standAlone: readonly number[]): number {
  return Math.max(1e-3, 1e-12 * total(standAlone));
}

class Explorer {
  readonly search: LocalSearch;
  private readonly excluded = new Set<string>();
  private readonly everyone: number[];
  private readonly slack: number;
  private readonly score: BranchScore;
  /** A branch is settled once the bound on its unrounded shortfalls is down to this. */
  private readonly target: number;

  constructor(
    private readonly task: ProofTask,
    private readonly relaxation: Relaxation,
  ) {
    const { model, standAlone, shares, floor } = task;
    this.search = new LocalSearch(new Pricer(model), standAlone, shares, floor);
    this.everyone = range(shares.length);
    this.score = branchScore(model, task.lastContributions);
    this.slack = roundingSlack(model);
    this.target = floor + proofTolerance(standAlone) - this.slack;
  }

  /** What is left of the branch after one step, the part to take next coming last. */
  explore(branch: Branch): Branch[] {
    if (!branch.decisions.includes(UNDECIDED)) {
      this.search.inspect(this.everyone.filter((member) => branch.decisions[member] === 1));
      return this.search.count > 0 ? [branch] : [];
    }
    const relaxed = this.relaxation.solve(branch.decisions, this.target);
    if (relaxed.bound <= this.target) return [];
    const { presence } = relaxed;
    const narrowed = {
      decisions: this.decideByPenalty(branch.decisions, relaxed),
      bound: Math.min(branch.bound, relaxed.bound + this.slack),
    };

    const rounded = this.everyone.filter((member) => presence[member] > 0.5);
    this.search.inspect(rounded);
    this.search.climb(rounded);
    if (this.search.count > 0) return [narrowed];
    const whole = presence.every((share) => share < WHOLE || share > 1 - WHOLE);
    return whole && this.exclude(rounded) ? [narrowed] : this.split(narrowed, presence);
  }

  /** A coalition that was priced and found content must not hold the bound up. False if it was excluded before. */
  private exclude(members: number[]): boolean {
    if (this.excluded.has(members.join())) return false;
    this.excluded.add(members.join());
    this.relaxation.addRows([exclusion(members, this.everyone.length)]);
    return true;
  }

  /** Decides each member for whom the other choice would settle the branch at once. */
  private decideByPenalty(decisions: Int8Array, { bound, penalties }: Relaxed): Int8Array {
    return decisions.map((decision, member) => {
      if (decision !== UNDECIDED || bound - Math.abs(penalties[member]) > this.target) return decision;
      return penalties[member] > 0 ? 0 : 1;
    });
  }

  private split({ decisions, bound }: Branch, presence: Float64Array): Branch[] {
    const score = (i: number): number => this.score(i, presence[i]);
    const undecided = this.everyone.filter((member) => decisions[member] === UNDECIDED);
    if (undecided.length === 0) return [{ decisions, bound }];
    const member = undecided.reduce((best, other) => (score(other) > score(best) ? other : best));
    const sides = presence[member] > 0.5 ? [0, 1] : [1, 0];
    return sides.map((side) => ({ decisions: decisions.with(member, side), bound }));
  }
}

/** Works depth first through the task's branches, until they are settled, a claim turns up, or its effort is spent. */
export function advanceProof(highs: Highs, task: ProofTask): ProofProgress {
  const { model, standAlone, shares, deadline } = task;
  if (Date.now() >= deadline) return { open: task.branches, claims: [] };
  const pays = standAlone.map((cost, member) => cost - shares[member]);
  const relaxation = new Relaxation(highs, model, pays, deadline);
  try {
    const explorer = new Explorer(task, relaxation);
    const stack = task.branches.toReversed();
    const postponed: Branch[] = [];
    let limit = Infinity;
    for (let steps = 0; relaxation.effort + steps < limit && explorer.search.count === 0; steps++) {
      const branch = Date.now() < deadline ? stack.pop() : undefined;
      if (!branch) break;
      if (branch.bound <= task.postponeUpTo) postponed.push(branch);
      else stack.push(...explorer.explore(branch));
      limit = Math.min(limit, relaxation.effort + task.effort);
    }
    return { open: [...stack, ...postponed], claims: explorer.search.claims() };
  } finally {
    relaxation.dispose();
  }
}
