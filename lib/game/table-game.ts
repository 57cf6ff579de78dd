import type { Claim, Stakes } from "./claims";
import { range } from "./vectors";

/** A savings game with every coalition at hand. Coalitions are bit masks. */
export interface TableGame extends Stakes {
  savings: Float64Array;
}

export function playersIn(mask: number): number[] {
  const members: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

export function maskOf(members: readonly number[]): number {
  return members.reduce((mask, member) => mask | (1 << member), 0);
}

export function sizeOf(mask: number): number {
  const pairs = mask - ((mask >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The sum of `values` over each mask. */
export function subsetSums(values: readonly number[]): Float64Array {
  const sums = new Float64Array(1 << values.length);
  values.forEach((value, member) => {
    const bit = 1 << member;
    for (let mask = 0; mask < bit; mask++) sums[bit + mask] = sums[mask] + value;
  });
  return sums;
}

/** Sums over any mask from two tables of 2^(n/2) entries, which stay in the processor's cache. */
export class MaskSums {
  readonly lowBits: number;
  readonly low: Float64Array;
  readonly high: Float64Array;

  constructor(values: readonly number[]) {
    this.lowBits = (values.length + 1) >> 1;
    this.low = subsetSums(values.slice(0, this.lowBits));
    this.high = subsetSums(values.slice(this.lowBits));
  }

  of(mask: number): number {
    return this.low[mask & (this.low.length - 1)] + this.high[mask >> this.lowBits];
  }
}

function gameOf(size: number, savings: Float64Array): TableGame {
  let magnitude = Math.abs(savings[savings.length - 1]);
  for (let mask = 0; mask < savings.length; mask++) if (savings[mask] > magnitude) magnitude = savings[mask];
  return { size, savings, magnitude, total: savings[savings.length - 1] };
}

/** v(S) = the sum of c_i over S, less c(S). */
export function savingsGame(costs: Float64Array): TableGame {
  const size = 31 - Math.clz32(costs.length);
  const savings = subsetSums(range(size).map((member) => costs[1 << member]));
  for (let mask = 1; mask < costs.length; mask++) savings[mask] -= costs[mask];
  return gameOf(size, savings);
}

/** The game that `members` would play among themselves. */
export function subGame(game: TableGame, members: readonly number[]): TableGame {
  const savings = subsetSums(members.map((member) => 1 << member));
  for (let mask = 0; mask < savings.length; mask++) savings[mask] = game.savings[savings[mask]];
  return gameOf(members.length, savings);
}

export function claimOf(game: TableGame, mask: number): Claim {
  return { members: playersIn(mask), savings: game.savings[mask] };
}

/** M_i = v(N) - v(N without i). */
export function lastContributions(game: TableGame): number[] {
  const everyone = game.savings.length - 1;
  return range(game.size).map((member) => game.total - game.savings[everyone ^ (1 << member)]);
}
