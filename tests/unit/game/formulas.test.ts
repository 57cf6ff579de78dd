import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contributions, shapleyValue, weightsFrom } from "@/lib/game/marginals";
import { cooperationCanCost } from "@/lib/game/superadditivity";
import { lastContributions, playersIn, savingsGame, sizeOf } from "@/lib/game/table-game";
import { tauValue } from "@/lib/game/tau";
import { range, total, totalOver } from "@/lib/game/vectors";
import { anyTable, distance, gameOf, randomTable } from "./games";

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

test("contributions and the Shapley value follow their definitions", () => {
  fc.assert(
    fc.property(anyTable(7), ({ costs }) => {
      const game = savingsGame(costs);
      const { size, savings } = game;
      const sumOfAdded = (weight: (others: number) => number): number[] =>
        range(size).map((member) => {
          const masks = range(savings.length).filter((mask) => (mask >> member) & 1);
          return total(masks.map((mask) => weight(sizeOf(mask) - 1) * (savings[mask] - savings[mask ^ (1 << member)])));
        });
      expect(contributions(game)).toEqual(sumOfAdded(() => 1));
      const shapley = sumOfAdded((others) => (factorial(others) * factorial(size - 1 - others)) / factorial(size));
      expect(distance(shapleyValue(game), shapley)).toBeLessThan(1e-4);
    }),
    { seed: 3, numRuns: 50 },
  );
});

test("weights exist only where each is positive", () => {
  expect(weightsFrom([1, 3])).toEqual([0.75, 0.25]);
  expect(weightsFrom([0, 0])).toBeNull();
  expect(weightsFrom([-3, 1])).toBeNull();
  expect(weightsFrom([5, 1, -1])).toBeNull();
});

describe("the tau-value", () => {
  test.each([1, 2, 3, 4, 5])("follows its definition (game %i)", (seed) => {
    const game = savingsGame(randomTable(seed, 4, 4, 3, 1).costs);
    const utopia = lastContributions(game);
    const rights = range(4).map((member) => {
      const masks = range(16).filter((mask) => (mask >> member) & 1);
      return Math.max(...masks.map((mask) => game.savings[mask] - totalOver(playersIn(mask ^ (1 << member)), utopia)));
    });
    const fraction = (game.total - total(rights)) / (total(utopia) - total(rights));
    const expected = rights.map((right, member) => right + fraction * (utopia[member] - right));
    expect(distance(tauValue(game), expected)).toBeLessThan(1e-6);
  });

  test("starts from the minimal rights", () => {
    // M = (90, 50, 20) and m = (30, 0, 0).
    expect(
      distance(tauValue(gameOf([0, 0, 80, 0, 50, 10, 100])), [30 + (60 * 7) / 13, (50 * 7) / 13, (20 * 7) / 13]),
    ).toBeLessThan(1e-9);
    expect(tauValue(gameOf([0, 0, 100, 0, 100, 0, 100]))).toEqual([100, 0, 0]);
  });

  test("says why it does not exist", () => {
    expect(() => tauValue(gameOf([0, 0, 90, 0, 90, 90, 100]))).toThrow(/comes to less than the alliance saves/);
    expect(() => tauValue(gameOf([0, 0, 120, 0, 0, 0, 100]))).toThrow(/more than it adds/);
  });
});

test("cooperation that costs more is noticed", () => {
  const squares = (size: number): number[] => range(2 ** size - 1).map((at) => sizeOf(at + 1) ** 2 - sizeOf(at + 1));
  expect(cooperationCanCost(gameOf(squares(4)))).toBe(false);
  // A+B and C+D save 7 each, and all four only 12, although no member does harm by joining a group.
  const pairs = squares(4).map((saved, at) => ([3, 12].includes(at + 1) || sizeOf(at + 1) === 3 ? 7 : saved));
  expect(cooperationCanCost(gameOf(pairs))).toBe(true);
  expect(cooperationCanCost(gameOf(squares(15)))).toBe(false);
  expect(cooperationCanCost(gameOf(squares(15).with(6, 1)))).toBe(true);
});
