import type { Distance, Terminal } from "./types";

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

type Located = Pick<Terminal, "latitude" | "longitude">;

/** By the haversine formula. Null where either terminal has no position. */
export function greatCircleKm(a: Located, b: Located): number | null {
  if (a.latitude === null || a.longitude === null || b.latitude === null || b.longitude === null) return null;
  const northward = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const eastward = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const haversine = northward ** 2 + Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS) * eastward ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Metres from each terminal to each, row by row. Infinity where there is neither a listed distance nor a position. */
export function directMetres(
  terminals: readonly Terminal[],
  distances: readonly Distance[],
  roadFactor: number,
): Float64Array {
  const count = terminals.length;
  const metres = new Float64Array(count * count);
  for (let from = 0; from < count; from++) {
    for (let to = from + 1; to < count; to++) {
      const km = greatCircleKm(terminals[from], terminals[to]);
      metres[from * count + to] = metres[to * count + from] =
        km === null ? Infinity : Math.round(km * roadFactor) * 1000;
    }
  }

  const indexOf = new Map(terminals.map(({ code }, index) => [code, index]));
  const list = (origin: string, destination: string, km: number): void => {
    const [from, to] = [indexOf.get(origin), indexOf.get(destination)];
    if (from !== undefined && to !== undefined && from !== to) metres[from * count + to] = Math.round(km * 1000);
  };
  // A listed distance serves the way back too, unless that is listed itself.
  for (const { origin, destination, km } of distances) list(destination, origin, km);
  for (const { origin, destination, km } of distances) list(origin, destination, km);
  return metres;
}

/** Cuts the matrix down to its first `kept` terminals, keeping the short cuts that lead through the others. */
export function bypassRest(metres: Float64Array, count: number, kept: number): Float64Array {
  const work = metres.slice();
  for (let via = count - 1; via >= kept; via--) {
    for (let from = 0; from < via; from++) {
      const first = work[from * count + via];
      if (first === Infinity) continue;
      for (let to = 0; to < via; to++) {
        const detour = first + work[via * count + to];
        if (detour < work[from * count + to]) work[from * count + to] = detour;
      }
    }
  }
  const result = new Float64Array(kept * kept);
  for (let from = 0; from < kept; from++) result.set(work.subarray(from * count, from * count + kept), from * kept);
  return result;
}
