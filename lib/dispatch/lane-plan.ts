import type { AllocateOptions } from "@/lib/allocation/calculation";
import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import type { Network } from "@/lib/network/types";
import { toLane } from "@/lib/settlement/reported-lanes";
import type { DayShipment, DispatchBook, LaneSetting } from "./types";

export interface LanePromise {
  /** By carrier, origin and destination: where that lane changes truck. */
  vias: Record<string, string>;
  /** What the lanes cost each member alone, in all, and the alliance. Whole minor units. */
  standAloneCost: number;
  allianceCost: number;
}

const laneKey = (carrier: string, { origin, destination }: Pick<DayShipment, "origin" | "destination">): string =>
  `${carrier}+${origin}+${destination}`;

export function networkOfBook({ shipments, distances, currencyDigits }: DispatchBook, lanes: LaneSetting): Network {
  const { terminals, tariff, lastDays } = lanes;
  const known = new Set(terminals.map(({ code }) => code));
  return {
    ...{ terminals, currencyDigits, lastDays, tariff: { ...tariff, maxWait: tariff.maxWait ?? 0 } },
    distances: distances.filter(({ origin, destination }) => known.has(origin) && known.has(destination)),
    lanes: shipments.map(({ day, ...lane }) => toLane(lane.carrier, { ...lane, trips: 1, revenue: null, date: day })),
  };
}

/** What the lanes alone say of this freight, which knows nothing of depots and hours. */
export async function promiseOf(network: Network, options: AllocateOptions): Promise<LanePromise> {
  if (network.lanes.length === 0) return { vias: {}, standAloneCost: 0, allianceCost: 0 };
  const { members, standAloneCost, allianceCost } = await planAlliance(network, { ...options, onProgress: undefined });
  const vias = members.flatMap(({ code, lanes }) =>
    lanes.flatMap((lane) => (lane.via ? [[laneKey(code, lane), lane.via]] : [])),
  );
  return { vias: Object.fromEntries(vias), standAloneCost, allianceCost };
}

/** A shipment that an earlier plan has routed keeps its way. */
export function withVias(book: DispatchBook, vias: LanePromise["vias"]): DispatchBook {
  const shipments = book.shipments.map((shipment) =>
    shipment.via === undefined ? { ...shipment, via: vias[laneKey(shipment.carrier, shipment)] ?? null } : shipment,
  );
  return { ...book, shipments };
}
