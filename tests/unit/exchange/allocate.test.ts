import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { EXCHANGE_NOTICES } from "@/lib/allocation/exchange/notices";
import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import { runUnit } from "@/lib/allocation/run-unit";
import type { Progress } from "@/lib/allocation/types";
import type { RunUnits } from "@/lib/allocation/units";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import type { Rule } from "@/lib/game/rules";
import { playersIn } from "@/lib/game/table-game";
import { range, total, totalOver } from "@/lib/game/vectors";
import { buildRoutingModel, withShortestWays } from "@/lib/network/exchange/routing-model";
import { ShortfallBound } from "@/lib/network/exchange/shortfall-bound";
import { buildReport } from "@/lib/runtime/allocate/report";
import { formatReport } from "@/lib/runtime/allocate/text";
import { allocationOf, requestOf } from "../allocation/requests";
import { networkOf } from "../network/networks";
import { auditPlan } from "../plan/audit";
import { cheapestCost } from "./brute-force";
import expected from "./cases/exchange-004/expected.json";
import { anyPointNetwork, networkWithPoints, readNetwork, ROUNDING_TARIFF, shuffled, withPoint } from "./networks";

const four = readNetwork("tests/unit/exchange/cases/exchange-004");
const cents = (amount: number): number => Math.round(100 * amount);

test("four carriers get the independently computed costs and shares", async () => {
  const allocation = await allocationOf(four, { compare: Object.keys(expected.savings) as Rule[] });
  expect(allocation.members.map(({ standAloneCost }) => standAloneCost)).toEqual(expected.standAloneCosts.map(cents));
  for (const [rule, shares] of Object.entries(expected.savings)) {
    const split = allocation.splits.find((other) => other.rule === rule);
    shares.forEach((share, member) => expect(split?.savings[member]).toBeCloseTo(100 * share, 0));
  }
  const { direct, bestFound } = expected.allianceCost;
  expect(allocation).toMatchObject({
    allianceCost: cents(bestFound),
    costsExact: true,
    routing: { method: "exact", lowerBound: cents(bestFound), directCost: cents(direct), groupsExact: 15 },
    notices: [],
  });
  const report = buildReport(
    allocation,
    { revenues: new Map(), notices: [] },
    { currencyDigits: 2, request: { rule: "wrsm" } },
  );
  expect(report.routing).toMatchObject({ lowerBound: "194336.00", directCost: "217712.40" });
  expect(formatReport(report).replaceAll("\n", " ")).toContain("it costs 194,336.00, which is proven the cheapest");
});

test.each([
  ["points", four, undefined],
  [
    "points and rounding",
    networkWithPoints(1, { carriers: 4, terminals: 7, lanesEach: 8, tariff: ROUNDING_TARIFF }, 4),
    undefined,
  ],
  ["points and sampling", four, 0],
  ["no points", randomNetwork(1, { carriers: 4, terminals: 7, lanesEach: 8 }), undefined],
])("with %s, the plan has the allocation's own costs", async (_, network, exactUpTo) => {
  const { allocation, plan } = await allocate(requestOf(network, { withPlan: true, exactUpTo }));
  if (!plan) throw new Error("No plan");
  auditPlan(plan, network);
  expect(plan.allianceCost).toBe(allocation.allianceCost);
  expect(allocation.members).toMatchObject(plan.members.map(({ code, standAloneCost }) => ({ code, standAloneCost })));
  expect(await planAlliance(network)).toEqual(plan);
});

test("a point whose owner has no freight changes nothing but the notices", async () => {
  const network = randomNetwork(2, { carriers: 4, terminals: 7, lanesEach: 8 });
  const plain = await allocate(requestOf(network));
  expect(await allocate(requestOf(withPoint(network, "T001", "exchange", "IDLE")))).toEqual({
    priced: plain.priced,
    allocation: { ...plain.allocation, costsExact: true, notices: [EXCHANGE_NOTICES.idleOwner] },
  });
});

test("costs that are not proven are not called exact", async () => {
  // Dear empty runs loosen the program's bound.
  const shape = { carriers: 2, terminals: 7, lanesEach: 12, tariff: { emptyRate: "4", detourLimit: 2 } };
  const { costsExact, routing, notices, allianceCost } = await allocationOf(networkWithPoints(3, shape, 4));
  expect([costsExact, routing?.method]).toEqual([false, "heuristic"]);
  expect(notices).toContain(EXCHANGE_NOTICES.heuristic);
  expect(routing?.lowerBound).toBeLessThan(allianceCost);
});

