import type { Claim } from "@/lib/game/claims";
import { range, total } from "@/lib/game/vectors";
import { type Branch, type Conjecture, everyCoalition } from "@/lib/network/proof/branch-and-bound";
import { UNDECIDED } from "@/lib/network/proof/relaxation";
import type { Calculation } from "./calculation";
import type { ProofUnit } from "./units";

/** What a search and its proofs may spend. */
export interface Allowance {
  /** In milliseconds since 1970. */
  deadline: number;
  /** The batches of proof still allowed. Proofs count it down. */
  batches: number;
}

export interface Proof {
  /** Coalitions that refute the conjecture. */
  claims: Claim[];
  /** Null once the conjecture is proven. Until then no shortfall is above this, which may be Infinity. */
  bound: number | null;
}

/** None of these depends on the number of workers, so the same branches are explored wherever they run. */
const MOST_UNITS = 16;
const BRANCHES_PER_UNIT = 2;
const FIRST_EFFORT = 10_000;
const EFFORT = 30_000;
/** An easy proof is over by then. A hard one turns to its worst bounds, in case time runs out. */
const DEPTH_FIRST_BATCHES = 5;
/** A proof by the day is longer, and turning early would make it longer still. */
const DEPTH_FIRST_BATCHES_BY_DAY = 10;
/** With only fractions of a minor unit left in doubt, countless ties may keep a proof from ever closing. */
const ROUNDING_BATCHES = 4;

function nextBatch(conjecture: Conjecture, open: Branch[], batch: number, deadline: number): ProofUnit[] {
  const { floor, model } = conjecture;
  const depthFirst = batch < (model.timing ? DEPTH_FIRST_BATCHES_BY_DAY : DEPTH_FIRST_BATCHES);
  const postponeUpTo = depthFirst ? -Infinity : Math.min(floor + (open[0].bound - floor) / 3, 1e300);
  const urgent = open.filter(({ bound }) => bound > postponeUpTo).length;
  const count = Math.min(MOST_UNITS, Math.ceil(urgent / BRANCHES_PER_UNIT));
  const effort = batch === 0 ? FIRST_EFFORT : EFFORT;
  return range(count).map((unit) => {
    const branches = open.filter((_, at) => at % count === unit);
    return { kind: "proof", ...conjecture, branches, postponeUpTo, effort, deadline };
  });
}

/** A rough guide for progress: each decision is taken to leave 60% of the work on its side. */
function shareLeft(open: readonly Branch[]): number {
  const decided = (branch: Branch): number => branch.decisions.filter((decision) => decision !== UNDECIDED).length;
  return Math.min(1, total(open.map((branch) => 0.6 ** decided(branch))));
}

/** Proves the conjecture or refutes it by branch and bound, in batches of units, as far as the allowance goes. */
export async function prove(
  calculation: Calculation,
  conjecture: Conjecture,
  allowance: Allowance,
  onProgress: (share: number) => void,
): Promise<Proof> {
  let open = [everyCoalition(conjecture.shares.length)];
  for (let batch = 0, onRounding = 0; ; batch++) {
    const { bound } = open[0];
    if (bound <= conjecture.floor + 1) onRounding++;
    if (allowance.batches <= 0 || Date.now() >= allowance.deadline || onRounding > ROUNDING_BATCHES) {
      return { claims: [], bound };
    }
    allowance.batches--;
    onProgress(1 - shareLeft(open));
    const results = await calculation.work(nextBatch(conjecture, open, batch, allowance.deadline));
    open = results.flatMap((result) => result.open).sort((a, b) => (a.bound === b.bound ? 0 : b.bound - a.bound));
    const claims = results.flatMap((result) => result.claims);
    if (open.length === 0) return { claims, bound: null };
    if (claims.length > 0) return { claims, bound: open[0].bound };
  }
}
