import zipcodes, { type ZipCode } from "zipcodes";
import { fileUnder, fold } from "./names";
import { stateNamed } from "./regions";
import type { Location } from "./types";

export const CANADIAN_POSTCODE = /^[A-Z]\d[A-Z](?: ?\d[A-Z]\d)?$/i;

export type PostalArea = Location & { city: string };

function areaOf(entry: ZipCode | undefined): PostalArea[] {
  if (!entry?.latitude || !entry.longitude) return [];
  const state = stateNamed(entry.state)?.code ?? entry.state;
  const city = entry.city.replace(/ *\(.*/, "");
  const { zip: code, latitude, longitude } = entry;
  return [{ by: "postcode", code, name: `${city}, ${state}`, city, state, latitude, longitude }];
}

/** The five-digit ZIPs that a text may stand for: with its four extra digits, or with its leading zeros lost. */
function zipsIn(text: string): string[] {
  const [, digits] = /^(\d{3,5})[- ]\d{4}$/.exec(text) ?? /^(\d{3,9})$/.exec(text) ?? [];
  if (digits === undefined) return [];
  if (digits.length <= 5) return [digits.padStart(5, "0")];
  return [...new Set([digits.slice(0, 5), digits.padStart(9, "0").slice(0, 5)])];
}

/** The US or Canadian areas that a postcode may mean. Canada's are those of its first three characters. */
export function postalAreas(postcode: string): PostalArea[] {
  const codes = CANADIAN_POSTCODE.test(postcode) ? [postcode.slice(0, 3).toUpperCase()] : zipsIn(postcode);
  return codes.flatMap((code) => areaOf(zipcodes.codes[code]));
}

let byTown: Map<string, PostalArea[]> | undefined;

/** A town that the post office knows, placed at the most central of its areas. It need have no 1,000 inhabitants. */
export function postalTown(city: string, state: string): PostalArea | undefined {
  if (!byTown) {
    byTown = new Map();
    for (const area of Object.values(zipcodes.codes).flatMap(areaOf)) fileUnder(byTown, fold(area.name), area);
  }
  const areas = byTown.get(fold(`${city} ${state}`)) ?? [];
  const spread = (area: PostalArea): number =>
    areas.reduce((sum, other) => sum + Math.hypot(area.latitude - other.latitude, area.longitude - other.longitude), 0);
  return areas.map((area) => ({ area, spread: spread(area) })).sort((a, b) => a.spread - b.spread)[0]?.area;
}
