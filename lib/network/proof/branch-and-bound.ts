import type { Highs } from "highs";
import type { Claim } from "@/lib/game/claims";
import { range, total } from "@/lib/game/vectors";
import { type LinkModel, roundingSlack } from "../link-model";
import { LocalSearch } from "../local-search";
import { Pricer } from "../pricer";
import { decideByPenalty, splitOn } from "./branching";
import { Relaxation } from "./relaxation";
import { type Relaxed, UNDECIDED } from "./relaxed";
import { Screen } from "./screen/screen";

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
  /** The work to spend beyond that on the first branch, as `Screen` counts it. */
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

/** The screen only nears its limit, so it cannot close a branch in which this many members hardly matter. */
const MANY_TIES = 10;
/** Of a typical truck's cost. Where no more than this is in doubt, the members still undecided count as ties. */
const NEARLY_CLOSED = 0.01;
/** One such branch is chance. After so many in a row the linear program, which is exact but slow, takes them. */
const TIED_BRANCHES = 4;
/** In the screen's units of work, for each row of the linear program. */
const SIMPLEX_ITERATION = 40;
/** In choosing a split, what the relaxation gains through a member counts this many times what the member adds. */
const GAIN_WEIGHT = 80;

class Explorer {
  readonly search: LocalSearch;
  private readonly screen: Screen;
  private program?: Relaxation;
  private tiedBranches = 0;
  private readonly pays: number[];
  private readonly slack: number;
  /** A branch is settled once the bound on its unrounded shortfalls is down to this. */
  private readonly target: number;

  constructor(
    private readonly highs: Highs,
    private readonly task: ProofTask,
  ) {
    const { model, standAlone, shares, floor } = task;
    this.pays = standAlone.map((cost, member) => cost - shares[member]);
    this.search = new LocalSearch(new Pricer(model), standAlone, shares, floor);
    this.screen = new Screen(model, this.pays);
    this.slack = roundingSlack(model);
    this.target = floor + proofTolerance(standAlone) - this.slack;
  }

  get effort(): number {
    return this.screen.effort + SIMPLEX_ITERATION * (this.program?.effort ?? 0);
  }

  dispose(): void {
    this.program?.dispose();
  }

  /** What is left of the branch after one step, the part to take next coming last. */
  explore(branch: Branch): Branch[] {
    if (!branch.decisions.includes(UNDECIDED)) return this.isShort(branch.decisions) ? [branch] : [];
    const relaxed = this.relax(branch.decisions);
    if (Number.isNaN(relaxed.bound)) throw new Error("A bound of the proof is not a number");
    if (relaxed.bound <= this.target) return [];
    const decisions = decideByPenalty(branch.decisions, relaxed, this.target);
    const bound = Math.min(branch.bound, relaxed.bound + this.slack);
    if (bound <= this.task.postponeUpTo) return [{ decisions, bound }];
    const { lastContributions } = this.task;
    const weights = this.screen.gains().map((gain, member) => gain + Math.abs(lastContributions[member]) / GAIN_WEIGHT);
    return splitOn(decisions, relaxed.presence, weights).map((side) => ({ decisions: side, bound }));
  }

  private relax(decisions: Int8Array): Relaxed {
    const { screen, target, task } = this;
    const rough = screen.solve(decisions, Math.max(target, task.postponeUpTo - this.slack));
    if (rough.bound <= target) return rough;
    const tied =
      rough.bound - target <= NEARLY_CLOSED * screen.typicalCost &&
      decideByPenalty(decisions, rough, target).filter((decision) => decision === UNDECIDED).length >= MANY_TIES;
    this.tiedBranches = tied ? this.tiedBranches + 1 : 0;
    if (this.tiedBranches < TIED_BRANCHES) return rough;
    this.program ??= new Relaxation(this.highs, task.model, this.pays, task.deadline);
    const exact = this.program.solve(decisions, target);
    return exact.bound < rough.bound ? exact : rough;
  }

  /** Prices one coalition exactly. One that is short is worth a climb. */
  private isShort(decisions: Int8Array): boolean {
    const members = range(decisions.length).filter((member) => decisions[member] === 1);
    if (!this.search.inspect(members)) return false;
    this.search.climb(members);
    return true;
  }
}

/** Works depth first through the task's branches, until they are settled, enough claims turn up, or its effort is spent. */
export function advanceProof(highs: Highs, task: ProofTask): ProofProgress {
  if (Date.now() >= task.deadline) return { open: task.branches, claims: [] };
  const explorer = new Explorer(highs, task);
  try {
    const stack = task.branches.toReversed();
    const left: Branch[] = [];
    let limit = Infinity;
    while (explorer.effort < limit && explorer.search.count < task.shares.length && Date.now() < task.deadline) {
      const branch = stack.pop();
      if (!branch) break;
      const parts = branch.bound <= task.postponeUpTo ? [branch] : explorer.explore(branch);
      (parts[0] === branch ? left : stack).push(...parts);
      limit = Math.min(limit, explorer.effort + task.effort);
    }
    return { open: [...left, ...stack.reverse()], claims: explorer.search.claims() };
  } finally {
    explorer.dispose();
  }
}
