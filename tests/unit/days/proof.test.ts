import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { runUnit } from "@/lib/allocation/run-unit";
import type { RunUnits } from "@/lib/allocation/units";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import { maskOf, playersIn } from "@/lib/game/table-game";
import { range, totalOver } from "@/lib/game/vectors";
import { FleetState } from "@/lib/network/exchange/fleet-state";
import { RouteProgram } from "@/lib/network/exchange/route-program";
import { buildRoutingModel, type RoutingModel, withShortestWays } from "@/lib/network/exchange/routing-model";
import { EmptyRuns } from "@/lib/network/empty-runs";
import { buildLinkModel } from "@/lib/network/link-model";
import { operate, pooledHauls } from "@/lib/network/plan/operation";
import { Formulation } from "@/lib/network/proof/formulation";
import { countTrucks } from "@/lib/network/timing/count-trucks";
import { truckBound } from "@/lib/network/timing/truck-bound";
import type { Network } from "@/lib/network/types";
import { allocationOf, requestOf } from "../allocation/requests";
import { anyPointNetwork, fork, networkWithPoints, PLAIN_TARIFFS, shuffled, withPoint } from "../exchange/networks";
import { distance } from "../game/games";
import { anyNetwork } from "../network/networks";
import { anyDating, dated, withDates } from "./networks";

const highs = await loadSolver();
const crowded = (carriers: number, seed: number): Network =>
  randomNetwork(seed, { carriers, terminals: 2, lanesEach: 5, mostTrips: 2 });

async function expectSameBothWays(network: Network): Promise<boolean | null> {
  const settings = { rule: "epm", compare: ["proportional", "aca"] } as Parameters<typeof allocationOf>[1];
  const [exact, large] = [
    await allocationOf(network, settings),
    await allocationOf(network, { ...settings, exactUpTo: 0 }),
  ];
  exact.splits.forEach(({ savings, stability }, at) => {
    expect(distance(large.splits[at].savings, savings)).toBeLessThan(1e-3);
    expect(large.splits[at].stability.status).toBe(stability.status);
  });
  expect(large.core.epsilon ?? -1).toBeCloseTo(exact.core.epsilon ?? -1, 3);
  expect(large.core.largestStable).toEqual(exact.core.largestStable);
  return exact.core.empty;
}

test("search and proof give what pricing every coalition gives, with or without a core", async () => {
  const cores = new Set<boolean | null>();
  const property = fc.asyncProperty(
    dated(anyNetwork(8)),
    async (network) => void cores.add(await expectSameBothWays(network)),
  );
  await fc.assert(property, { seed: 34, numRuns: 40 });
  expect(cores).toEqual(new Set([true, false]));
});

test.each([0, 2, undefined])("also where a link has too many users to list, with a wait of %s", async (maxWait) => {
  const network = withDates(crowded(11, 1), { seed: 1, maxWait, changing: maxWait !== 0 });
  expect(new Formulation(buildLinkModel(network)).busyLinks.length).toBeGreaterThan(0);
  await expectSameBothWays(network);
});

test("the bound on a busy link holds for every coalition, and with a wait is exact where it is made", () => {
  const property = fc.property(anyDating, (dating) => {
    const random = new Random(dating.seed);
    const model = buildLinkModel(withDates(crowded(6, dating.seed), dating));
    fc.pre(model.timing !== undefined);
    const [{ loads }] = model.links;
    for (const steps of [1, 3]) {
      const presence = loads.map(() => random.below(steps + 1) / steps);
      const { base, slopes } = truckBound(model.timing, model.capacity, loads, presence);
      for (const users of range(1 << loads.length).map(playersIn)) {
        const slack =
          countTrucks(
            model,
            users.map((user) => loads[user]),
          ) -
          base -
          totalOver(users, slopes);
        expect(slack).toBeGreaterThan(-1e-9);
        const here = presence.every((share, user) => share === Number(users.includes(user)));
        if (here && dating.maxWait !== undefined) expect(slack).toBeCloseTo(0, 6);
      }
    }
  });
  fc.assert(property, { seed: 35, numRuns: 60 });
});

