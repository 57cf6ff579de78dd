import fc from "fast-check";
import { expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { LargeGame } from "@/lib/allocation/large-game";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import { savingsGame, subsetSums } from "@/lib/game/table-game";
import { range, total } from "@/lib/game/vectors";
import { buildLinkModel, roundingSlack } from "@/lib/network/link-model";
import { priceBlock } from "@/lib/network/price-block";
import { advanceProof, everyCoalition, type ProofProgress } from "@/lib/network/proof/branch-and-bound";
import { truckCuts } from "@/lib/network/proof/cuts";
import { Formulation } from "@/lib/network/proof/formulation";
import { Relaxation } from "@/lib/network/proof/relaxation";
import { UNDECIDED } from "@/lib/network/proof/relaxed";
import { Screen } from "@/lib/network/proof/screen/screen";
import { trucksFor } from "@/lib/network/timing/count-trucks";
import type { Network } from "@/lib/network/types";
import { anyNetwork, networkOf } from "./networks";

const highs = await loadSolver();
const crowded = (seed: number): Network =>
  randomNetwork(seed, { carriers: 12, terminals: 2, lanesEach: 6, mostTrips: 4 });
const withDearEmptyRuns = (network: Network): Network => ({
  ...network,
  tariff: { ...network.tariff, emptyRate: "4" },
});

/** A network's game, its Shapley value, and the shortfall that this leaves each coalition. */
async function enumerate(network: Network): Promise<{ game: LargeGame; shares: number[]; shortfalls: Float64Array }> {
  const game = new LargeGame(buildLinkModel(network));
  const shares = (await allocate({ source: { kind: "lanes", network }, rule: "shapley" })).allocation.splits[0].savings;
  const paid = subsetSums(shares);
  const shortfalls = savingsGame(priceBlock(game.model, 0, game.size)).savings.map((saved, mask) => saved - paid[mask]);
  return { game, shares, shortfalls };
}

async function checkBounds(network: Network): Promise<void> {
  const { game, shares, shortfalls } = await enumerate(network);
  const random = new Random(8);
  const pays = game.standAlone.map((cost, member) => cost - shares[member]);
  const relaxation = new Relaxation(highs, game.model, pays, Infinity);
  const screen = new Screen(game.model, pays);
  try {
    for (let trial = 0; trial < 10; trial++) {
      const decisions = new Int8Array(game.size).map(() => (random.below(10) < trial ? random.below(2) : UNDECIDED));
      const follows = (mask: number): boolean =>
        decisions.every((side, i) => side === UNDECIDED || side === ((mask >> i) & 1));
      const worst = Math.max(...shortfalls.filter((_, mask) => follows(mask)));
      for (const bounder of [relaxation, screen]) {
        const { bound, penalties } = bounder.solve(decisions, trial % 2 ? 0 : -Infinity);
        const limit = bound + roundingSlack(game.model) + 1e-3;
        expect(limit).toBeGreaterThan(worst);
        expect(bound).toBeLessThan(game.magnitude);
        for (const member of range(game.size).filter((i) => decisions[i] === UNDECIDED)) {
          const against = shortfalls.filter(
            (_, mask) => follows(mask) && ((mask >> member) & 1) === +(penalties[member] > 0),
          );
          expect(limit - Math.abs(penalties[member])).toBeGreaterThan(Math.max(...against));
        }
      }
    }
  } finally {
    relaxation.dispose();
  }
}

async function checkVerdicts(network: Network): Promise<void> {
  const { game, shares, shortfalls } = await enumerate(network);
  const worst = Math.max(...shortfalls.subarray(1, -1));
  const attempt = (level: number): ProofProgress =>
    advanceProof(highs, {
      ...game.conjecture(shares, level),
      branches: [everyCoalition(game.size)],
      postponeUpTo: -Infinity,
      effort: Infinity,
      deadline: Infinity,
    });
  expect(attempt(worst)).toEqual({ open: [], claims: [] });
  expect(attempt(worst - 0.1).claims.length).toBeGreaterThan(0);
}

test.each([
  ["no coalition's shortfall exceeds the bound of the linear program or of the screen", checkBounds],
  ["a proof closes at the largest shortfall, and is refuted a tenth of a cent below it", checkVerdicts],
])("%s", async (_, check) => {
  await fc.assert(fc.asyncProperty(anyNetwork(9), check), { seed: 9, numRuns: 50 });
  for (const network of [crowded(1), crowded(2), withDearEmptyRuns(crowded(3))]) {
    expect(new Formulation(buildLinkModel(network)).busyLinks.length).toBeGreaterThan(0);
    await check(network);
  }
  await check(networkOf(["A X Y 2 40", "B Y X 1", "C U V 1 9", "D U V 1 9"], ["X Y 100", "U V 10"]));
});

test("the cuts of a busy link hold for every coalition", () => {
  const random = new Random(10);
  for (let trial = 0; trial < 100; trial++) {
    const loads = range(6).map((member) => ({ member, trips: 1 + random.below(3), pallets: 50 * random.below(200) }));
    const point = Float64Array.from([...loads.map(() => random.below(4) / 3), 0]);
    point[0] = 1;
    const [cut] = truckCuts([{ column: 6, loads }], point, 3300);
    for (let mask = 0; mask < 64; mask++) {
      const users = loads.filter(({ member }) => (mask >> member) & 1);
      const trucks = trucksFor(Math.max(0, ...users.map((l) => l.trips)), total(users.map((l) => l.pallets)), 3300);
      const value = total(
        cut.indices.map((column, at) => cut.values[at] * (column === 6 ? trucks : (mask >> column) & 1)),
      );
      expect(value).toBeGreaterThan(cut.lower - 1e-9);
    }
  }
});

test("an alliance in which every group ties is proven at once, and not group by group", async () => {
  const lanes = range(20).flatMap((pair) => [`A${pair} X Y 1`, `B${pair} Y X 1`]);
  const game = new LargeGame(buildLinkModel(networkOf(lanes, ["X Y 100"])));
  const shares = game.standAlone.map(() => game.total / game.size);
  const task = { branches: [everyCoalition(game.size)], postponeUpTo: -Infinity, effort: 1e7, deadline: Infinity };
  expect(advanceProof(highs, { ...game.conjecture(shares, 0), ...task })).toEqual({ open: [], claims: [] });
});
