import { describe, expect, test } from "vitest";
import { loadNetwork } from "@/bench/cases";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { Calculation } from "@/lib/allocation/calculation";
import { LargeGame } from "@/lib/allocation/large-game";
import { NOTICES } from "@/lib/allocation/notices";
import { prove } from "@/lib/allocation/prove";
import { sampleContributions } from "@/lib/allocation/sampled-values";
import type { Interval } from "@/lib/allocation/types";
import { RULES } from "@/lib/game/rules";
import { total } from "@/lib/game/vectors";
import { buildLinkModel } from "@/lib/network/link-model";
import type { Network } from "@/lib/network/types";
import { allocationOf, requestOf } from "./requests";

const only = (network: Network, codes: string[]): Network => ({
  ...network,
  lanes: network.lanes.filter(({ carrier }) => codes.includes(carrier)),
});
const covers = ([low, high]: Interval = [NaN, NaN], truth: number): boolean => low <= truth && truth <= high;

test("thirty carriers are proven stable, and the rules beside WRSM get honest verdicts", async () => {
  const network = loadNetwork("carriers-030");
  const { allocation, priced } = await allocate(requestOf(network, { compare: [...RULES] }));
  const { splits, members, binding } = allocation;
  expect(allocation).toMatchObject({ totalSavings: 185720160, core: { empty: false, epsilon: 0 } });
  expect(splits[0].stability).toEqual({ status: "stable" });
  expect(allocation.unavailable.map(({ rule }) => rule)).toEqual(["nucleolus", "tau", "fixed"]);
  for (const { savings } of splits) expect(total(savings)).toBeCloseTo(allocation.totalSavings, 3);

  const given = (savings: number[], codes: string[]): number =>
    total(savings.filter((_, at) => codes.includes(members[at].code)));
  expect(binding.length).toBeGreaterThan(0);
  for (const group of binding) {
    expect(given(splits[0].savings, group.members)).toBeCloseTo(group.savings, 3);
    expect(priced.kind === "some" && priced.coalitions.map((coalition) => coalition.members)).toContainEqual(
      group.members,
    );
  }

  const { stability, savings } = splits[1];
  if (stability.status !== "unstable") throw new Error("The proportional split should be unstable");
  const apart = await allocationOf(only(network, stability.blockingCoalition), { timeBudgetSeconds: 0 });
  expect(apart.totalSavings - given(savings, stability.blockingCoalition)).toBeCloseTo(stability.maxShortfall, 3);
});

describe("without a finished proof", () => {
  test("a split that no group is known to leave is unproven, not stable", async () => {
    const { splits, core } = await allocationOf(loadNetwork("carriers-012"), { exactUpTo: 0, timeBudgetSeconds: 0 });
    expect(splits[0].stability).toEqual({ status: "unproven", shortfallBound: null });
    expect(splits[0].notices).toEqual([NOTICES.proofUnfinished]);
    expect(core).toEqual({ empty: null, epsilon: null });
  });

  test("the work done still bounds the shortfall, and the rest of the work closes the proof", async () => {
    const network = randomNetwork(1, { carriers: 15, terminals: 8, lanesEach: 20 });
    const { splits, core } = await allocationOf(network);
    const game = new LargeGame(buildLinkModel(network));
    const conjecture = game.conjecture(splits[0].savings, core.epsilon ?? NaN);
    // Units that may take only a few steps spread this small proof over many batches.
    const calculation = new Calculation({});
    const work = calculation.work.bind(calculation);
    calculation.work = (units) => work(units.map((unit) => ({ ...unit, effort: 1500 })));
    const attempt = (batches: number) => prove(calculation, conjecture, { deadline: Infinity, batches }, () => {});

    const [early, later] = [(await attempt(1)).bound ?? NaN, (await attempt(3)).bound ?? NaN];
    expect(early).toBeLessThan(game.total / 10);
    expect(later).toBeLessThan(early);
    expect(later).toBeGreaterThan(conjecture.floor);
    expect(await attempt(Infinity)).toEqual({ claims: [], bound: null });
  });
});

test.each([16, 0])(
  "above twelve members a stable sub-alliance is the best found (exact up to %i)",
  async (exactUpTo) => {
    const network = randomNetwork(1, { carriers: 15, terminals: 3, lanesEach: 3, mostTrips: 3 });
    const { core } = await allocationOf(network, { exactUpTo });
    expect(core).toMatchObject({ empty: true, largestStable: { exact: false } });
    const { members = [], savings } = core.largestStable ?? {};
    expect(members.length).toBeGreaterThan(10);
    expect(await allocationOf(only(network, members))).toMatchObject({ totalSavings: savings, core: { empty: false } });
  },
);

describe("sampling", () => {
  const network = randomNetwork(2, { carriers: 9, terminals: 10, lanesEach: 10 });

  test("gives shares within half a percent of the exact ones", async () => {
    for (const rule of ["wrsm", "shapley"] as const) {
      const [exact] = (await allocationOf(network, { rule })).splits;
      const [sampled] = (await allocationOf(network, { rule, exactUpTo: 0 })).splits;
      sampled.savings.forEach((share, at) => expect(Math.abs(share / exact.savings[at] - 1)).toBeLessThan(0.005));
      expect(sampled.intervals?.length).toBe(rule === "shapley" ? 9 : undefined);
    }
  });

  test("gives intervals that cover the truth about 95% of the time", async () => {
    const truth = (await allocationOf(network)).members;
    const game = new LargeGame(buildLinkModel(network));
    const hits = { contribution: 0, weight: 0 };
    for (let seed = 0; seed < 100; seed++) {
      const { members } = await sampleContributions({ calculation: new Calculation({}), game, seed, onDone: () => {} });
      hits.contribution += members.filter((own, at) => covers(own.contributionInterval, truth[at].contribution)).length;
      hits.weight += members.filter((own, at) => covers(own.weightInterval, truth[at].weight)).length;
    }
    for (const count of Object.values(hits)) expect(Math.abs(count / 900 - 0.95)).toBeLessThan(0.025);
  });

  test("treats members with the same freight alike", async () => {
    const twin = network.lanes.filter(({ carrier }) => carrier === "C001").map((lane) => ({ ...lane, carrier: "Z" }));
    const { members } = await allocationOf({ ...network, lanes: [...network.lanes, ...twin] }, { exactUpTo: 0 });
    expect(members[9]).toEqual({ ...members[0], code: "Z" });
  });
});
