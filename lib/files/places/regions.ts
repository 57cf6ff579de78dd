import zipcodes from "zipcodes";
import { fold } from "./names";

/** The countries whose towns can be found by name. */
export const COUNTRIES: readonly string[] = (
  "US CA MX AD AL AT BA BE BG BY CH CY CZ DE DK EE ES FI FR GB GR HR HU IE IS IT LI LT LU LV MC MD ME MK MT NL NO PL " +
  "PT RO RS SE SI SK SM TR UA XK"
).split(" ");

export const NORTH_AMERICA: readonly string[] = ["US", "CA", "MX"];

/** Each province's code and name, and its number in GeoNames. */
export const PROVINCES: readonly [code: string, name: string, geoNames: string][] = [
  ["AB", "Alberta", "01"],
  ["BC", "British Columbia", "02"],
  ["MB", "Manitoba", "03"],
  ["NB", "New Brunswick", "04"],
  ["NL", "Newfoundland and Labrador", "05"],
  ["NS", "Nova Scotia", "07"],
  ["ON", "Ontario", "08"],
  ["PE", "Prince Edward Island", "09"],
  ["QC", "Quebec", "10"],
  ["SK", "Saskatchewan", "11"],
  ["YT", "Yukon", "12"],
  ["NT", "Northwest Territories", "13"],
  ["NU", "Nunavut", "14"],
];

/** The signs on lorries and in old addresses, and other common short forms. */
const SHORT_FORMS =
  "USA:US CAN:CA MEX:MX UK:GB GBR:GB D:DE DEU:DE GER:DE A:AT AUT:AT F:FR FRA:FR I:IT ITA:IT E:ES ESP:ES B:BE BEL:BE NLD:NL CHE:CH POL:PL CZE:CZ L:LU P:PT H:HU S:SE N:NO England:GB Scotland:GB Wales:GB Great-Britain:GB Northern-Ireland:GB Holland:NL Czech-Republic:CZ Turkey:TR";
const NAME_LOCALES = ["en", "de", "fr", "es", "it", "nl", "pl"];

let countries: Map<string, string> | undefined;

/** The code of a covered country, from its code or its name. */
export function countryNamed(text: string): string | undefined {
  countries ??= new Map([
    ...NAME_LOCALES.flatMap((locale) => {
      const names = new Intl.DisplayNames(locale, { type: "region" });
      return COUNTRIES.map((code): [string, string] => [fold(names.of(code) ?? code), code]);
    }),
    ...COUNTRIES.map((code): [string, string] => [fold(code), code]),
    ...SHORT_FORMS.split(" ").map((pair): [string, string] => [fold(pair.slice(0, -3)), pair.slice(-2)]),
  ]);
  return countries.get(fold(text));
}

export interface State {
  code: string;
  country: string;
}

const STATES = new Map<string, State>();
for (const [name, code] of Object.entries({ ...zipcodes.states.full, "Puerto Rico": "PR" })) {
  for (const key of [name, code]) STATES.set(fold(key), { code, country: "US" });
}
for (const [code, name] of PROVINCES) {
  for (const key of [name, code]) STATES.set(fold(key), { code, country: "CA" });
}

/** A US state or Canadian province, from its code or its name. */
export function stateNamed(text: string): State | undefined {
  return STATES.get(fold(text));
}
