import { fold } from "./names";
import { CANADIAN_POSTCODE, postalTown } from "./postcodes";
import { countryNamed, type State, stateNamed, NORTH_AMERICA } from "./regions";
import { townsNamed } from "./towns";
import type { Address } from "./types";

/** An address with its parts sorted out. The state is a code, and so is the country where it is a covered one. */
export interface Parts extends Pick<Address, "city" | "state" | "postcode" | "country"> {
  /** Whether the country is only the one given for addresses that name none. */
  isAssumed: boolean;
}

const BRITISH = String.raw`[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}`;
const POSTCODE = String.raw`\d{2}-\d{3}|\d{3} \d{2}(?!\d)|\d{3,9}(?:-\d{3,4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d|${BRITISH}`;
const POSTCODE_FIRST = new RegExp(String.raw`^(?:([A-Z]{1,2})[- ])?(${POSTCODE})(?:[ ,]+(.*))?$`, "i");
const POSTCODE_LAST = new RegExp(String.raw`^(.*?)[ ,]+(${POSTCODE})$`, "i");
const DUTCH = /^(?:NL[- ])?([1-9]\d{3} ?[A-Z]{2})(?:[ ,]+(.*?))?(?:,? +(?:NL|Nederland|(?:The )?Netherlands))?$/;

/** The postcodes whose form tells their country. */
const EVIDENT: [form: RegExp, country: string][] = [
  [CANADIAN_POSTCODE, "CA"],
  [new RegExp(`^${BRITISH}$`, "i"), "GB"],
  [/^[1-9]\d{3} ?[A-Z]{2}$/i, "NL"],
  [/^\d{2}-\d{3}$/, "PL"],
];

/** Their numbers are no postcodes. */
export const NUMBERED =
  /^(?:p\.? ?o\.? box|postfach|postbus) \d+$|^\d+ (?:.* )?(?:st|street|ave|avenue|rd|road|blvd|drive|hwy|pkwy)\.?$/i;

function splitPostcode(text: string): Partial<Parts> & { city: string } {
  if (NUMBERED.test(text)) return { city: text };
  // "9000 ST GALLEN" looks Dutch too.
  const [, dutch, town = ""] = DUTCH.exec(text) ?? [];
  if (dutch && (town === "" || townsNamed(town, "NL", "").length > 0)) return { postcode: dutch, city: town };
  const [first, last] = [POSTCODE_FIRST.exec(text), POSTCODE_LAST.exec(text)];
  const isPrefixed =
    first?.[1] !== undefined && countryNamed(first[1]) !== undefined && !(stateNamed(first[1]) && !first[3]);
  // With a number at each end, the first is the house's. Only a full postcode can be the last, as a German house's is short.
  const startsWithHouse = last !== null && last[2].length >= 5 && /\p{L}/u.test(last[1]) && !isPrefixed;
  if (first && !startsWithHouse && (first[1] === undefined || isPrefixed || text[first[1].length] === "-"))
    return { postcode: first[2], country: first[1], city: first[3] ?? "" };
  return last ? { postcode: last[2], city: last[1] } : { city: text };
}

/** Splits "Dayton, OH 45402", "D-50667 Köln", "Milano (MI)" or "Lyon, France". */
function split(text: string, country: string): Partial<Parts> {
  const bare = text.replace(/ c[eé]dex(?: \d{1,2})?\b/i, "");
  const [, before, after = ""] = /^(.*\d.*), *(\D+)$/.exec(bare) ?? [];
  // "Leeds LS1 4AP, UK" has its postcode in the middle.
  if (before && POSTCODE_LAST.test(before) && countryNamed(after) && !stateNamed(after))
    return { ...split(before, countryNamed(after) ?? ""), country: after };
  const parts = splitPostcode(bare);
  const [, city, region = ""] = /^(.+), *([^,]+)$/.exec(parts.city) ?? /^(.+) \(?([A-Z]{2})\)?$/.exec(parts.city) ?? [];
  const [state, named] = [stateNamed(region), countryNamed(region)];
  if (state && meansState(city, state, country)) return { ...parts, city, state: region };
  const mayBeItalian = /^[A-Z]{2}$/.test(region) && !NORTH_AMERICA.includes(country);
  if (mayBeItalian && townsNamed(city, "IT", "").some(({ town }) => town.district === region))
    return { ...parts, city, country: "IT" };
  if (named) return { ...parts, city, country: region };
  return state ? { ...parts, city, state: region } : parts;
}

/** "DE" is Delaware and Germany, and "CA" California and Canada. */
function meansState(city: string, state: State, country: string): boolean {
  return (country === "" || ["US", "CA"].includes(country)) && postalTown(city, state.code) !== undefined;
}

export function partsOf(address: Address, defaultCountry: string): Parts {
  const given = countryNamed(address.country) ?? address.country;
  const loose = split(address.city || address.text, given || defaultCountry);
  const [, prefix = "", own] = /^([A-Z]{1,2})[- ](\d[\d -]{3,}.*)$/i.exec(address.postcode) ?? [];
  const postcode = (countryNamed(prefix) ? own : address.postcode) || (loose.postcode ?? "");
  const named = given || countryNamed(prefix) || countryNamed(loose.country ?? "");
  const state = stateNamed(address.state || (loose.state ?? ""));
  // An alliance in the US has Canadian addresses too, but in Italy "MI" is Milan, not Michigan.
  const american = ["", ...NORTH_AMERICA].includes(defaultCountry);
  const evident = EVIDENT.find(([form]) => form.test(postcode))?.[1] ?? (american ? state?.country : undefined);
  const country = named || evident || defaultCountry;
  const northAmerican = country === "US" || country === "CA";
  return {
    city: loose.city ?? "",
    state: northAmerican ? (state?.code ?? "") : "",
    postcode,
    country,
    isAssumed: !named && !evident,
  };
}

export function addressKey({ text, city, state, postcode, country, position }: Address): string {
  // Terminal codes may differ by case alone, so `text` is kept as written.
  const parts = [text, ...[city, state, postcode, country].map(fold), position?.latitude, position?.longitude];
  return parts.join("|");
}

export function addressLabel({ text, city, state, postcode, country, position }: Address): string {
  const parts = [text, city, `${state} ${postcode}`.trim(), country].filter(Boolean);
  return parts.length === 0 && position ? `${position.latitude}, ${position.longitude}` : parts.join(", ");
}
