import type { Claim } from "@/lib/game/claims";
import { range, total } from "@/lib/game/vectors";
import { type Branch, type Conjecture, everyCoalition } from "@/lib/network/proof/branch-and-bound";
import { UNDECIDED } from "@/lib/network/proof/relaxed";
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
/** Of a unit, where a core does about 100 million in a second. A large network needs more to be worth its start. */
const LEAST_EFFORT = 4e7;
const EFFORT_PER_LANE = 2e4;
/** An easy proof is over by then. A hard one turns to its worst bounds, in case time runs out. */
const DEPTH_FIRST_EFFORT = 4e9;
/** From then on, each stage lowers the worst bound by this share of the first. */
const STAGE = 0.04;
/** With only fractions of a minor unit left in doubt, countless ties may keep a proof from ever closing. */
const ROUNDING_BATCHES = 4;

/** Neighbours in the list are neighbours in the tree, so each unit gets a run of them. */
function deal(branches: Branch[]): Branch[][] {
  const count = Math.min(MOST_UNITS, branches.length);
  const start = (unit: number): number => Math.floor((unit * branches.length) / count);
  return range(count).map((unit) => branches.slice(start(unit), start(unit + 1)));
}

function worstOf(open: readonly Branch[]): number {
  return open.reduce((worst, { bound }) => Math.max(worst, bound), -Infinity);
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
  const { floor, model } = conjecture;
  const effort = Math.max(LEAST_EFFORT, EFFORT_PER_LANE * total(model.links.map(({ loads }) => loads.length)));
  const { deadline } = allowance;
  let open = [everyCoalition(conjecture.shares.length)];
  let [postponeUpTo, step] = [-Infinity, 0];
  for (let spent = 0, onRounding = 0; ;) {
    const bound = worstOf(open);
    if (bound <= floor + 1) onRounding++;
    if (allowance.batches <= 0 || Date.now() >= deadline || onRounding > ROUNDING_BATCHES) return { claims: [], bound };
    allowance.batches--;
    onProgress(1 - shareLeft(open));
    if (spent >= DEPTH_FIRST_EFFORT && (step === 0 || bound <= postponeUpTo)) {
      step ||= STAGE * (bound - floor);
      postponeUpTo = bound <= floor + 1 ? -Infinity : Math.max(floor + 1, bound - step);
    }
    const batch = deal(open.filter((branch) => branch.bound > postponeUpTo)).map((branches): ProofUnit => ({
      kind: "proof",
      ...conjecture,
      branches,
      postponeUpTo,
      effort,
      deadline,
    }));
    const results = await calculation.work(batch);
    spent += effort * batch.length;
    open = [...open.filter((branch) => branch.bound <= postponeUpTo), ...results.flatMap((result) => result.open)];
    const claims = results.flatMap((result) => result.claims);
    if (open.length === 0) return { claims, bound: null };
    if (claims.length > 0) return { claims, bound: worstOf(open) };
  }
}
