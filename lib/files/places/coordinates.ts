import type { Position } from "./types";

const axis = (mark: string, sides: string): string => String.raw`([-+]?\d{1,3}${mark}\d+)\s*°?\s*([${sides}])?`;
const PAIRS = [
  new RegExp(String.raw`^\(?${axis("\\.", "NS")}\s*[,;/ ]\s*${axis("\\.", "EWO")}\)?$`, "i"),
  new RegExp(String.raw`^\(?${axis(",", "NS")}\s*(?:[;/ ]|, )\s*${axis(",", "EWO")}\)?$`, "i"),
];

/** Latitude and longitude in one cell: "50.94, 6.96", "50,94; 6,96" or "33.75° N 84.39° W". */
export function positionIn(text: string): Position | null {
  const match = PAIRS[0].exec(text) ?? PAIRS[1].exec(text);
  if (!match) return null;
  const [latitude, longitude] = [1, 3].map(
    (at) => Number(match[at].replace(",", ".")) * (/[SW]/i.test(match[at + 1] ?? "") ? -1 : 1),
  );
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : null;
}

/** Transport systems write 0, 0 for an address that they could not place. */
export function isNullIsland({ latitude, longitude }: Record<keyof Position, number | null>): boolean {
  return latitude === 0 && longitude === 0;
}

export const COORDINATE_HEADINGS = "coordinates,coords,lat lon,lat lng,lat long,gps,geo,koordinaten";

/** The positions that a lost sign or swapped columns may have turned into this one. */
export function slipsOf({ latitude, longitude }: Position): Position[] {
  return [
    { latitude, longitude: -longitude },
    { latitude: -latitude, longitude },
    { latitude: longitude, longitude: latitude },
  ];
}
