import fc from "fast-check";
import { expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import type { Allocation, CostTable } from "@/lib/allocation/types";
import { ClaimPool } from "@/lib/game/claims";
import { exactRatios } from "@/lib/game/exact-ratios";
import { tableSeparation } from "@/lib/game/least-core";
import { Random } from "@/lib/game/random";
import { RULES } from "@/lib/game/rules";
import { playersIn, savingsGame } from "@/lib/game/table-game";
import { range, total, totalOver } from "@/lib/game/vectors";
import type { Network } from "@/lib/network/types";
import { withPoint } from "../exchange/networks";
import { anyTable, distance } from "../game/games";
import { terminal } from "../network/networks";
import { allocationOf } from "./requests";

/** Members that cost from 1 to 10^12 minor units. A group saves part of what all but its largest member cost. */
function lopsidedTable(seed: number): CostTable {
  const random = new Random(seed);
  const large = 10 ** (8 + random.below(5));
  const alone = range(2 + random.below(5)).map(() =>
    random.below(3) === 0 ? 1 + random.below(10 ** random.below(4)) : Math.ceil(large * (0.1 + random.next())),
  );
  const rate = random.next();
  const costs = Float64Array.from(range(1 << alone.length), (mask) => {
    const own = playersIn(mask).map((member) => alone[member]);
    const saved = (total(own) - Math.max(0, ...own)) * (seed % 2 ? rate : random.next());
    return totalOver(playersIn(mask), alone) - Math.round(saved);
  });
  return { members: alone.map((_, member) => `M${member}`), costs };
}

/** Dear lanes across a continent, and one member who moves a pallet a few metres. */
function lopsidedNetwork(seed: number): Network {
  const tariff = { loadedRate: "15000", emptyRate: "12000", detourLimit: 2 };
  const network = randomNetwork(seed, { carriers: 4, terminals: 4, lanesEach: 2, mostTrips: 20, tariff });
  const { origin, carrier } = network.lanes[0];
  return {
    ...network,
    terminals: [...network.terminals, terminal("YARD")],
    distances: [{ origin, destination: "YARD", km: 0.001 }],
    lanes: [
      ...network.lanes,
      { carrier: "TINY", origin, destination: "YARD", trips: 1, pallets: 1 },
      ...(seed % 2 ? [{ carrier, origin: "YARD", destination: origin, trips: 1, pallets: 1 }] : []),
    ],
  };
}

function expectSound({ splits, totalSavings, core, members }: Allocation): void {
  const noise = 1e-12 * total(members.map(({ standAloneCost }) => standAloneCost));
  for (const { rule, savings, stability, kohlbergPassed } of splits) {
    expect(Math.abs(total(savings) - totalSavings), rule).toBeLessThan(0.01 + noise);
    if (["wrsm", "epm", "nucleolus"].includes(rule)) expect(stability.status === "unstable", rule).toBe(!!core.empty);
    expect(kohlbergPassed).not.toBe(false);
  }
}

test.each(["wrsm", "epm"] as const)("%s settles a member of one cent beside two of twelve million", async (rule) => {
  const costs = Float64Array.of(0, 1, 12e8, 12e8, 12e8, 12e8, 216e7, 216e7);
  const { splits, totalSavings } = await allocationOf({ members: ["A", "B", "C"], costs }, { rule });
  expect(totalSavings).toBe(240_000_001);
  expect(distance(splits[0].savings, [0, 120_000_000.5, 120_000_000.5])).toBeLessThan(0.2);
  expect(splits[0].stability.status).toBe("stable");
});

test("every rule splits a table whose members' costs are up to 10^12 apart", async () => {
  for (const table of range(200).map(lopsidedTable)) {
    const fixedShares = table.members.map((code) => ({ code, percent: 1 }));
    const allocation = await allocationOf(table, { compare: [...RULES], fixedShares });
    expect(allocation.unavailable.filter(({ rule }) => rule !== "tau")).toEqual([]);
    expectSound(allocation);
  }
});

test("so do search and proof, and the search among exchange points", async () => {
  for (const network of range(12).map(lopsidedNetwork)) {
    const pointed = withPoint(network, network.terminals[0].code, "exchange", network.lanes[0].carrier);
    for (const each of [network, pointed]) {
      expectSound(await allocationOf(each, { compare: ["epm", "shapley", "aca", "proportional"], exactUpTo: 0 }));
    }
  }
});

test("exact arithmetic finds the split that HiGHS finds", async () => {
  await fc.assert(
    fc.asyncProperty(anyTable(6), async (table) => {
      const game = savingsGame(table.costs);
      fc.pre(game.total > 0);
      const { members, splits } = await allocationOf(table);
      const bases = members.map(({ standAloneCost, weight }) => standAloneCost / weight);
      const exact = exactRatios(game, new ClaimPool(game.size), bases, tableSeparation(game));
      expect(distance(exact, splits[0].savings)).toBeLessThan(1e-3);
    }),
    { seed: 15, numRuns: 100 },
  );
});
