import { sizeOf, type TableGame } from "./table-game";
import { range, total } from "./vectors";

/**
 * For each member, the sums of `values` over the masks with and without it. Folding the table in half, member by
 * member, takes 2^n steps in all and adds pairwise, so rounding does not build up. It overwrites `values`.
 */
function foldByMember(values: Float64Array, size: number): { inside: number; outside: number }[] {
  const sums: { inside: number; outside: number }[] = [];
  const scratch = new Float64Array(values.length >> 1);
  const pairwiseSum = (start: number, length: number): number => {
    scratch.set(values.subarray(start, start + length));
    for (let half = length >> 1; half > 0; half >>= 1) for (let i = 0; i < half; i++) scratch[i] += scratch[half + i];
    return scratch[0];
  };
  for (let member = size - 1; member >= 0; member--) {
    const half = 1 << member;
    sums[member] = { inside: pairwiseSum(half, half), outside: pairwiseSum(0, half) };
    for (let mask = 0; mask < half; mask++) values[mask] += values[half + mask];
  }
  return sums;
}

/** b_i: the plain sum of v(S) - v(S without i) over every S that holds i. */
export function contributions(game: TableGame): number[] {
  return foldByMember(game.savings.slice(), game.size).map(({ inside, outside }) => inside - outside);
}

/** w_i = 1 - b_i / sum(b), or null where that is not positive for everyone and all weights are 1 instead. */
export function weightsFrom(added: readonly number[]): number[] | null {
  const whole = total(added);
  if (whole <= 0 || added.some((contribution) => contribution >= whole)) return null;
  return added.map((contribution) => 1 - contribution / whole);
}

export function shapleyValue({ size, savings }: TableGame): number[] {
  // The chance that the members before i are one given set of k: k! (n - 1 - k)! / n!.
  const chance = [1 / size];
  for (let k = 1; k < size; k++) chance[k] = (chance[k - 1] * k) / (size - k);

  const weighted = (bySize: number[]): Float64Array => {
    const values = new Float64Array(savings.length);
    for (let mask = 0; mask < savings.length; mask++) values[mask] = savings[mask] * bySize[sizeOf(mask)];
    return values;
  };
  const joined = foldByMember(weighted([0, ...chance]), size);
  const before = foldByMember(weighted([...chance, 0]), size);
  return range(size).map((member) => joined[member].inside - before[member].outside);
}
