import { describe, expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { ruleObstacle } from "@/lib/allocation/limits";
import { NOTICES } from "@/lib/allocation/notices";
import type { AllocationRequest, Progress } from "@/lib/allocation/types";
import { RULES } from "@/lib/game/rules";
import { randomTable, tableOf } from "../game/games";
import { networkOf, terminal } from "../network/networks";
import { allocationOf, requestOf } from "./requests";

const pair = tableOf([100, 300, 360]);
const backhaul = networkOf(["A X Y 1", "B Y X 1"], ["X Y 100"]);
const shares = (percents: Record<string, number>): AllocationRequest["fixedShares"] =>
  Object.entries(percents).map(([code, percent]) => ({ code, percent }));

describe("fallbacks", () => {
  test.each(RULES)("%s splits a loss in proportion, and says so", async (rule) => {
    const { splits, core, notices } = await allocationOf(tableOf([100, 300, 440]), {
      rule,
      fixedShares: shares({ A: 1, B: 1 }),
    });
    expect(splits[0]).toMatchObject({ savings: [-10, -30], notices: [NOTICES.noSavings] });
    expect(splits[0].stability).toEqual({ status: "unstable", maxShortfall: 30, blockingCoalition: ["B"] });
    expect(core).toMatchObject({ empty: true, epsilon: null, largestStable: { members: ["A"], savings: 0 } });
    expect(notices).toEqual([NOTICES.costlyCooperation]);
  });

  test("a lone member saves nothing, and is stable", async () => {
    for (const input of [tableOf([100]), networkOf(["A X Y 1"], ["X Y 100"])]) {
      const { splits, core } = await allocationOf(input, { exactUpTo: 0 });
      expect(splits[0]).toMatchObject({ savings: [0], stability: { status: "stable" } });
      expect(core).toEqual({ empty: false, epsilon: 0 });
    }
  });

  test("cost avoided gives way where a member adds less than nothing, or no one adds anything", async () => {
    const harmful = await allocationOf(tableOf([100, 100, 140, 100, 200, 200, 270]), { rule: "aca" });
    expect(harmful.splits[0]).toMatchObject({ savings: [10, 10, 10], notices: [NOTICES.costAvoidedNegative] });
    const needless = await allocationOf(tableOf([100, 100, 170, 100, 170, 170, 270]), { rule: "aca" });
    expect(needless.splits[0]).toMatchObject({ savings: [10, 10, 10], notices: [NOTICES.costAvoidedZero] });
    const usual = await allocationOf(tableOf([100, 100, 180, 100, 180, 200, 260]), { rule: "aca" });
    expect(usual.splits[0]).toMatchObject({ savings: [20, 10, 10], notices: [] });
  });

  test("WRSM weighs all alike where contributions give no weights", async () => {
    const { members, splits } = await allocationOf(tableOf([100, 100, 250, 100, 250, 250, 270]));
    expect(members.map(({ weight }) => weight)).toEqual([1, 1, 1]);
    expect(splits[0].notices).toEqual([NOTICES.equalWeights]);
  });

  test("fixed shares are rescaled over the players", async () => {
    const { splits } = await allocationOf(pair, { rule: "fixed", fixedShares: shares({ A: 30, B: 10, Idle: 60 }) });
    expect(splits[0].savings).toEqual([30, 10]);
  });

  test("terminals without a road between them are pointed out", async () => {
    const { notices } = await allocationOf(networkOf(["A X Y 1", "B Y Z 1"], ["X Y 100", "Y Z 50"]));
    expect(notices).toEqual([`${NOTICES.missingRoads} One such pair is X and Z.`]);
  });
});

describe("bad input", () => {
  const seventeen = randomNetwork(1, { carriers: 17, terminals: 9, lanesEach: 2 });
  test.each<[RegExp, AllocationRequest]>([
    [/No member has any freight/, requestOf({ ...backhaul, lanes: [] })],
    [/must be above zero.* B\./, requestOf(tableOf([100, 0, 100]))],
    [
      /must be above zero/,
      requestOf(networkOf(["A X Y 1", "B X Y 1"], ["X Y 1"], { loadedRate: "0", emptyRate: "0" }), { exactUpTo: 0 }),
    ],
    [/whole number of minor units/, requestOf(tableOf([100, 100, NaN]))],
    [/too large/, requestOf(tableOf([100, 100, 2e13]))],
    [/one cost for each group/, requestOf({ ...pair, members: ["A"] })],
    [/sorted by code/, requestOf({ ...pair, members: ["B", "A"] })],
    [/No distance is known from X to Y/, requestOf({ ...backhaul, distances: [] })],
    [/unknown terminal Y/, requestOf({ ...backhaul, terminals: [terminal("X")] })],
    [/ends where it starts/, requestOf(networkOf(["A X X 1"], ["X Y 1"]))],
    [/whole number of trips/, requestOf(networkOf(["A X Y 0"], ["X Y 1"]))],
    [/None is set for B/, requestOf(pair, { rule: "fixed", fixedShares: shares({ A: 100 }) })],
    [/all 0%/, requestOf(pair, { rule: "fixed", fixedShares: shares({ A: 0, B: 0, C: 100 }) })],
    [/tau-value does not exist/, requestOf(tableOf([100, 100, 170, 100, 170, 170, 270]), { rule: "tau" })],
    [/nucleolus needs the cost of every possible group/, requestOf(seventeen, { rule: "nucleolus" })],
    [/up to 20 members, not 21/, requestOf(backhaul, { exactUpTo: 21 })],
    [/time budget/, requestOf(backhaul, { timeBudgetSeconds: -1 })],
  ])("%s", async (message, request) => {
    await expect(allocate(request)).rejects.toMatchObject({ code: "invalid", message: expect.stringMatching(message) });
  });

  test("the size limits can be asked for beforehand", () => {
    expect([
      ruleObstacle("tau", "table", 22),
      ruleObstacle("tau", "lanes", 16),
      ruleObstacle("tau", "lanes", 20, 20),
    ]).toEqual([null, null, null]);
    expect(ruleObstacle("wrsm", "lanes", 200)).toBeNull();
    expect(ruleObstacle("wrsm", "table", 23)).toMatch(/at most 22 members/);
    expect(ruleObstacle("tau", "lanes", 17)).toMatch(/possible up to 20 members/);
    expect(ruleObstacle("wrsm", "lanes", 301)).toMatch(/At most 300 members/);
  });
});

describe.each<[string, AllocationRequest]>([
  ["a table", requestOf(randomTable(1, 5, 2, 0.5, 1), { compare: ["nucleolus"] })],
  ["sampled lanes", requestOf(backhaul, { exactUpTo: 0, compare: ["shapley"] })],
])("a run on %s", (_, request) => {
  test("reports progress that only grows, and holds no figures", async () => {
    const steps: Progress[] = [];
    await allocate(request, { onProgress: (step) => steps.push(step) });
    const fractions = steps.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect(steps.filter(({ stage }) => /\d/.test(stage))).toEqual([]);
  });

  test("can be cancelled midway", async () => {
    const abort = new AbortController();
    const onProgress = ({ fraction }: Progress): void => void (fraction > 0 && abort.abort());
    await expect(allocate(request, { signal: abort.signal, onProgress })).rejects.toMatchObject({ code: "cancelled" });
  });
});
