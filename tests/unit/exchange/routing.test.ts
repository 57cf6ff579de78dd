import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Calculation } from "@/lib/allocation/calculation";
import { pointNotices } from "@/lib/allocation/exchange/notices";
import { routeTable } from "@/lib/allocation/exchange/route-table";
import { Router } from "@/lib/allocation/exchange/router";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import { playersIn } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import { anneal } from "@/lib/network/exchange/anneal";
import { FleetState } from "@/lib/network/exchange/fleet-state";
import { routeGroups } from "@/lib/network/exchange/route-groups";
import { RouteProgram } from "@/lib/network/exchange/route-program";
import { buildRoutingModel, hasDetours, withShortestWays } from "@/lib/network/exchange/routing-model";
import { buildLinkModel, carriersOf } from "@/lib/network/link-model";
import { priceBlock } from "@/lib/network/price-block";
import type { Network } from "@/lib/network/types";
import { cheapestCost } from "./brute-force";
import expected012 from "./cases/exchange-012/expected.json";
import { anyPointNetwork, fork, networkWithPoints, PLAIN_TARIFFS, readNetwork, shuffled, withPoint } from "./networks";

const highs = await loadSolver();

async function tableOf(network: Network): ReturnType<typeof routeTable> {
  const router = new Router(new Calculation({}), network);
  return routeTable(router, await router.foundation(0), 0, 1);
}

async function costsOf(network: Network): Promise<number[]> {
  return Array.from((await tableOf(network)).costs.subarray(1), (cost) => cost / 100);
}

function allianceState(network: Network): FleetState {
  const state = new FleetState(withShortestWays(buildRoutingModel(network)));
  state.open(range(state.model.members.length));
  return state;
}

describe("who may change truck where", () => {
  test("an exchange or shared point serves every lane of a coalition that includes an owner", async () => {
    const third = ["A X Z 1 11", "B Y Z 1 11", "C Z X 1 11"];
    // Through H, A and B drive 100 + 100 + 550 km and handle 22 pallets.
    expect(await costsOf(withPoint(fork(), "H", "exchange", "A"))).toEqual([500, 500, 772]);
    expect(await costsOf(withPoint(fork({}, third), "H", "exchange", "C"))).toEqual([
      500, 500, 1000, 500, 1000, 1000, 1272,
    ]);
    expect((await costsOf(withPoint(fork({}, third), "H", "shared", "C", "B")))[2]).toBe(772);
  });

  test("a switch point serves its owner's lanes alone, even on its own", async () => {
    expect(await costsOf(withPoint(fork(), "H", "switch", "A"))).toEqual([500, 500, 1000]);
    expect(await costsOf(withPoint(fork({}, ["A X Z 1 11", "A Y Z 1 11"]), "H", "switch", "A"))).toEqual([772]);
  });

  test("a detour exactly on the limit is allowed, and a longer one is not", () => {
    expect(hasDetours(withPoint(fork({ detourLimit: 1.3 }), "H", "exchange", "A"))).toBe(true);
    expect(hasDetours(withPoint(fork({ detourLimit: 1.2999 }), "H", "exchange", "A"))).toBe(false);
    expect(() => hasDetours(withPoint(fork({ detourLimit: NaN }), "H", "exchange", "A"))).toThrow("detour limit");
  });

  test("a plain terminal is open to no one, and nor is the point of an owner without freight", () => {
    const [plain, idle] = [withPoint(fork(), "H", "terminal", "A"), withPoint(fork(), "H", "exchange", "IDLE")];
    expect([hasDetours(plain), hasDetours(idle)]).toEqual([false, false]);
    expect(pointNotices(idle)).toEqual([expect.stringContaining("none of its owners has any freight")]);
    expect([plain, withPoint(fork(), "H", "shared", "IDLE", "A")].flatMap(pointNotices)).toEqual([]);
  });
});

