import fc from "fast-check";
import { expect, test } from "vitest";
import { ClaimPool } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { loadSolver } from "@/lib/game/highs";
import { type LeastCore, leastCore, tableSeparation } from "@/lib/game/least-core";
import { claimsAt } from "@/lib/game/shortfalls";
import { bySavings, largestStable } from "@/lib/game/sub-alliance";
import { claimOf, savingsGame, subGame, type TableGame } from "@/lib/game/table-game";
import { range, total } from "@/lib/game/vectors";
import { anyTable, distance, gameOf, largestShortfall, randomTable } from "./games";

const highs = await loadSolver();

function everyRow(game: TableGame): ClaimPool {
  const pool = new ClaimPool(game.size);
  pool.add(range(game.savings.length).map((mask) => claimOf(game, mask)));
  return pool;
}

const generated = (game: TableGame): LeastCore =>
  leastCore(highs, game, new ClaimPool(game.size), tableSeparation(game));

function split(game: TableGame, bases: number[]): number[] {
  return equalRatios(highs, game, new ClaimPool(game.size), generated(game).epsilon, bases, tableSeparation(game));
}

test("generated rows give the epsilon and the split that all rows give", () => {
  fc.assert(
    fc.property(anyTable(8), ({ costs }) => {
      const game = savingsGame(costs);
      const bases = range(game.size).map((member) => costs[1 << member]);
      const { epsilon } = leastCore(highs, game, everyRow(game), () => []);
      expect(generated(game).epsilon).toBeCloseTo(epsilon, 3);
      const shares = split(game, bases);
      expect(
        distance(
          shares,
          equalRatios(highs, game, everyRow(game), epsilon, bases, () => []),
        ),
      ).toBeLessThan(1e-3);
      expect(largestShortfall(game, shares)).toBeLessThan(epsilon + 1e-3);
    }),
    { seed: 4, numRuns: 80 },
  );
});

test("the tie-break evens out the members between the highest and the lowest ratio", () => {
  // A adds only 10, and B with C can claim 600. D and E are free to differ, and must not.
  const savings = range(31).map((at) => (at + 1 === 31 ? 1000 : at + 1 === 30 ? 990 : ((at + 1) & 6) === 6 ? 600 : 0));
  expect(distance(split(gameOf(savings), [1, 1, 1, 1, 1]), [10, 300, 300, 195, 195])).toBeLessThan(1e-6);
});

test("a member a million times smaller than the rest moves no one's cent", () => {
  const game = gameOf([0, 0, 9_000_000_000, 0, 0, 0, 9_000_001_000]);
  expect(distance(split(game, [2e10, 1e10, 1e4]), [6e9, 3e9, 1000])).toBeLessThan(1e-3);
});

test.each([1, 2, 3, 4, 5, 6])("an empty core has a conflict and a largest stable sub-alliance (game %i)", (seed) => {
  const game = savingsGame(randomTable(seed, 6, seed % 2 ? 2 : 1000, 0.5, 1).costs);
  const { empty, conflict } = generated(game);
  expect(empty).toBe(true);
  for (const member of range(game.size)) {
    expect(total(conflict.map(({ members, weight }) => (members.includes(member) ? weight : 0)))).toBeLessThan(
      1 + 1e-9,
    );
  }
  expect(total(conflict.map(({ savings, weight }) => savings * weight))).toBeGreaterThan(game.total);

  const [best] = range(game.savings.length)
    .map((mask) => claimOf(game, mask))
    .filter(({ members }) => members.length > 1)
    .filter(({ members }) => {
      const own = subGame(game, members);
      return !leastCore(highs, own, everyRow(own), () => []).empty;
    })
    .sort((a, b) => b.members.length - a.members.length || bySavings(a, b));
  expect(largestStable(highs, game, Infinity)).toEqual(best);
});

test("binding groups are all counted, and the smallest are listed", () => {
  const { claims, count } = claimsAt(gameOf([0, 0, 100, 0, 100, 0, 100]), [100, 0, 0], 0, 3);
  expect(count).toBe(5);
  expect(claims.map(({ members }) => members)).toEqual([[1], [2], [0, 1]]);
});
