import { readFileSync } from "node:fs";
import fc from "fast-check";
import { randomNetwork, type Shape, TARIFF } from "@/bench/random-inputs";
import { readDistances } from "@/lib/files/read/distances";
import type { InputFile } from "@/lib/files/read/input";
import { readLanes } from "@/lib/files/read/lanes";
import { readTerminals } from "@/lib/files/read/terminals";
import { Random } from "@/lib/game/random";
import { carriersOf } from "@/lib/network/link-model";
import type { Network, Tariff, TerminalKind } from "@/lib/network/types";
import { networkOf } from "../network/networks";

export function readNetwork(folder: string, listed: boolean = false): Network {
  const open = (name: string): InputFile => ({ name, bytes: readFileSync(`${folder}/${name}.csv`) });
  const terminals = readTerminals(open("terminals"));
  const options = { currencyDigits: 2, terminals: new Set(terminals.map(({ code }) => code)) };
  const distances = listed ? readDistances(open("distances"), options) : [];
  return { terminals, lanes: readLanes(open("lanes"), options), distances, tariff: TARIFF, currencyDigits: 2 };
}

export function withPoint(network: Network, code: string, kind: TerminalKind, ...owners: string[]): Network {
  return { ...network, terminals: network.terminals.map((at) => (at.code === code ? { ...at, kind, owners } : at)) };
}

/** A and B each send a third of a truck to Z, from either side of H. At 1 a km, and 1 a pallet handled. */
export function fork(tariff: Partial<Tariff> = {}, lanes: string[] = ["A X Z 1 11", "B Y Z 1 11"]): Network {
  const roads = ["X H 100", "Y H 100", "H Z 550", "X Z 500", "Y Z 500", "X Y 200"];
  return networkOf(lanes, roads, { handlingRate: "1", emptyRate: "0", ...tariff });
}

/** Thin lanes, and points of every kind at the first `points` terminals. */
export function networkWithPoints(seed: number, shape: Shape, points: number): Network {
  const random = new Random(seed, 1);
  let network = randomNetwork(seed, shape);
  network.lanes = network.lanes.map((lane) => ({
    ...lane,
    pallets: random.below(8) === 0 ? null : Math.round(100 * lane.trips * 25 * random.next() ** 2) / 100,
  }));
  for (const { code } of network.terminals.slice(0, points)) {
    const kind = (["exchange", "shared", "switch"] as const)[random.below(3)];
    const owners = random.shuffled([...carriersOf(network), "IDLE"]).slice(0, kind === "shared" ? 2 : 1);
    network = withPoint(network, code, kind, ...owners);
  }
  return network;
}

export const ROUNDING_TARIFF = {
  loadedRate: "1.2345",
  emptyRate: "0.9871",
  handlingRate: "0.3333",
  priceIndex: "1.0312",
};
export const PLAIN_TARIFFS: Partial<Tariff>[] = [{}, { handlingRate: "0" }, { emptyRate: "0" }, { emptyRate: "1.5" }];
const ALL_TARIFFS: Partial<Tariff>[] = [
  ...PLAIN_TARIFFS,
  ROUNDING_TARIFF,
  { emptyRate: "2.5" },
  { loadedRate: "15000", emptyRate: "12000", handlingRate: "40000" },
];

export const anyPointNetwork = (
  carriers: number,
  lanesEach: number,
  tariffs: Partial<Tariff>[] = ALL_TARIFFS,
): fc.Arbitrary<Network> =>
  fc
    .tuple(fc.nat(), fc.integer({ min: 4, max: 8 }), fc.constantFrom(1, 4, 12), fc.constantFrom(...tariffs))
    .map(([seed, terminals, mostTrips, tariff]) =>
      networkWithPoints(
        seed,
        { carriers, lanesEach, terminals, mostTrips, tariff: { detourLimit: 1.8, ...tariff } },
        3,
      ),
    );

export function shuffled(network: Network, seed: number): Network {
  const random = new Random(seed);
  return {
    ...network,
    lanes: random.shuffled(network.lanes),
    terminals: random.shuffled(network.terminals).map((at) => ({ ...at, owners: random.shuffled(at.owners) })),
  };
}
