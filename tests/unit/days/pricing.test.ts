import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { savingsByWait } from "@/lib/allocation/sources/lanes/savings-by-wait";
import { addDays } from "@/lib/base/dates";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { greatCircleKm } from "@/lib/network/distances";
import { buildRoutingModel, hasDetours, laneRows } from "@/lib/network/exchange/routing-model";
import { buildLinkModel } from "@/lib/network/link-model";
import { pooledHauls } from "@/lib/network/plan/operation";
import { priceBlock } from "@/lib/network/price-block";
import { Pricer } from "@/lib/network/pricer";
import type { Lane, Network } from "@/lib/network/types";
import { allocationOf } from "../allocation/requests";
import { anyPointNetwork, withPoint } from "../exchange/networks";
import { anyNetwork, networkOf } from "../network/networks";
import { dated, datedNetwork, daysOf, withAWait } from "./networks";
import { fewestTrucks, type LegRow } from "./optimum";

/** Of A, B and both, in whole currency units. */
function costsOf(network: Network): number[] {
  const model = buildLinkModel(network);
  return Array.from(priceBlock(model, 0, model.members.length).subarray(1), (cost) => cost / 100);
}

const together = async (network: Network) => (await allocationOf(network)).allianceCost / 100;

describe("a longest wait", () => {
  const rows = ["A X Y 2 10", "B X Y 4 10", "A X Y 5 10"];

  test.each([
    [0, [200, 100, 300]],
    [1, [200, 100, 200]],
    [3, [100, 100, 100]],
  ])("of %i days holds for a member alone too", (maxWait, costs) => {
    expect(costsOf(datedNetwork(rows, { maxWait }))).toEqual(costs);
  });

  test("a row may be split between trucks, and its trips count only for full ones", () => {
    expect(costsOf(datedNetwork(["A X Y 1 20", "A X Y 2 26", "A X Y 3 20"], { maxWait: 1 }))).toEqual([200]);
    const network = datedNetwork(["A X Y 1 5", "B X Y 1"], { maxWait: 0 });
    expect(costsOf({ ...network, lanes: network.lanes.map((lane) => ({ ...lane, trips: 3 })) })).toEqual([
      100, 300, 400,
    ]);
  });

  test("an undated row shares no truck, and a notice says so", async () => {
    const network = datedNetwork(["A X Y 1 5", "B X Y 1 5"], { maxWait: 6 });
    expect((await allocationOf(network)).notices).toEqual([]);
    network.lanes[1] = { ...network.lanes[1], date: undefined, trips: 2 };
    expect(await allocationOf(network)).toMatchObject({
      allianceCost: 30_000,
      notices: [expect.stringContaining("no date")],
    });
  });

  test("without one, a lane's days are its trips, unless its rows are to stay apart", () => {
    expect(costsOf(datedNetwork(rows))).toEqual(
      costsOf(networkOf(["A X Y 2 20", "B X Y 1 10"], ["X Y 100"], { emptyRate: "0" })),
    );
    expect(costsOf({ ...datedNetwork(rows), datedRowsApart: true })).toEqual([100, 100, 100]);
  });

  test("the same-day savings stand beside a whole period's, and every wait can be asked for", async () => {
    const network = datedNetwork(rows);
    const allocation = await allocationOf(network, { withSavingsByWait: true });
    expect(allocation).toMatchObject({ totalSavings: 10_000, sameDaySavings: 0, sameDayStandAloneCost: 30_000 });
    expect(allocation.savingsByWait?.map(({ maxWait, savings }) => `${maxWait} ${savings / 100}`).join()).toBe(
      "0 0,1 100,2 100,3 100,4 100,5 100,6 100,null 100",
    );
    expect(await savingsByWait(network)).toEqual(allocation.savingsByWait);
    expect(await allocationOf(datedNetwork(rows, { maxWait: 1 }))).not.toHaveProperty("sameDaySavings");
  });

  test.each<[Partial<Network>, number, string]>([
    [{}, 7, "from 0 to 6, not 7"],
    [{}, 0.5, "whole number of days"],
    [{ period: daysOf(3, 31) }, 0, "from X to Y is dated 2026-03-02, which lies outside the period"],
    [{ memberDays: { B: daysOf(5, 31) } }, 0, "not one of the days on which B is a member"],
    [{ memberDays: { B: daysOf(5, 4) } }, 0, "two dates in order"],
    [{ lanes: [{ ...datedNetwork(rows).lanes[0], date: "2026-02-30" }] }, 0, "is no date"],
  ])("what is impossible is refused: %j, wait %d", (change, maxWait, cause) => {
    expect(() => costsOf({ ...datedNetwork(rows, { maxWait }), ...change })).toThrow(cause);
  });
});

