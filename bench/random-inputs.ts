import type { CostTable } from "@/lib/allocation/types";
import { Random } from "@/lib/game/random";
import { subsetSums } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import type { Lane, Network, Tariff } from "@/lib/network/types";

/** The command line's defaults. */
export const TARIFF: Tariff = {
  capacity: 33,
  loadedRate: "1.5",
  emptyRate: "1.2",
  handlingRate: "4",
  roadFactor: 1.2,
  detourLimit: 1.3,
  priceIndex: "1",
};

export interface Shape {
  carriers: number;
  terminals: number;
  lanesEach: number;
  /** Few trips make whole trucks matter, and empty cores common. */
  mostTrips?: number;
  tariff?: Partial<Tariff>;
}

function codes(letter: string, count: number): string[] {
  return range(count).map((index) => letter + String(index + 1).padStart(3, "0"));
}

/** Carriers with part-filled lanes between random places in central Europe. */
export function randomNetwork(seed: number, shape: Shape): Network {
  const random = new Random(seed);
  const places = codes("T", shape.terminals);
  const terminals = places.map((code) => {
    const [latitude, longitude] = [47 + 7 * random.next(), 5 + 10 * random.next()];
    return { code, latitude, longitude, kind: "terminal" as const, owners: [] };
  });
  const lane = (carrier: string): Lane => {
    const [origin, destination] = random.shuffled(places);
    const trips = 1 + random.below(shape.mostTrips ?? 20);
    return {
      carrier,
      origin,
      destination,
      trips,
      pallets: Math.ceil(trips * TARIFF.capacity * (0.3 + 0.7 * random.next())),
    };
  };
  const lanes = codes("C", shape.carriers).flatMap((carrier) => range(shape.lanesEach).map(() => lane(carrier)));
  return { terminals, distances: [], lanes, tariff: { ...TARIFF, ...shape.tariff }, currencyDigits: 2 };
}

/** 60 links, each used by about 40% of the members and costing a rate times ceil(pooled load / 24). */
export function pooledLinksTable(seed: number, size: number): CostTable {
  const random = new Random(seed);
  const costs = new Float64Array(1 << size);
  for (let link = 0; link < 60; link++) {
    const rate = 20_000 + random.below(80_000);
    const loads = subsetSums(range(size).map(() => (random.next() < 0.4 ? 1 + random.below(24) : 0)));
    for (let mask = 1; mask < costs.length; mask++) costs[mask] += rate * Math.ceil(loads[mask] / 24);
  }
  return { members: range(size).map((member) => String.fromCharCode(65 + member)), costs };
}
