import { greatCircleKm } from "./distances";
import type { Terminal } from "./types";

const FAR_KM = 2_000;

/**
 * The terminals that lie far from the rest, but would lie among them with latitude and longitude swapped, or with a
 * sign turned. Either slip puts thousands of km into the books.
 */
export function findMisplaced<Place extends Pick<Terminal, "latitude" | "longitude">>(
  terminals: readonly Place[],
): Place[] {
  const placed = terminals.flatMap((terminal) => {
    const { latitude, longitude } = terminal;
    return latitude === null || longitude === null ? [] : [{ terminal, latitude, longitude }];
  });
  if (placed.length < 3) return [];
  const median = (key: "latitude" | "longitude"): number =>
    placed.map((one) => one[key]).sort((a, b) => a - b)[placed.length >> 1];
  const middle = { latitude: median("latitude"), longitude: median("longitude") };
  const away = (latitude: number, longitude: number): number =>
    greatCircleKm(middle, { ...middle, latitude, longitude }) ?? 0;
  return placed
    .filter(({ latitude, longitude }) => {
      const km = away(latitude, longitude);
      return (
        km > FAR_KM &&
        Math.min(away(longitude, latitude), away(latitude, -longitude), away(-latitude, longitude)) < km / 3
      );
    })
    .map(({ terminal }) => terminal);
}
