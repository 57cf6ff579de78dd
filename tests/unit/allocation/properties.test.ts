import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "@/lib/game/random";
import { RULES } from "@/lib/game/rules";
import { maskOf, playersIn, savingsGame } from "@/lib/game/table-game";
import { range, total } from "@/lib/game/vectors";
import { carriersOf } from "@/lib/network/link-model";
import { anyTable, distance, largestShortfall } from "../game/games";
import { anyNetwork } from "../network/networks";
import { allocationOf } from "./requests";

const compare = [...RULES];

test("shares sum to the savings, verdicts are true, and WRSM is stable whenever any split is", async () => {
  const seen = new Set<boolean | null>();
  await fc.assert(
    fc.asyncProperty(anyTable(7), async (table) => {
      const fixedShares = table.members.map((code, at) => ({ code, percent: at + 1 }));
      const allocation = await allocationOf(table, { compare, fixedShares });
      const { splits, core, totalSavings } = allocation;
      const game = savingsGame(table.costs);
      for (const { savings, stability } of splits) {
        expect(total(savings)).toBeCloseTo(totalSavings, 3);
        const shortfall = stability.status === "unstable" ? stability.maxShortfall : 0;
        expect(Math.max(0, largestShortfall(game, savings))).toBeCloseTo(shortfall, 3);
        if (stability.status === "stable") expect(core.empty).toBe(false);
      }
      expect(splits[0].stability.status).toBe(core.empty ? "unstable" : "stable");
      expect(JSON.parse(JSON.stringify(allocation))).toEqual(allocation);
      seen.add(core.empty);
    }),
    { seed: 11, numRuns: 80 },
  );
  expect(seen).toEqual(new Set([true, false]));
});

test("the order of a table's members changes no share", async () => {
  await fc.assert(
    fc.asyncProperty(anyTable(6), fc.nat(), async (table, seed) => {
      const order = new Random(seed).shuffled(range(table.members.length));
      const costs = table.costs.map((_, mask) => table.costs[maskOf(playersIn(mask).map((member) => order[member]))]);
      const [before, after] = [
        await allocationOf(table, { compare }),
        await allocationOf({ ...table, costs }, { compare }),
      ];
      before.splits.forEach(({ savings, rule }, at) => {
        const moved = order.map((member) => savings[member]);
        expect(distance(after.splits[at].savings, moved), rule).toBeLessThan(1e-4);
      });
    }),
    { seed: 12, numRuns: 50 },
  );
});

test("neither the order of the rows nor the members' names change a share, even a sampled one", async () => {
  await fc.assert(
    fc.asyncProperty(anyNetwork(6), fc.nat(), fc.constantFrom(0, 16), async (network, seed, exactUpTo) => {
      const random = new Random(seed);
      const codes = carriersOf(network);
      const order = random.shuffled(range(codes.length));
      const lanes = network.lanes.map((lane) => ({ ...lane, carrier: codes[order[codes.indexOf(lane.carrier)]] }));
      const shuffled = { ...network, lanes: random.shuffled(lanes), terminals: random.shuffled(network.terminals) };
      const before = await allocationOf(network, { compare: ["shapley"], exactUpTo });
      const after = await allocationOf(shuffled, { compare: ["shapley"], exactUpTo });
      before.splits.forEach(({ savings }, at) => {
        const movedBack = order.map((member) => after.splits[at].savings[member]);
        expect(distance(movedBack, savings)).toBeLessThan(1e-3);
      });
    }),
    { seed: 13, numRuns: 25 },
  );
});

test("search and proof give what pricing every coalition gives, with or without a core", async () => {
  let emptyCores = 0;
  await fc.assert(
    fc.asyncProperty(anyNetwork(10), async (network) => {
      const exact = await allocationOf(network, { rule: "epm", compare: ["proportional", "aca"] });
      const large = await allocationOf(network, { rule: "epm", compare: ["proportional", "aca"], exactUpTo: 0 });
      expect([exact.everyCoalitionPriced, large.everyCoalitionPriced]).toEqual([true, false]);
      exact.splits.forEach(({ savings, stability }, at) => {
        expect(distance(large.splits[at].savings, savings)).toBeLessThan(1e-3);
        expect(large.splits[at].stability.status).toBe(stability.status);
      });
      expect(large.core.empty).toBe(exact.core.empty);
      expect(large.core.epsilon ?? -1).toBeCloseTo(exact.core.epsilon ?? -1, 3);
      expect(large.core.largestStable).toEqual(exact.core.largestStable);
      if (exact.core.empty) emptyCores++;
    }),
    { seed: 14, numRuns: 80 },
  );
  expect(emptyCores).toBeGreaterThan(5);
});
