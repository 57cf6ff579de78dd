import type { Itinerary } from "./types";

/** Tours one after the other, each as its fleet, its number of stops, and their orders. */
export type PackedTours = Uint16Array;

export function packTours(tours: readonly Itinerary[]): PackedTours {
  return Uint16Array.from(tours.flatMap(({ fleet, orders }) => [fleet, orders.length, ...orders]));
}

export function unpackTours(packed: PackedTours): Itinerary[] {
  const tours: Itinerary[] = [];
  for (let at = 0; at < packed.length;) {
    const [fleet, stops] = [packed[at++], packed[at++]];
    const orders: number[] = [];
    while (orders.length < stops) orders.push(packed[at++]);
    tours.push({ fleet, orders });
  }
  return tours;
}

export function joinTours(parts: readonly PackedTours[]): PackedTours {
  const joined = new Uint16Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}
