import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomNetwork } from "@/bench/random-inputs";
import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { carriersOf } from "@/lib/network/link-model";
import { planForCarrier } from "@/lib/network/plan/plan-for-carrier";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import type { TruckPlan } from "@/lib/network/plan/types";
import { costVia, openPoints } from "../exchange/brute-force";
import { anyPointNetwork, fork, PLAIN_TARIFFS, readNetwork, shuffled, withPoint } from "../exchange/networks";
import { networkOf } from "../network/networks";
import { auditPlan } from "./audit";

function tripsOf({ roundTrips }: TruckPlan): string[] {
  return roundTrips.map(
    ({ carrier, count, legs }) => `${carrier} ${count}x ${legs.map(({ origin }) => origin).join("-")}`,
  );
}

/** A network, with a random open route for each lane in the alliance and another for it alone. */
const anyRoutes = fc.tuple(anyPointNetwork(4, 5), fc.nat()).map(([drawn, seed]) => {
  const random = new Random(seed);
  const network = { ...drawn, lanes: [...drawn.lanes, drawn.lanes[0]] };
  const draw = (alone: boolean): (string | null)[] =>
    network.lanes.map(
      (lane) => random.shuffled([null, ...openPoints(network, lane, alone ? [lane.carrier] : carriersOf(network))])[0],
    );
  return { network, via: draw(false), viaAlone: draw(true) };
});

test("the paper's lane exchange yields its two cycles, one for each carrier", () => {
  const paper = readNetwork("tests/fixtures/paper/lane-exchange", true);
  const plan = planTrucks({ ...paper, tariff: { ...paper.tariff, loadedRate: "1", emptyRate: "1" } });
  expect(tripsOf(plan)).toEqual(["A 1x 1-3-2", "B 1x 3-4"]);
  expect(plan.roundTrips.map(({ cost }) => cost)).toEqual([60_000, 40_000]);
  expect(plan.together.emptyRuns).toEqual([]);
  expect(plan.explanation.savings).toEqual({ total: 40_000, pooling: 0, backhauls: 40_000, crossDocking: 0 });
});

