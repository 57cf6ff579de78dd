import { quote } from "../read/faults";
import type { Parts } from "./address";
import { chooseTown, townName } from "./choose-town";
import { slipsOf } from "./coordinates";
import { fold } from "./names";
import { listedPostcode } from "./postcode-lists";
import { type PostalArea, postalAreas, postalTown } from "./postcodes";
import { kmBetween } from "./terminal-index";
import type { Location, Position, PostcodeLists, Gazetteer } from "./types";

export interface Located {
  location: Location | null;
  note: string | null;
  /** Whether knowing the country might have found it. */
  needsCountry: boolean;
  /** Whether the name is on the map, but it is not clear where. */
  isUnclear?: boolean;
}

/** A terminal code made of a name: "KOLN-DE". */
export function codeFrom(name: string): string {
  return fold(name).toUpperCase().replaceAll(" ", "-").slice(0, 34);
}

/** The postcode's area, if the rest of the address bears it out. */
function areaOf({ postcode, city, state, country }: Parts): PostalArea | undefined {
  if (!["", "US", "CA"].includes(country)) return undefined;
  const areas = postalAreas(postcode).filter((area) => state === "" || area.state === state);
  const inTown = areas.filter((area) => fold(area.city) === fold(city));
  // Five digits are a postcode in half of Europe too, and a mended one is a guess until something agrees with it.
  const mended = !/^\d{5}(?:[- ]?\d{4})?$|^[A-Z]/i.test(postcode);
  const doubtful = country === "" || (mended && city !== "" && state === "");
  const fitting = inTown.length > 0 || doubtful ? inTown : areas;
  return fitting.length === 1 ? fitting[0] : undefined;
}

function byTown(parts: Parts, lists: PostcodeLists): Omit<Located, "needsCountry"> {
  const { city, state, postcode, country } = parts;
  const at = (name: string, { latitude, longitude }: Position, region: string): Location => ({
    by: "town",
    code: codeFrom(name),
    name,
    state: region,
    latitude,
    longitude,
  });
  const postal = city === "" || state === "" ? undefined : postalTown(city, state);
  if (postal) return { location: at(postal.name, postal, state), note: null };

  const { town, note } = city === "" ? { town: undefined, note: null } : chooseTown(parts, lists);
  const listed = listedPostcode(lists, town?.country ?? country, postcode);
  if (town) return { location: at(townName(town), listed ?? town, town.state), note };
  if (!listed) return { location: null, note, isUnclear: note !== null };
  // Villages are not on the map, but some namesake elsewhere often is.
  const name = `${city || listed.name || listed.key}, ${country}`;
  const agrees = note === null || (listed.name !== "" && fold(listed.name).startsWith(fold(city)));
  const location: Location = { ...at(name, listed, ""), by: "postcode" };
  return { location, note: agrees ? null : `placed by its postcode, but ${note}` };
}

/** Coordinates further than this from their town or postcode belong to some other place. */
const ASTRAY_KM = 100;

/** An address's own coordinates, unless its town or postcode shows that they have lost a sign or changed places. */
function checked(position: Position, named: Location | null): { position: Position; note: string | null } {
  const isNear = (one: Position): boolean => !named || (kmBetween(one, named) ?? 0) <= ASTRAY_KM;
  if (!named || isNear(position)) return { position, note: null };
  const mended = slipsOf(position).find(isNear);
  return mended
    ? {
        position: mended,
        note: `its coordinates were read as ${mended.latitude}, ${mended.longitude}, in ${named.name}`,
      }
    : { position, note: `its coordinates lie ${Math.round(kmBetween(position, named) ?? 0)} km from ${named.name}` };
}

/** Finds an address on the map: by its own coordinates, else its postcode, else its town. */
export function locate(parts: Parts, given: Position | null, { postcodes = {} }: Gazetteer): Located {
  const { postcode, city, state, country } = parts;
  const area = areaOf(parts);
  if (given) {
    const { position, note } = checked(given, area ?? byTown(parts, postcodes).location);
    const degrees = `${position.latitude.toFixed(3)}, ${position.longitude.toFixed(3)}`;
    const name = area?.name ?? (city === "" ? degrees : [city, state || country].filter(Boolean).join(", "));
    const code = area?.code ?? (city === "" ? degrees.replace(", ", "_") : codeFrom(name));
    return { location: { by: "coordinates", code, name, state, ...position }, note, needsCountry: false };
  }
  if (area) {
    const intact = postcode.toUpperCase().startsWith(area.code) && !/^\d{6,8}$/.test(postcode);
    return {
      location: area,
      note: intact ? null : `the ZIP ${quote(postcode)} was read as ${area.code}`,
      needsCountry: false,
    };
  }

  const { location, note, isUnclear } = byTown(parts, postcodes);
  const mayBeListed = Object.keys(postcodes).some((code) => listedPostcode(postcodes, code, postcode));
  const needsCountry =
    !location && country === "" && (note !== null || postalAreas(postcode).length > 0 || mayBeListed);
  const lacksList = postcode !== "" && !["", "US", "CA"].includes(country) && !Object.hasOwn(postcodes, country);
  const unknown = `it is no terminal, and no known postcode or town${lacksList ? `. No postcodes are loaded for ${country}` : ""}`;
  if (!location) return { location, note: note ?? unknown, needsCountry, isUnclear };
  const broken = postcode !== "" && (country === "US" || country === "CA");
  const distrust = `the postcode ${quote(postcode)} does not fit, so the town was used`;
  return { location, note: broken ? distrust : note, needsCountry };
}
