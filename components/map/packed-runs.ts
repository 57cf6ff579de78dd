import type { Picture } from "@/lib/network/plan/types";
import type { MapRun } from "./map-drawing";

type Packed = [origin: string, destination: string, km: number, trucks: number, pallets?: number];

/** A large alliance has thousands of runs. As one text they reach the browser in a third of the bytes and time. */
export function packRuns({ links, emptyRuns }: Picture): string {
  return JSON.stringify([
    ...links.map(({ origin, destination, km, trucks, pallets }): Packed => [
      origin,
      destination,
      km,
      trucks,
      Math.round(pallets),
    ]),
    ...emptyRuns.map(({ origin, destination, km, trucks }): Packed => [origin, destination, km, trucks]),
  ]);
}

/** The busiest first. */
export function unpackRuns(text: string): MapRun[] {
  return (JSON.parse(text) as Packed[])
    .map(([origin, destination, km, trucks, pallets = null]) => ({ origin, destination, km, trucks, pallets }))
    .sort((a, b) => b.trucks * b.km - a.trucks * a.km);
}
