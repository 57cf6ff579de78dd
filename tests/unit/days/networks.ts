import fc from "fast-check";
import { addDays } from "@/lib/base/dates";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { carriersOf } from "@/lib/network/link-model";
import type { Lane, Network, Tariff } from "@/lib/network/types";
import { networkOf } from "../network/networks";

export const march = (day: number): string => addDays("2026-03-01", day - 1);
export const daysOf = (first: number, last: number) => ({ startsOn: march(first), endsOn: march(last) });

/** From lines such as "A X Y 2 10" (carrier, origin, destination, day in March, pallets). Empty runs are free. */
export function datedNetwork(lanes: string[], tariff: Partial<Tariff> = {}, roads: string[] = ["X Y 100"]): Network {
  const network = networkOf(lanes, roads, { emptyRate: "0", ...tariff });
  return { ...network, lanes: network.lanes.map((lane) => ({ ...lane, trips: 1, date: march(lane.trips) })) };
}

export interface Dating {
  seed: number;
  maxWait: number | undefined;
  /** Whether some members join or leave. */
  changing: boolean;
}

export const anyDating: fc.Arbitrary<Dating> = fc
  .record({ seed: fc.nat(), maxWait: fc.constantFrom(0, 1, 2, 6, undefined), changing: fc.boolean() })
  .map((dating) => ({ ...dating, changing: dating.changing || dating.maxWait === undefined }));

/** Turns most lanes into a few dated rows in the first ten days of March, some of them full trucks or empty. */
export function withDates(network: Network, { seed, maxWait, changing }: Dating): Network {
  const random = new Random(seed, 2);
  const stays = new Map(
    carriersOf(network).map((code) => {
      const first = 1 + random.below(8);
      return [code, changing && random.below(3) > 0 ? [first, first + random.below(11 - first)] : [1, 10]];
    }),
  );
  const lanes = network.lanes.flatMap((lane): Lane[] => {
    const [first, last] = stays.get(lane.carrier);
    if (random.below(8) === 0) return [lane];
    return range(1 + random.below(5)).map((row) => ({
      ...lane,
      date: march(first + random.below(last - first + 1)),
      trips: 1 + random.below(2),
      pallets: random.below(10) === 0 ? [null, 0][row % 2] : Math.ceil(4000 * random.next() ** 2) / 100,
    }));
  });
  const memberDays = Object.fromEntries([...stays].map(([code, [first, last]]) => [code, daysOf(first, last)]));
  return {
    ...network,
    lanes,
    tariff: { ...network.tariff, maxWait },
    period: daysOf(1, 10),
    ...(changing && { memberDays }),
  };
}

export const dated = (networks: fc.Arbitrary<Network>, datings = anyDating): fc.Arbitrary<Network> =>
  fc.tuple(networks, datings).map(([network, dating]) => withDates(network, dating));

export const withAWait = anyDating.filter(({ maxWait }) => maxWait !== undefined);
