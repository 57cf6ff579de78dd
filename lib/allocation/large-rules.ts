import type { Highs } from "highs";
import { ClaimPool, shortfallOf, lossBetween } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { type LeastCore, leastCore, listSeparation } from "@/lib/game/least-core";
import { inProportion } from "@/lib/game/vectors";
import { proofTolerance } from "@/lib/network/proof/branch-and-bound";
import type { Calculation } from "./calculation";
import { blockedBy } from "./groups";
import type { LargeGame } from "./large-game";
import { type Allowance, prove } from "./prove";
import { search } from "./search";
import type { Stability } from "./types";

export interface Effort {
  highs: Highs;
  calculation: Calculation;
  allowance: Allowance;
  /** How many rounds of local search may go before a proof, and how many climbs each makes for each member. */
  searches: number;
  climbsEach: number;
  /** With a share of this step, from 0 to 1. */
  report: (phase: "searching" | "proving", share: number) => void;
}

export interface Settled {
  shares: number[];
  /** Of the claims found. Its epsilon is the game's once the split is proven, and a lower bound until then. */
  least: LeastCore;
  /** Null once it is proven that no shortfall is above epsilon. */
  bound: number | null;
}

/** An empty core leaves the last third of the time to the search for a stable sub-alliance. */
const SHARE_FOR_EMPTY_CORE = 2 / 3;
/** A search proves nothing, so it leaves half of the time for a bound. */
const SHARE_FOR_SEARCH = 1 / 2;

/**
 * WRSM or EPM by row generation: solve over the claims known, look for one that the split leaves short, and when none
 * turns up, prove that there is none. The split is unique, so the way there does not show in it.
 */
export async function settleRatios(
  effort: Effort,
  game: LargeGame,
  bases: readonly number[],
  stopIfEmpty: boolean = false,
): Promise<Settled> {
  const { highs, calculation, allowance, report } = effort;
  const start = Date.now();
  const partWay = (deadline: number, share: number): number => start + (deadline - start) * share;
  const own = { ...allowance };
  const separate = listSeparation(game.pool.claims);
  let shares = inProportion(game.total, bases);
  let known: { shares: number[]; bound: number } | undefined;

  for (let round = 0; ; round++) {
    report("searching", 0);
    await calculation.pause();
    const tightest = game.ranked(shares).slice(0, 2 * game.size);
    const rows = (): ClaimPool => new ClaimPool(game.size, tightest);
    const least = leastCore(highs, game, rows(), separate);
    shares = equalRatios(highs, game, rows(), least.epsilon, bases, separate);
    const carried = known ? known.bound + lossBetween(known.shares, shares) : Infinity;
    if (least.empty && stopIfEmpty) return { shares, least, bound: carried };
    if (least.empty) own.deadline = partWay(allowance.deadline, SHARE_FOR_EMPTY_CORE);

    // A claim that the solver met only to within its tolerance must not count as found again.
    const level = Math.max(least.epsilon, shortfallOf(game.ranked(shares)[0], shares));
    // Once a proof has been tried, the split moves little, and what the search could find it has found.
    const climbs = round < effort.searches ? Math.ceil((effort.climbsEach * game.size) / (known ? 4 : 1)) : 0;
    if (
      await search(calculation, game, game.conjecture(shares, level), climbs, partWay(own.deadline, SHARE_FOR_SEARCH))
    )
      continue;

    const proof = await prove(calculation, game.conjecture(shares, level), own, (share) => report("proving", share));
    const bound = proof.bound === null ? null : Math.min(proof.bound, carried);
    if (game.pool.add(proof.claims).length === 0) return { shares, least, bound };
    known = { shares, bound: bound ?? Infinity };
  }
}

/** Unstable if the pool holds a claim that is short, stable only if `bound` is null, and otherwise unproven. */
export function verdictOn(game: LargeGame, shares: number[], bound: number | null): Stability {
  const [worst] = game.ranked(shares);
  if (shortfallOf(worst, shares) > proofTolerance(game.standAlone)) return blockedBy(game.model.members, worst, shares);
  return bound === null
    ? { status: "stable" }
    : { status: "unproven", shortfallBound: bound < Infinity ? bound : null };
}

/** Looks for a coalition that would leave a given split, and failing that for a proof. Returns the proof's bound. */
export async function challenge(effort: Effort, game: LargeGame, shares: number[]): Promise<number | null> {
  const { calculation, allowance, report } = effort;
  report("searching", 0);
  await search(
    calculation,
    game,
    game.conjecture(shares, 0),
    Math.ceil(effort.climbsEach * game.size),
    allowance.deadline,
  );
  if (verdictOn(game, shares, Infinity).status === "unstable") return Infinity;
  const proof = await prove(calculation, game.conjecture(shares, 0), { ...allowance }, (share) =>
    report("proving", share),
  );
  game.pool.add(proof.claims);
  return proof.bound;
}
