import { type Relaxed, UNDECIDED } from "./relaxed";

/** Even a member who is wholly in or out may be worth a split. */
const WHOLE = 0.02;

/** Decides each member for whom the other choice would bring the bound down to `target` at once. */
export function decideByPenalty(decisions: Int8Array, { bound, penalties }: Relaxed, target: number): Int8Array {
  return decisions.map((decision, member) => {
    const isForced = decision === UNDECIDED && bound - Math.abs(penalties[member]) <= target;
    return isForced ? Number(penalties[member] <= 0) : decision;
  });
}

/**
 * Splits on a member who has much weight, and whom the relaxation has half in. The likelier side comes last. With
 * everyone decided there is just one.
 */
export function splitOn(decisions: Int8Array, presence: Float64Array, weights: ArrayLike<number>): Int8Array[] {
  let best = -1;
  for (let member = 0, top = -Infinity; member < decisions.length; member++) {
    const score = (presence[member] * (1 - presence[member]) + WHOLE) * (1 + weights[member] ** 2);
    if (decisions[member] === UNDECIDED && score > top) [top, best] = [score, member];
  }
  if (best < 0) return [decisions];
  return (presence[best] > 0.5 ? [0, 1] : [1, 0]).map((side) => decisions.with(best, side));
}