test("any routes give a plan that adds up, at the cost of those routes", () => {
  const property = fc.property(anyRoutes, ({ network, via, viaAlone }) => {
    const plan = planTrucks(network, via, viaAlone);
    auditPlan(plan, network);
    expect(plan.allianceCost).toBe(costVia(network, network.lanes, via));
    for (const { code, standAloneCost } of plan.members) {
      const own = (_: unknown, row: number): boolean => network.lanes[row].carrier === code;
      expect(standAloneCost).toBe(costVia(network, network.lanes.filter(own), viaAlone.filter(own)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the plan owes nothing to the order of the rows", () => {
  const property = fc.property(anyRoutes, fc.nat(), ({ network, via, viaAlone }, seed) => {
    const rows = new Random(seed).shuffled(range(via.length));
    const reorder = <T>(values: T[]): T[] => rows.map((row) => values[row]);
    const other = { ...shuffled(network, seed), lanes: reorder(network.lanes) };
    expect(planTrucks(other, reorder(via), reorder(viaAlone))).toEqual(planTrucks(network, via, viaAlone));
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test("a route that is not open is refused", () => {
  const network = withPoint(fork(), "H", "exchange", "A");
  expect(() => planTrucks(network, ["Y", null])).toThrow("from X to Z cannot change truck at Y");
  expect(() => planTrucks(network, [], [null, "H"])).toThrow("from Y to Z cannot change truck at H");
});

test("lanes without pallets still run, and a network without lanes is refused", async () => {
  const network = networkOf(["A X Y 2 0", "B X Y 1 0"], ["X Y 100"]);
  auditPlan(planTrucks(network), network);
  await expect(planAlliance({ ...network, lanes: [] })).rejects.toThrow("nothing to plan");
});

describe("who drives", () => {
  test("workloads stay near the members' sizes, and whatever can go out and straight back does", () => {
    const { members, allianceCost, standAloneCost, roundTrips } = planTrucks(
      randomNetwork(1, { carriers: 8, terminals: 15, lanesEach: 20 }),
    );
    for (const member of members) {
      const due = (allianceCost * member.standAloneCost) / standAloneCost;
      expect(Math.abs(member.workload.cost / due - 1)).toBeLessThan(0.06);
    }
    const longer = roundTrips.flatMap(({ legs }) => (legs.length > 2 ? legs : []));
    const driven = new Set(longer.map(({ origin, destination }) => `${origin}>${destination}`));
    expect(driven.size).toBeGreaterThan(0);
    expect(longer.filter(({ origin, destination }) => driven.has(`${destination}>${origin}`))).toEqual([]);
  });

  test("no one is sent where it has neither freight nor a terminal, just to even things out", () => {
    const plan = planTrucks(networkOf(["A X Y 10", "B Y X 10", "C P Q 10"], ["X Y 100", "P Q 100", "Y P 900"]));
    expect(tripsOf(plan)).toEqual(["A 5x X-Y", "B 5x X-Y", "C 10x P-Q"]);
    expect(plan.members[2].explanation.savings.total).toBe(0);
  });
});

describe("savings explained", () => {
  test("half-empty trucks going one way are pooling, with the empty way back", () => {
    const { explanation, members } = planTrucks(networkOf(["A X Y 1 11", "B X Y 1 22"], ["X Y 100"]));
    expect(explanation).toEqual({
      savings: { total: 20_000, pooling: 20_000, backhauls: 0, crossDocking: 0 },
      alone: { loadedKm: 200, emptyKm: 200, trucks: 2, palletKm: 3300, fill: 0.5 },
      together: { loadedKm: 100, emptyKm: 100, trucks: 1, palletKm: 3300, fill: 1 },
    });
    expect(members.map((member) => member.explanation.savings.pooling)).toEqual([13_333, 6667]);
  });

  test("full trucks are not charged for a neighbour's empty space", () => {
    const { members } = planTrucks(networkOf(["A X Y 2", "B X Y 10 10"], ["X Y 100"]));
    expect(members.map(({ explanation }) => explanation.together.trucks)).toEqual([2, 8]);
  });

  test("changing trucks is cross-docking, and the point's owner does the handling", async () => {
    const plan = await planAlliance(withPoint(fork(), "H", "exchange", "B"));
    expect(plan.explanation.savings).toEqual({ total: 22_800, pooling: 0, backhauls: 0, crossDocking: 22_800 });
    expect(plan.handling).toEqual([{ terminal: "H", carrier: "B", pallets: 22, cost: 2200 }]);
  });

  test("what a carrier would cross-dock alone is no saving of the alliance's", async () => {
    const plan = await planAlliance(withPoint(fork({}, ["A X Z 1 11", "A Y Z 1 11"]), "H", "switch", "A"));
    expect([plan.standAloneCost, plan.explanation.savings.crossDocking]).toEqual([77_200, 0]);
    expect(plan.members[0].alone).toEqual(plan.together);
  });

  test("no part is negative while an empty km costs no more than a loaded one", async () => {
    const property = fc.asyncProperty(anyPointNetwork(4, 4, PLAIN_TARIFFS), async (network) => {
      const { members } = await planAlliance(network);
      expect(
        Math.min(...members.flatMap(({ explanation }) => Object.values(explanation.savings))),
      ).toBeGreaterThanOrEqual(0);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

describe("a carrier's view", () => {
  const roads = ["X Y 100", "Y SECRET 100", "SECRET FAR 100", "X FAR 400"];

  test("shows its trucks' total pallets, but not whose they are, nor a rival's places", () => {
    const lanes = ["A X Y 2 20", "RIVAL X Y 1 17", "RIVAL SECRET FAR 1 5"];
    const view = planForCarrier(planTrucks(networkOf([...lanes, "A Y X 2 20"], roads)), "A");
    expect(view?.together.links.map(({ pallets }) => pallets)).toEqual([37, 20]);
    expect(JSON.stringify(view)).not.toMatch(/RIVAL|SECRET|FAR/);
  });

  test("does not name a place that its empty trucks only pass", () => {
    const view = planForCarrier(planTrucks(networkOf(["A X FAR 1", "B Y SECRET 1"], roads)), "A");
    expect(view?.alone.emptyRuns).toEqual([{ origin: "FAR", destination: "X", km: 300, trucks: 1 }]);
  });

  test("names rivals only as the drivers of its own freight", () => {
    const property = fc.property(anyRoutes, ({ network, via, viaAlone }) => {
      const view = planForCarrier(planTrucks(network, via, viaAlone), "C002");
      const rest = JSON.stringify(view, (key, value: unknown) => (key === "carriedBy" ? undefined : value));
      expect(new Set(rest.match(/C\d{3}/g))).toEqual(new Set(["C002"]));
      expect(view?.lanes).toHaveLength(5);
    });
    fc.assert(property, { seed: 4, numRuns: 30 });
  });

  test("is null without freight", () => {
    expect(planForCarrier(planTrucks(fork()), "IDLE")).toBeNull();
  });
});
