import { fold } from "./names";
import { CANADIAN_POSTCODE, postalTown } from "./postcodes";
import { countryNamed, type State, stateNamed } from "./regions";
import type { Address } from "./types";

/** An address with its parts sorted out. The state is a code, and so is the country where it is a covered one. */
export type Parts = Pick<Address, "city" | "state" | "postcode" | "country">;

const POSTCODE = String.raw`\d{3,9}(?:-\d{3,4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d`;
const POSTCODE_FIRST = new RegExp(String.raw`^(?:([A-Z]{1,2})-)?(${POSTCODE})(?:[ ,]+(.*))?$`, "i");
const POSTCODE_LAST = new RegExp(String.raw`^(.*?)[ ,]+(${POSTCODE})$`, "i");

/** Splits "Dayton, OH 45402", "D-50667 Köln" or "Lyon, France". */
function split(text: string, country: string): Partial<Parts> {
  const [first, last] = [POSTCODE_FIRST.exec(text), POSTCODE_LAST.exec(text)];
  const rest = first ? (first[3] ?? "") : (last?.[1] ?? text);
  const parts = { postcode: first?.[2] ?? last?.[2], country: first?.[1], city: rest };
  const [, city, region = ""] = /^(.+), *([^,]+)$/.exec(rest) ?? /^(.+) ([A-Z]{2})$/.exec(rest) ?? [];
  const [state, named] = [stateNamed(region), countryNamed(region)];
  if (state && named)
    return { ...parts, city, ...(meansState(city, state, country) ? { state: region } : { country: region }) };
  if (state) return { ...parts, city, state: region };
  return named ? { ...parts, city, country: region } : parts;
}

/** "DE" is Delaware and Germany, and "CA" California and Canada. */
function meansState(city: string, state: State, country: string): boolean {
  return (country === "" || ["US", "CA"].includes(country)) && postalTown(city, state.code) !== undefined;
}

export function partsOf(address: Address, defaultCountry: string): Parts {
  const given = countryNamed(address.country) ?? address.country;
  const loose = split(address.city || address.text, given || defaultCountry);
  const postcode = address.postcode || (loose.postcode ?? "");
  const named = given || countryNamed(loose.country ?? "");
  const state = stateNamed(address.state || (loose.state ?? ""));
  // An alliance in the US has Canadian addresses too, but in Italy "MI" is Milan, not Michigan.
  const american = ["", "US", "CA", "MX"].includes(defaultCountry);
  const evident = CANADIAN_POSTCODE.test(postcode) ? "CA" : american ? state?.country : undefined;
  const country = named || evident || defaultCountry;
  const northAmerican = country === "US" || country === "CA";
  return { city: loose.city ?? "", state: northAmerican ? (state?.code ?? "") : "", postcode, country };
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
