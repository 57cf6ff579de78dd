import fc from "fast-check";
import type { CostTable } from "@/lib/allocation/types";
import { Random } from "@/lib/game/random";
import { playersIn, savingsGame, sizeOf, type TableGame } from "@/lib/game/table-game";
import { range, totalOver } from "@/lib/game/vectors";

export const letters = (size: number): string[] => range(size).map((member) => String.fromCharCode(65 + member));

/** A table from its costs in the order A, B, A+B, C, ... */
export function tableOf(costs: number[]): CostTable {
  return { members: letters(Math.log2(costs.length + 1)), costs: Float64Array.from([0, ...costs]) };
}

/** A game from its savings in the same order. */
export function gameOf(savings: number[]): TableGame {
  return savingsGame(Float64Array.from([0, ...savings], (saved, mask) => 1_000_000 * sizeOf(mask) - saved));
}

/** Savings that grow with a group's size. Few `levels` make many ties, and a low `growth` an empty core. */
export function randomTable(seed: number, size: number, levels: number, growth: number, scale: number): CostTable {
  const random = new Random(seed);
  const standAlone = range(size).map(() => 100_000 + random.below(400_000));
  const costs = new Float64Array(1 << size).map((_, mask) => {
    const luck = (levels + random.below(levels)) / (2 * levels);
    const savings = mask === 0 ? 0 : Math.round(60_000 * luck * ((sizeOf(mask) - 1) / (size - 1)) ** growth);
    return (totalOver(playersIn(mask), standAlone) - savings) * scale;
  });
  return { members: letters(size), costs };
}

/** With and without a core, with and without ties, and with costs of up to 10^11 minor units. */
export const anyTable = (largest: number): fc.Arbitrary<CostTable> =>
  fc
    .tuple(
      fc.nat(),
      fc.integer({ min: 2, max: largest }),
      fc.constantFrom(1, 2, 1000),
      fc.constantFrom(0.5, 1, 3),
      fc.constantFrom(1, 100_003),
    )
    .map((shape) => randomTable(...shape));

export function largestShortfall(game: TableGame, shares: number[]): number {
  const proper = range(game.savings.length).slice(1, -1);
  return Math.max(...proper.map((mask) => game.savings[mask] - totalOver(playersIn(mask), shares)));
}

export function distance(a: readonly number[], b: readonly number[]): number {
  return a.length === b.length ? Math.max(...a.map((value, at) => Math.abs(value - b[at]))) : Infinity;
}
