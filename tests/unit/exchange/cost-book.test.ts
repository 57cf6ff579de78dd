import { expect, test } from "vitest";
import { Calculation } from "@/lib/allocation/calculation";
import { CostBook } from "@/lib/allocation/exchange/cost-book";
import { coalitionDesign, orderDesign, samplesOf, searchForLeavers } from "@/lib/allocation/exchange/explore";
import { Router, type ProgressSpan } from "@/lib/allocation/exchange/router";
import { rankClaims } from "@/lib/game/claims";
import { contributions, shapleyValue } from "@/lib/game/marginals";
import { Random } from "@/lib/game/random";
import { playersIn, savingsGame } from "@/lib/game/table-game";
import { inProportion, range, total } from "@/lib/game/vectors";
import { networkWithPoints } from "./networks";

const SPAN: ProgressSpan = ["Pricing", 0, 1];

async function emptyBook(seed: number, carriers: number, lanesEach: number): Promise<CostBook> {
  const shape = { carriers, lanesEach, terminals: 8, tariff: { detourLimit: 1.6 } };
  const router = new Router(new Calculation({}), networkWithPoints(seed, shape, 3));
  return new CostBook(router, await router.foundation(0), { sweeps: 0, nodes: null });
}

const everyGroup = (size: number): number[][] => range(2 ** size).map(playersIn);

test("no coalition costs more than two priced parts, in whatever order they were priced", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const book = await emptyBook(seed, 6, 6);
    for (const members of new Random(seed).shuffled(everyGroup(6))) await book.price([members], SPAN);
    const savings = everyGroup(6).map((members) => book.savings(members));
    savings.forEach((whole, mask) => {
      const parts = range(mask + 1).filter((part) => (part & mask) === part);
      expect(whole).toBe(Math.max(...parts.map((part) => savings[part] + savings[mask ^ part])));
    });
  }
});

test("the samples estimate the contributions and the Shapley value", async () => {
  const book = await emptyBook(1, 5, 4);
  await book.price(everyGroup(5), SPAN);
  const game = savingsGame(Float64Array.from(everyGroup(5), (own) => (own.length ? book.routed(own).cost : 0)));
  const [added, shapley] = [coalitionDesign, orderDesign].map((design) =>
    samplesOf(book, design(5, 1, 2000)).map((own) => total(own) / own.length),
  );
  expect(total(shapley)).toBeCloseTo(game.total, 3);
  for (const member of range(5)) {
    expect(added[member] / (contributions(game)[member] / 16)).toBeCloseTo(1, 1);
    expect(shapley[member] / shapleyValue(game)[member]).toBeCloseTo(1, 1);
  }
});

test("the search finds the coalition with most to gain, and prices far from all", async () => {
  const [searched, whole] = [await emptyBook(2, 10, 3), await emptyBook(2, 10, 3)];
  const shares = inProportion(whole.game().total, whole.standAlone);
  await searchForLeavers(searched, () => shares, 12, SPAN);
  await whole.price(everyGroup(10), SPAN);
  const [worst] = rankClaims(whole.game().claims, shares, 0);
  expect(rankClaims(searched.game().claims, shares, 0)[0].members).toEqual(worst.members);
  expect(searched.all().length).toBeLessThan(300);
});