describe("against brute force", () => {
  test("every coalition's cost is the cheapest, and is called proven", async () => {
    const property = fc.asyncProperty(anyPointNetwork(3, 2), async (network) => {
      const { costs, routed } = await tableOf(network);
      const codes = carriersOf(network);
      for (let mask = 1; mask < costs.length; mask++) {
        const cheapest = cheapestCost(
          network,
          playersIn(mask).map((member) => codes[member]),
        );
        expect([costs[mask], routed[mask].bound]).toEqual([cheapest, cheapest]);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test("HiGHS bounds the cheapest cost, and meets it unless empty runs are the dearer", () => {
    const property = fc.property(anyPointNetwork(3, 3), (network) => {
      const state = allianceState(network);
      fc.pre(state.detours > 0 && state.detours <= 11);
      const cheapest = cheapestCost(network, carriersOf(network));
      const program = new RouteProgram(highs, state);
      const [relaxed, solved] = [program.relax(), program.solve(1000)];
      program.dispose();
      if (!relaxed || !solved) throw new Error("HiGHS failed");
      expect(Math.max(relaxed.bound, solved.bound)).toBeLessThanOrEqual(cheapest + 0.51);
      if (network.tariff.emptyRate === "2.5") return;
      state.adopt(solved.routing);
      expect(state.price()).toBe(cheapest);
      expect(solved.bound).toBeGreaterThan(cheapest - 0.51);
    });
    fc.assert(property, { seed: 2, numRuns: 80 });
  });

  test("HiGHS is exact on a link that many lanes can share", () => {
    for (let seed = 0; seed < 12; seed++) {
      const plain = networkWithPoints(
        seed,
        { carriers: 2, terminals: 7, lanesEach: 4, tariff: { detourLimit: 99 } },
        0,
      );
      const lanes = plain.lanes.map((lane, at) => ({ ...lane, origin: `T00${3 + (at % 5)}`, destination: "T002" }));
      const network = withPoint({ ...plain, lanes }, "T001", "exchange", "C001");
      const program = new RouteProgram(highs, allianceState(network));
      expect(program.solve(1000)?.bound).toBeCloseTo(cheapestCost(network, carriersOf(network)), 1);
      program.dispose();
    }
  });
});

test("the relaxation is the same whether empty runs get their columns at once or when they would pay", () => {
  const state = allianceState(networkWithPoints(3, { carriers: 4, terminals: 130, lanesEach: 80 }, 2));
  const [gradual, atOnce] = [new RouteProgram(highs, state), new RouteProgram(highs, state)];
  expect(gradual.compact).toBe(false);
  Object.defineProperty(atOnce, "compact", { value: true });
  expect(gradual.relax()?.bound).toBeCloseTo(atOnce.relax()?.bound ?? NaN, 1);
  for (const program of [gradual, atOnce]) program.dispose();
});

test("annealing never ends worse than it starts, however short it is", () => {
  const property = fc.property(anyPointNetwork(4, 8), fc.integer({ min: 0, max: 20 }), (network, sweeps) => {
    const state = allianceState(network);
    anneal(state, 50, new Random(1));
    const before = state.price();
    anneal(state, sweeps, new Random(2));
    expect(state.price()).toBeLessThanOrEqual(before);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

/** A search that only goes downhill from its starts, so that the guarantees cannot rest on its finding the optimum. */
class LazyRouter extends Router {
  override route(...[jobs, , hints, span]: Parameters<Router["route"]>): ReturnType<Router["route"]> {
    return super.route(jobs, { sweeps: 0, nodes: null }, hints, span);
  }
}

test("the weakest search is never worse than going direct, nor than two groups apart", async () => {
  let unproven = 0;
  const property = fc.asyncProperty(anyPointNetwork(5, 12, PLAIN_TARIFFS), async (network) => {
    const router = new LazyRouter(new Calculation({}), network);
    const { costs, routed } = await routeTable(router, await router.foundation(0), 0, 1);
    const direct = priceBlock(buildLinkModel(network), 0, 5);
    for (let mask = 1; mask < costs.length; mask++) {
      const parts = range(mask).filter((part) => (part & mask) === part);
      const apart = Math.min(...parts.map((part) => costs[part] + costs[mask ^ part]));
      expect(costs[mask]).toBeLessThanOrEqual(Math.min(direct[mask], apart));
      if (routed[mask].bound < costs[mask]) unproven++;
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
  expect(unproven).toBeGreaterThan(100);
});

test("no cost and no route depends on the order of the rows", async () => {
  const property = fc.asyncProperty(anyPointNetwork(3, 8), fc.nat(), async (network, seed) => {
    expect(await tableOf(shuffled(network, seed))).toEqual(await tableOf(network));
  });
  await fc.assert(property, { seed: 5, numRuns: 10 });
});

describe("twelve carriers", () => {
  const model = withShortestWays(buildRoutingModel(readNetwork("tests/unit/exchange/cases/exchange-012")));

  test("annealing comes within 1% of the optimum, and the bound stays below it", () => {
    const optimum = Math.round(100 * expected012.allianceCost.bestFound);
    const effort = { sweeps: 300, nodes: 0 };
    const [{ cost, bound }] = routeGroups(highs, { model, effort, hints: [], jobs: [{ members: range(12) }] });
    expect(cost).toBeGreaterThanOrEqual(optimum);
    expect(cost).toBeLessThan(1.01 * optimum);
    expect(bound).toBeLessThan(optimum);
    expect(bound).toBeGreaterThan(0.99 * optimum);
  });

  test("a coalition's result owes nothing to the jobs before it", () => {
    const task = { model, effort: { sweeps: 20, nodes: null }, hints: [] };
    const jobs = [4095, 33, 1013, 2222, 3000].map((mask) => ({ members: playersIn(mask) }));
    expect(routeGroups(highs, { ...task, jobs })).toEqual(
      jobs.flatMap((job) => routeGroups(highs, { ...task, jobs: [job] })),
    );
  });
});