describe("members that join or leave", () => {
  const pooled = (lanes: string[], memberDays: Network["memberDays"]): Network => ({
    ...networkOf(lanes, ["X Y 100"], { emptyRate: "0" }),
    period: daysOf(1, 30),
    memberDays,
  });

  test("a leaver's freight does not wait for a truck after its last day", () => {
    const network = datedNetwork(["A X Y 20 10", "B X Y 21 10"], { maxWait: 2 });
    expect(costsOf(network)[2]).toBe(100);
    expect(costsOf({ ...network, memberDays: { A: daysOf(1, 20) } })[2]).toBe(200);
  });

  test("over a whole period, they share the trucks of the days that they have in common", () => {
    const lanes = ["A X Y 20 100", "B X Y 15 75"];
    expect(costsOf(pooled(lanes, {}))).toEqual([2000, 1500, 2000]);
    expect(costsOf(pooled(lanes, { A: daysOf(1, 20), B: daysOf(16, 30) }))).toEqual([2000, 1500, 3000]);
    expect(costsOf(pooled(["A X Y 1 45", "B X Y 1 45"], { A: daysOf(1, 15), B: daysOf(16, 30) }))).toEqual([
      200, 200, 400,
    ]);
  });

  test("or of the dates, where those are known", () => {
    const memberDays = { A: daysOf(1, 20) };
    expect(costsOf({ ...datedNetwork(["A X Y 2 10", "B X Y 19 10"]), memberDays })[2]).toBe(100);
    expect(costsOf({ ...datedNetwork(["A X Y 2 10", "B X Y 25 10"]), memberDays })[2]).toBe(200);
  });

  test("over a whole period, no one's cost alone changes", () => {
    const property = fc.property(dated(anyNetwork(4)), (given) => {
      const lanes = given.lanes.filter(({ date }) => Boolean(date) === Boolean(given.lanes[0].date));
      const network = { ...given, lanes, tariff: { ...given.tariff, maxWait: undefined } };
      const alone = (costs: number[]) => costs.filter((_, at) => (at & (at + 1)) === 0);
      expect(alone(costsOf(network))).toEqual(alone(costsOf({ ...network, memberDays: undefined })));
    });
    fc.assert(property, { seed: 31, numRuns: 40 });
  });
});

describe("exchange points", () => {
  const roads = (first: number) => [`X H ${first}`, "Y H 100", "H Z 2000", "X Z 2200", "Y Z 2000", "X Y 700"];
  const viaH = (lanes: string[], first: number, maxWait = 0) =>
    withPoint(datedNetwork(lanes, { maxWait, handlingRate: "0" }, roads(first)), "H", "exchange", "B");

  test("the second leg leaves a day later for each full 600 km of the first, and does not wait", async () => {
    expect(await together(viaH(["A X Z 1 10", "B H Z 1 10"], 599))).toBe(2599);
    expect(await together(viaH(["A X Z 1 10", "B H Z 1 10"], 600))).toBe(4200);
    expect(await together(viaH(["A X Z 1 10", "B H Z 2 10"], 600))).toBe(2600);
    expect(await together(viaH(["A X Z 1 10", "B H Z 2 10"], 599, 6))).toBe(4200);
    expect(await together(viaH(["A X Z 2 10", "B H Z 1 10"], 599, 1))).toBe(2599);
  });

  test("a carrier's dated rows on a link take one route", async () => {
    expect(await together(viaH(["A X Z 1 10", "A X Z 9 10", "B H Z 1 10"], 500))).toBe(5000);
  });

  test("a point handles nothing outside its owner's days, nor after the freight's carrier has left", () => {
    const network = viaH(["A X Z 5 10", "B H Z 1 10"], 600);
    const open = (memberDays: Network["memberDays"]) => hasDetours({ ...network, memberDays });
    expect([open({ B: daysOf(1, 6) }), open({ B: daysOf(1, 5) })]).toEqual([true, false]);
    expect([open({ A: daysOf(1, 6) }), open({ A: daysOf(1, 5) })]).toEqual([true, false]);
  });
});

describe("the count of trucks is HiGHS's optimum", () => {
  test("on every link of a random coalition", () => {
    const property = fc.property(dated(anyNetwork(5), withAWait), fc.nat(), (network, seed) => {
      const random = new Random(seed);
      const pricer = new Pricer(buildLinkModel(network));
      const { members, terminals, links } = pricer.model;
      pricer.costOf(range(members.length).filter(() => random.below(4) > 0));
      const inside = network.lanes.filter(({ carrier }) => pricer.inside[members.indexOf(carrier)]);
      links.forEach(({ origin, destination }, link) => {
        const rows = inside.filter(
          (row) => row.origin === terminals[origin] && row.destination === terminals[destination],
        );
        expect(pricer.trucks[link]).toBe(
          fewestTrucks(
            network,
            rows.map((row) => ({ ...row, direct: true })),
          ),
        );
      });
    });
    fc.assert(property, { seed: 32, numRuns: 30 });
  });

  test("and on random routes through exchange points", () => {
    let changes = 0;
    const property = fc.property(dated(anyPointNetwork(3, 3), withAWait), fc.nat(), (network, seed) => {
      const random = new Random(seed);
      const model = buildRoutingModel(network);
      const routing = Uint16Array.from(model.lanes, ({ routes }) => random.below(routes.length));
      const at = (code: string) => network.terminals.find((terminal) => terminal.code === code);
      const name = ({ carrier, origin, destination }: Lane) => carrier + origin + destination;
      const legs = laneRows(network).flatMap((first, lane): LegRow[] => {
        const head = network.lanes[first];
        const rows = head.date ? network.lanes.filter((row) => row.date && name(row) === name(head)) : [head];
        const { via } = model.lanes[lane].routes[routing[lane]];
        if (via === null) return rows.map((row) => ({ ...row, direct: true }));
        changes++;
        const point = model.terminals[via];
        const later = Math.floor(Math.round(greatCircleKm(at(head.origin), at(point)) * 1.2) / 600);
        return rows.flatMap((row) => [
          { ...row, destination: point, direct: false },
          { ...row, origin: point, date: row.date && addDays(row.date, later), direct: false },
        ]);
      });
      for (const { origin, destination, trucks } of pooledHauls(model, routing, range(routing.length))) {
        const rows = legs.filter(
          (leg) => leg.origin === model.terminals[origin] && leg.destination === model.terminals[destination],
        );
        expect(trucks).toBe(fewestTrucks(network, rows));
      }
    });
    fc.assert(property, { seed: 33, numRuns: 20 });
    expect(changes).toBeGreaterThan(20);
  });
});
