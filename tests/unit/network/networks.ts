import fc from "fast-check";
import { randomNetwork, TARIFF } from "@/bench/random-inputs";
import type { Network, Tariff, Terminal } from "@/lib/network/types";

export function terminal(code: string, latitude: number | null = null, longitude: number | null = null): Terminal {
  return { code, latitude, longitude, kind: "terminal", owners: [] };
}

/** From lines such as "A X Y 2 40" (carrier, origin, destination, trips, pallets) and "X Y 100" (km), at 1 a km. */
export function networkOf(lanes: string[], distances: string[], tariff: Partial<Tariff> = {}): Network {
  const roads = distances.map((line) => line.split(" "));
  return {
    terminals: [...new Set(roads.flatMap((road) => road.slice(0, 2)))].map((code) => terminal(code)),
    distances: roads.map(([origin, destination, km]) => ({ origin, destination, km: Number(km) })),
    lanes: lanes.map((line) => {
      const [carrier, origin, destination, trips, pallets] = line.split(" ");
      return { carrier, origin, destination, trips: Number(trips), pallets: pallets ? Number(pallets) : null };
    }),
    tariff: { ...TARIFF, loadedRate: "1", emptyRate: "1", ...tariff },
    currencyDigits: 2,
  };
}

/** Small and crowded, under tariffs that need rounding, reach billions, or make empty runs free or dear. */
export const anyNetwork = (mostCarriers: number): fc.Arbitrary<Network> =>
  fc
    .tuple(
      fc.nat(),
      fc.record({
        carriers: fc.integer({ min: 2, max: mostCarriers }),
        terminals: fc.integer({ min: 2, max: 8 }),
        lanesEach: fc.integer({ min: 1, max: 5 }),
        mostTrips: fc.constantFrom(1, 2, 20),
        tariff: fc.constantFrom<Partial<Tariff>>(
          {},
          { loadedRate: "1.2345", emptyRate: "0.9871", priceIndex: "1.0312" },
          { loadedRate: "15000", emptyRate: "12000" },
          { emptyRate: "0" },
          { emptyRate: "2.5" },
        ),
      }),
    )
    .map(([seed, shape]) => randomNetwork(seed, shape));
