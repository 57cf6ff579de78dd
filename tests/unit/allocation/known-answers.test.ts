import { expect, test } from "vitest";
import { loadNetwork } from "@/bench/cases";
import type { Allocation } from "@/lib/allocation/types";
import { RULES } from "@/lib/game/rules";
import { distance, tableOf } from "../game/games";
import { networkOf } from "../network/networks";
import carriers012 from "./cases/carriers-012.json";
import games from "./cases/generated-games.json";
import { allocationOf } from "./requests";

const compare = [...RULES];

/** The answers are in major units, to three decimals. */
function expectAnswers({ splits, core }: Allocation, known: { savings: object; epsilon: number }, scale: number): void {
  for (const [rule, savings] of Object.entries(known.savings)) {
    const shares = splits.find((split) => split.rule === rule)?.savings.map((share) => share / scale);
    expect(distance(shares ?? [], savings), rule).toBeLessThan(0.00051);
  }
  expect(Math.abs((core.epsilon ?? NaN) / scale - known.epsilon)).toBeLessThan(0.00051);
  expect(core.empty).toBe(known.epsilon > 0);
}

test("the paper's Table 1", async () => {
  const table = tableOf([1651260, 1787600, 3196160, 3858540, 4961500, 5335480, 6456090]);
  const allocation = await allocationOf(table, { compare });
  const savings = {
    wrsm: [1920.511, 1723.534, 4769.054],
    proportional: [1903.721, 2060.906, 4448.472],
    shapley: [3087.167, 1898.967, 3426.967],
    nucleolus: [3134.225, 1465.05, 3813.825],
  };
  expectAnswers(allocation, { savings, epsilon: 0 }, 100);
  expect(allocation.totalSavings).toBe(841310);
  expect(allocation.unavailable.map(({ rule }) => rule)).toEqual(["fixed"]);
});

test("the paper's backhaul, with its negotiated shares", async () => {
  const network = networkOf(["A 2 1 1", "A 1 3 1", "B 3 2 1"], ["1 2 200", "1 3 200", "2 3 200"]);
  const fixedShares = [
    { code: "B", percent: 31.25 },
    { code: "A", percent: 68.75 },
  ];
  const { members, splits } = await allocationOf(network, { rule: "fixed", fixedShares });
  expect(members.map((member) => member.standAloneCost)).toEqual([60000, 40000]);
  expect(splits[0].savings).toEqual([27500, 12500]);
});

test.each(games)("$id, and the same with costs in the hundreds of billions", async (game) => {
  const costs = game.costs.map((cost) => Math.round(cost * 100));
  const small = await allocationOf(tableOf(costs), { compare });
  expectAnswers(small, game, 100);
  if (game.largestStable) expect(small.core.largestStable).toMatchObject({ members: game.largestStable, exact: true });

  const large = await allocationOf(tableOf(costs.map((cost) => cost * 100_003)), { compare });
  small.splits.forEach((split, at) => {
    const scaled = split.savings.map((share) => share * 100_003);
    expect(distance(large.splits[at].savings, scaled), split.rule).toBeLessThan(0.01);
    expect(large.splits[at].stability.status).toBe(split.stability.status);
  });
});

test("twelve carriers' lanes", async () => {
  const allocation = await allocationOf(loadNetwork("carriers-012"), { compare });
  expect(allocation.members.map((member) => member.standAloneCost / 100)).toEqual(carriers012.standAloneCosts);
  expectAnswers(allocation, carriers012, 100);
});