test("units give the same result when they are stored and run backwards, with rows in any order", async () => {
  const network = networkWithPoints(0, { carriers: 7, terminals: 10, lanesEach: 5, tariff: { detourLimit: 1.5 } }, 4);
  const stored = <T>(value: T): T => deserialize(serialize(value));
  let sent = 0;
  const runUnits: RunUnits = async (units) => {
    sent += units.filter(({ kind }) => kind === "route").length;
    return (await Promise.all(units.toReversed().map((unit) => runUnit(stored(unit))))).map(stored).reverse();
  };
  const progress: Progress[] = [];
  const options = { runUnits, onProgress: (step: Progress) => progress.push(step) };
  const elsewhere = await allocate(requestOf(shuffled(network, 1), { withPlan: true }), options);
  expect(elsewhere).toEqual(await allocate(requestOf(network, { withPlan: true })));
  expect(sent).toBeGreaterThan(1);
  expect(progress.at(-1)?.fraction).toBe(1);
});

test("routing can be cancelled", async () => {
  const stop = new AbortController();
  const onProgress = ({ stage }: Progress): void => void (stage.includes("every possible group") && stop.abort());
  await expect(allocate(requestOf(four), { signal: stop.signal, onProgress })).rejects.toMatchObject({
    code: "cancelled",
  });
});

describe("too many members to price every group", () => {
  const network = networkWithPoints(4, { carriers: 17, terminals: 8, lanesEach: 2, tariff: { detourLimit: 1.6 } }, 3);

  test("no split is called stable, and a notice says what the verdict covers", async () => {
    const allocation = await allocationOf(network, { compare: ["shapley", "nucleolus"], exactUpTo: 20 });
    const { splits, unavailable, totalSavings, routing, core, notices } = allocation;
    expect(splits.map(({ stability }) => stability.status)).not.toContain("stable");
    for (const { savings } of splits) expect(total(savings)).toBeCloseTo(totalSavings, 3);
    expect(unavailable).toEqual([{ rule: "nucleolus", reason: expect.stringContaining("up to 16 members") }]);
    expect(notices).toContain(EXCHANGE_NOTICES.someGroups(routing?.groupsPriced ?? NaN));
    expect([core.empty === false, core.epsilon, allocation.everyCoalitionPriced]).toEqual([false, null, false]);
  });

  test("a rule that needs every group is refused", async () => {
    await expect(allocationOf(network, { rule: "tau", exactUpTo: 20 })).rejects.toThrow("With exchange points");
  });

  test("sampling comes to the exact split where it meets every group", async () => {
    const { splits } = await allocationOf(four, { rule: "epm", exactUpTo: 0 });
    expected.savings.epm.forEach((share, member) => expect(splits[0].savings[member]).toBeCloseTo(100 * share, 0));
    expect(splits[0].stability).toEqual({ status: "unproven", shortfallBound: expect.any(Number) });
    expect(splits[0].stability.shortfallBound).toBeLessThan(0.02 * total(splits[0].savings));
  });

  test("no group, however it routes its freight, is short by more than the bound", async () => {
    const check = async (network) => {
      const model = withShortestWays(buildRoutingModel(network));
      const random = new Random(model.lanes.length);
      const pays = model.members.map((code) => cheapestCost(network, [code]) * (0.6 + 0.4 * random.next()));
      const shortfalls = range(1 << pays.length)
        .slice(1)
        .map(playersIn)
        .map(
          (group) =>
            totalOver(group, pays) -
            cheapestCost(
              network,
              group.map((i) => model.members[i]),
            ),
        );
      const bound = new ShortfallBound(await loadSolver(), model, pays, pays, Infinity);
      do expect(bound.value).toBeGreaterThan(Math.max(...shortfalls) - 1e-3);
      while (bound.tighten());
      bound.dispose();
    };
    await fc.assert(fc.asyncProperty(anyPointNetwork(4, 2), check), { seed: 17, numRuns: 40 });
  });

  test("an empty core is shown by its conflict, with a group that could stay together", async () => {
    // Any two fit into one truck, and all three do not.
    const crowded = networkOf(["A X Y 1 16", "B X Y 1 16", "C X Y 1 16"], ["X Y 100", "X H 60", "H Y 60"]);
    const { core, splits } = await allocationOf(withPoint(crowded, "H", "exchange", "A"), { exactUpTo: 0 });
    expect(core).toMatchObject({ empty: true, epsilon: null, largestStable: { members: ["A", "B"], exact: false } });
    expect(core.conflict).toHaveLength(3);
    expect(splits[0].stability.status).toBe("unstable");
  });
});
