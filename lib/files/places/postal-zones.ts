import type { Position } from "./types";

/**
 * The box in which a country's postcodes lie, by their first digit: south, north, west and east. The figures are those
 * of GeoNames' postcodes (CC BY 4.0), without strays such as a large firm's own postcode.
 */
const ZONES: Record<string, string> = {
  AT: "1:48.1,48.3,16.2,16.5 2:47.5,48.9,15.6,17.1 3:47.8,49.0,14.6,16.2 4:47.6,48.7,13.1,14.9 5:47.1,48.2,12.2,13.8 6:46.9,47.7,9.6,12.6 7:47.0,48.0,16.1,17.0 8:46.7,47.8,13.7,16.2 9:46.5,47.0,12.3,14.9",
  BE: "1:50.6,51.0,3.9,5.0 2:51.0,51.5,4.2,5.2 3:50.7,51.3,4.5,5.9 4:50.2,50.8,5.0,6.3 5:49.9,50.6,4.4,5.3 6:49.5,50.5,4.2,6.0 7:50.4,50.8,2.9,4.3 8:50.7,51.4,2.6,3.5 9:50.7,51.3,3.4,4.3",
  CH: "1:45.9,47.0,6.0,7.5 2:46.9,47.5,6.5,7.5 3:46.0,47.2,7.1,8.4 4:47.1,47.6,7.4,8.0 5:47.2,47.6,8.0,8.4 6:45.8,47.3,7.9,9.2 7:46.2,47.1,8.7,10.5 8:46.9,47.8,8.3,9.4 9:47.1,47.6,8.9,9.7",
  DE: "0:50.4,51.9,11.1,14.9 1:51.9,54.4,10.9,14.5 2:52.5,54.8,7.2,11.5 3:50.4,52.7,8.2,12.0 4:51.1,52.9,6.2,8.4 5:49.6,51.8,6.1,8.5 6:49.2,50.5,6.7,9.4 7:47.6,49.5,7.6,10.2 8:47.5,48.9,9.3,13.0 9:48.4,51.4,9.4,13.6",
  IT: "0:39.1,43.5,8.3,13.9 1:43.8,45.9,6.7,10.0 2:44.6,46.5,8.0,10.6 3:45.1,47.0,10.5,13.9 4:43.8,45.4,9.6,12.7 5:42.4,44.4,9.8,12.3 6:41.8,44.0,12.4,14.7 7:39.8,41.9,15.0,18.5 8:37.9,42.0,13.9,17.1 9:36.7,38.5,12.3,15.6",
  NL: "1:50.8,53.1,4.6,6.0 2:51.8,52.4,4.2,4.9 3:51.7,52.4,3.9,5.8 4:51.2,52.0,3.4,5.6 5:51.3,52.1,4.3,6.2 6:50.8,52.1,5.4,6.2 7:51.8,52.9,5.8,7.0 8:52.3,53.4,5.1,6.4 9:52.2,53.5,5.6,7.2",
  PL: "0:51.7,53.3,19.5,22.8 1:52.4,54.4,19.3,23.8 2:50.2,52.2,19.9,24.0 3:49.2,50.7,19.0,23.3 4:49.6,51.1,17.2,19.8 5:50.2,51.7,14.9,17.7 6:51.2,53.5,14.7,18.9 7:52.7,54.6,14.3,17.7 8:52.4,54.8,17.1,19.6 9:51.0,52.3,18.2,20.6",
};
const MARGIN_DEGREES = 0.35;

const SHAPES: Record<string, RegExp> = {
  AT: /^\d{4}$/,
  BE: /^\d{4}$/,
  CH: /^\d{4}$/,
  DE: /^\d{4,5}$/,
  ES: /^\d{4,5}$/,
  FR: /^\d{4,5}$/,
  IT: /^\d{3,5}$/,
  NL: /^\d{4}(?: ?[A-Z]{2})?$/i,
  PL: /^\d{2}-?\d{3}$/,
};

/** The part of a postcode that places it, with any leading zeros that a spreadsheet has dropped. */
export function postalKey(country: string, postcode: string): string {
  const bare = postcode.toUpperCase().replace(/^[A-Z]{1,2}-(?=\d)/, "");
  if (country === "GB") return bare.replace(/ ?\d[A-Z]{2}$/, "");
  const joined = bare.replace(/[- ]/g, "");
  if (country === "NL" || country === "PT") return joined.slice(0, 4);
  return ["DE", "ES", "FR", "IT", "FI"].includes(country) ? joined.padStart(5, "0") : joined;
}

/** Whether a town can have this postcode: null where that cannot be told without a list of postcodes. */
export function fitsPostcode(town: Position & { country: string; district: string }, postcode: string): boolean | null {
  const { country, district, latitude, longitude } = town;
  if (!SHAPES[country]) return null;
  if (!SHAPES[country].test(postcode.replace(/^[A-Z]{1,2}-(?=\d)/i, ""))) return false;
  const key = postalKey(country, postcode);
  if (country === "FR" && /^\d{2}$/.test(district)) return key.startsWith(district);
  const box = ZONES[country]?.split(" ").find((zone) => zone[0] === key[0]);
  if (!box) return null;
  const [south, north, west, east] = box.slice(2).split(",").map(Number);
  return Math.max(south - latitude, latitude - north, west - longitude, longitude - east) <= MARGIN_DEGREES;
}