/** Tries every way to route a coalition, and prices each from scratch. */
function cheapestRoutes(model: RoutingModel, members: number[]): number {
  const lanes = range(model.lanes.length).filter((lane) => members.includes(model.lanes[lane].member));
  const solver = new EmptyRuns(model.emptyMetres);
  const routing = new Uint16Array(model.lanes.length);
  const from = (at: number): number => {
    if (at === lanes.length) return operate(model, solver, routing, pooledHauls(model, routing, lanes)).cost;
    const costs = model.lanes[lanes[at]].routes.map(({ hosts }, route) => {
      routing[lanes[at]] = route;
      return hosts.some((host) => members.includes(host)) ? from(at + 1) : Infinity;
    });
    return Math.min(...costs);
  };
  return from(0);
}

test("with exchange points, every coalition costs what its cheapest routes do, in a table or a search", async () => {
  let routed = 0;
  const property = fc.asyncProperty(dated(anyPointNetwork(3, 2)), async (network) => {
    const model = buildRoutingModel(network);
    const cheapest = range(8).map((mask) => cheapestRoutes(model, playersIn(mask)));
    const table = await allocate(requestOf(network, { rule: "epm" }));
    const search = await allocate(requestOf(network, { rule: "epm", exactUpTo: 0 }));
    expect(table.priced).toMatchObject({ table: { costs: Float64Array.from(cheapest) } });
    for (const { members, cost } of search.priced.kind === "some" ? search.priced.coalitions : []) {
      expect(cost).toBe(cheapest[maskOf(members.map((code) => model.members.indexOf(code)))]);
    }
    expect(distance(search.allocation.splits[0].savings, table.allocation.splits[0].savings)).toBeLessThan(1e-3);
    if (table.allocation.routing) routed++;
  });
  await fc.assert(property, { seed: 36, numRuns: 20 });
  expect(routed).toBeGreaterThan(10);
});

test("HiGHS's bound on the routes is never above the cheapest, and meets it where few lanes share a link", () => {
  let busy = 0;
  const property = fc.property(fc.nat(), anyDating, fc.constantFrom(...PLAIN_TARIFFS), (seed, dating, tariff) => {
    const shape = { carriers: 4, terminals: 4, lanesEach: 2, tariff: { ...tariff, detourLimit: 4 } };
    const sevenOnALeg = fork(
      tariff,
      range(7).map((at) => `C${at} ${at % 2 ? "X" : "Y"} Z 1 11`),
    );
    const network = seed % 2 ? networkWithPoints(seed, shape, 2) : withPoint(sevenOnALeg, "H", "exchange", "C0");
    const state = new FleetState(withShortestWays(buildRoutingModel(withDates(network, dating))));
    const everyone = range(state.model.members.length);
    state.open(everyone);
    fc.pre(state.detours > 0 && state.detours < 9);
    const cheapest = cheapestRoutes(state.model, everyone);
    const program = new RouteProgram(highs, state);
    try {
      const { bound } = program.solve(10_000);
      expect(bound).toBeLessThan(cheapest + 0.51);
      if (state.riders.some(({ length }) => length > 5)) busy++;
      else expect(bound).toBeGreaterThan(cheapest - 0.51);
    } finally {
      program.dispose();
    }
  });
  fc.assert(property, { seed: 37, numRuns: 40 });
  expect(busy).toBeGreaterThan(3);
});

test("units give the same result when they are stored and run backwards, with rows in any order", async () => {
  const undated = randomNetwork(3, { carriers: 16, terminals: 40, lanesEach: 12 });
  const network = withDates(undated, { seed: 3, maxWait: 1, changing: true });
  const stored = <T>(value: T): T => deserialize(serialize(value));
  let sent = 0;
  const runUnits: RunUnits = async (units) => {
    sent += units.length;
    return (await Promise.all(units.toReversed().map((unit) => runUnit(stored(unit))))).map(stored).reverse();
  };
  const settings = { withPlan: true, rule: "proportional" } as const;
  expect(await allocate(requestOf(shuffled(network, 1), settings), { runUnits })).toEqual(
    await allocate(requestOf(network, settings)),
  );
  expect(sent).toBeGreaterThan(1);
});
