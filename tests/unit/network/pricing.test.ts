import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { priceWithHighs } from "@/bench/baselines";
import { randomNetwork, TARIFF } from "@/bench/random-inputs";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import { range, total } from "@/lib/game/vectors";
import { directMetres } from "@/lib/network/distances";
import { EmptyRuns } from "@/lib/network/empty-runs";
import { buildLinkModel } from "@/lib/network/link-model";
import { priceBlock } from "@/lib/network/price-block";
import { priceActivity } from "@/lib/network/tariff";
import type { Network } from "@/lib/network/types";
import { anyNetwork, networkOf, terminal } from "./networks";

const highs = await loadSolver();

function costsOf(network: Network): number[] {
  const model = buildLinkModel(network);
  return Array.from(priceBlock(model, 0, model.members.length));
}

describe("a coalition's cost", () => {
  test("pools pallets, but keeps the most frequent contract's trips", () => {
    expect(costsOf(networkOf(["A X Y 2 40", "B X Y 1 20"], ["X Y 100"]))).toEqual([0, 40000, 20000, 40000]);
    expect(costsOf(networkOf(["A X Y 5 1", "B X Y 3 1"], ["X Y 100"]))).toEqual([0, 100000, 60000, 100000]);
    expect(costsOf(networkOf(["A X Y 1 33.01", "B X Y 1 32.99"], ["X Y 100"]))).toEqual([0, 40000, 20000, 40000]);
  });

  test("takes blank pallets for full trucks, and pools a member's own lanes", () => {
    expect(costsOf(networkOf(["A X Y 2", "B X Y 1 1", "B X Y 1 2"], ["X Y 100"]))).toEqual([0, 40000, 20000, 60000]);
  });

  test("uses the reverse distance where it is listed", () => {
    expect(costsOf(networkOf(["A X Y 1"], ["Y X 70.5", "X Y 100"]))).toEqual([0, 17050]);
  });

  test("sends empty trucks, but not freight, by way of a terminal that no lane uses", () => {
    expect(costsOf(networkOf(["A X Y 1"], ["X Y 100", "Y Z 30", "Z X 30"]))).toEqual([0, 16000]);
  });

  test("needs no road between separate regions", () => {
    expect(costsOf(networkOf(["A X Y 1", "B U V 1"], ["X Y 100", "U V 10"]))).toEqual([0, 20000, 2000, 22000]);
  });

  test("is rounded once, as an activity is", () => {
    const network = networkOf(["A X Y 3"], ["X Y 10.005"], {
      loadedRate: "1.2345",
      emptyRate: "0.9871",
      priceIndex: "1.07",
    });
    const activity = { loadedKm: 30.015, emptyKm: 30.015, palletsCrossDocked: 0 };
    expect(costsOf(network)[1]).toBe(7135);
    expect(priceActivity(activity, network.tariff, 2)).toBe(7135n);
  });

  test("is what HiGHS finds, on small networks and on a large one with lopsided and missing distances", () => {
    const check = (network: Network): void => {
      expect(costsOf(network)).toEqual(Array.from(priceWithHighs(highs, buildLinkModel(network))));
    };
    fc.assert(fc.property(anyNetwork(6), check), { seed: 5, numRuns: 40 });

    const random = new Random(5);
    const network = randomNetwork(5, { carriers: 7, terminals: 70, lanesEach: 25 });
    const distances = network.lanes.map(({ origin, destination }) => ({
      origin,
      destination,
      km: (1 + random.below(900_000)) / 1000,
    }));
    check({ ...network, distances });
    check({ ...network, distances, terminals: network.terminals.map(({ code }) => terminal(code)) });
  });

  test("does not depend on the block that it is priced in", () => {
    const model = buildLinkModel(randomNetwork(6, { carriers: 6, terminals: 12, lanesEach: 8 }));
    expect(range(4).flatMap((block) => [...priceBlock(model, block * 16, 4)])).toEqual([...priceBlock(model, 0, 6)]);
  });
});

test("empty runs balance every terminal, under either pivot rule and among many equal distances", () => {
  const random = new Random(7);
  const metres = new Float64Array(15 * 15).map((_, at) => (at % 16 === 0 ? 0 : 1 + random.below(3)));
  const [quick, careful] = [new EmptyRuns(metres), new EmptyRuns(metres, 0)];
  for (let trial = 0; trial < 200; trial++) {
    const surplus = new Float64Array(15).map(() => random.below(5) - 2);
    surplus[0] -= total(surplus);
    const length = quick.solve(surplus);
    expect(careful.solve(surplus)).toBe(length);
    expect(total(quick.runs().map((run) => run.trucks * metres[run.origin * 15 + run.destination]))).toBe(length);
    for (const { origin, destination, trucks } of quick.runs()) {
      surplus[origin] -= trucks;
      surplus[destination] += trucks;
    }
    expect(surplus.every((left) => left === 0)).toBe(true);
  }
});

test("an unlisted distance is the great circle times the road factor, in whole km", () => {
  // A degree of the equator is 111.195 km.
  const terminals = [terminal("X", 0, 0), terminal("Y", 0, 10), terminal("Z")];
  expect([...directMetres(terminals, [], 1.2).subarray(0, 3)]).toEqual([0, 1_334_000, Infinity]);
  expect(directMetres(terminals, [{ origin: "Y", destination: "X", km: 5 }], 1.2)[1]).toBe(5000);
});

describe("an activity's price", () => {
  const price = (loadedKm: number, loadedRate: string, digits: number): bigint =>
    priceActivity({ loadedKm, emptyKm: 0, palletsCrossDocked: 0 }, { ...TARIFF, loadedRate }, digits);

  test("rounds a half up, where doubles would not", () => {
    expect([price(1.005, "1", 2), price(1.004, "1", 2), price(2.5, "1", 0), price(1.005, "1", 3)]).toEqual([
      101n,
      100n,
      3n,
      1005n,
    ]);
    expect(price(999_999_999.999, "9999.9999", 2)).toBe(999_999_989_999_000n);
  });

  test("counts all three rates and the price index", () => {
    const activity = { loadedKm: 100, emptyKm: 10, palletsCrossDocked: 2.5 };
    expect(priceActivity(activity, { ...TARIFF, priceIndex: "1.1" }, 2)).toBe(18920n);
  });

  test.each(["-1", "1,5", "1.00001", ""])("refuses the rate %j", (rate) => {
    expect(() => price(1, rate, 2)).toThrow(/loaded rate must be a number/);
  });
});
