import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nucleolusFromEveryRow } from "@/bench/baselines";
import { pooledLinksTable } from "@/bench/random-inputs";
import { loadSolver } from "@/lib/game/highs";
import { passesKohlberg } from "@/lib/game/kohlberg";
import { nucleolus } from "@/lib/game/nucleolus";
import { Span } from "@/lib/game/span";
import { savingsGame, sizeOf } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import { anyTable, distance, gameOf } from "./games";

const highs = await loadSolver();

describe("the nucleolus", () => {
  test("equals the one found from every row, and passes Kohlberg's test", () => {
    fc.assert(
      fc.property(anyTable(7), ({ costs }) => {
        const game = savingsGame(costs);
        const shares = nucleolus(highs, game);
        expect(distance(shares, nucleolusFromEveryRow(highs, game, 1000) ?? [])).toBeLessThan(1e-3);
        expect(passesKohlberg(highs, game, shares)).toBe(true);
      }),
      { seed: 1, numRuns: 80 },
    );
  });

  test("never gives a member less than nothing, although that would lower the largest shortfall", () => {
    const game = gameOf([0, 0, 900, 0, 0, 0, 100]);
    expect(distance(nucleolus(highs, game), [50, 50, 0])).toBeLessThan(1e-6);
    expect(passesKohlberg(highs, game, [50, 50, 0])).toBe(true);
    expect(passesKohlberg(highs, game, [250, 250, -400])).toBe(false);
  });

  test("copes with thousands of tied coalitions", () => {
    const majority = gameOf(range(2 ** 14 - 1).map((at) => (sizeOf(at + 1) > 7 ? 1400 : 0)));
    const shares = nucleolus(highs, majority);
    expect(distance(shares, Array(14).fill(100))).toBeLessThan(1e-6);
    expect(passesKohlberg(highs, majority, shares)).toBe(true);
  });

  test("passes Kohlberg's test at 16 members", () => {
    const game = savingsGame(pooledLinksTable(1, 16).costs);
    expect(passesKohlberg(highs, game, nucleolus(highs, game))).toBe(true);
  });
});

describe("Kohlberg's test", () => {
  test("refuses the nucleolus with one cent moved between any two members", () => {
    fc.assert(
      fc.property(anyTable(6), fc.nat(), fc.nat(), ({ costs }, first, step) => {
        const game = savingsGame(costs);
        const shares = nucleolus(highs, game);
        shares[first % game.size] += 1;
        shares[(first + 1 + (step % (game.size - 1))) % game.size] -= 1;
        expect(passesKohlberg(highs, game, shares)).toBe(false);
      }),
      { seed: 2, numRuns: 80 },
    );
  });

  test("refuses a split that is right only at the first level", () => {
    // A+B and C hold C's share at 50. How A and B divide theirs is decided further down.
    const game = gameOf([0, 0, 900, 0, 0, 0, 1000]);
    expect(passesKohlberg(highs, game, [475, 475, 50])).toBe(true);
    expect(passesKohlberg(highs, game, [500, 450, 50])).toBe(false);
  });

  test("refuses shares that do not sum to the savings", () => {
    expect(passesKohlberg(highs, gameOf([0, 0, 100]), [49, 49])).toBe(false);
  });
});

test("a span holds exactly the combinations of its coalitions", () => {
  const span = new Span(4);
  expect([0b0011, 0b0110, 0b1100, 0b1001].map((mask) => span.add(mask))).toEqual([true, true, true, false]);
  expect(range(16).filter((mask) => span.holds(mask))).toEqual([0, 0b0011, 0b0110, 0b1001, 0b1100, 0b1111]);
  expect(span.add(0b0101) && span.full).toBe(true);
});
