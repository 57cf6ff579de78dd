import { listOf } from "@/lib/text/format";
import { quote } from "../read/faults";
import type { Parts } from "./address";
import { fold } from "./names";
import { type PostalArea, postalAreas, postalTown } from "./postcodes";
import { type Town, townsNamed } from "./towns";
import type { Location, Position } from "./types";

export interface Located {
  location: Location | null;
  note: string | null;
  /** Whether knowing the country might have found it. */
  needsCountry: boolean;
}

/** A terminal code made of a name: "KOLN-DE". */
export function codeFrom(name: string): string {
  return fold(name).toUpperCase().replaceAll(" ", "-").slice(0, 34);
}

function townName({ name, state, country }: Town): string {
  return `${name}, ${state || country}`;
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

function byTown({ city, state, country }: Parts): Omit<Located, "needsCountry"> {
  if (city === "") return { location: null, note: null };
  const at = (name: string, { latitude, longitude }: Position, region: string): Location => ({
    by: "town",
    code: codeFrom(name),
    name,
    state: region,
    latitude,
    longitude,
  });
  const postal = state === "" ? undefined : postalTown(city, state);
  if (postal) return { location: at(postal.name, postal, state), note: null };

  const { towns, clear } = townsNamed(city, country, state);
  if (towns.length === 0) return { location: null, note: null };
  if (!clear)
    return {
      location: null,
      note: `several towns are called ${quote(city)}: ${listOf(
        towns.map((town) => `${town.name} (${town.state || town.country})`),
        4,
      )}`,
    };
  const note = towns.length > 1 ? `taken for ${townName(towns[0])}, by far the largest town of that name` : null;
  return { location: at(townName(towns[0]), towns[0], towns[0].state), note };
}

/** Finds an address on the map: by its own coordinates, else its postcode, else its town. */
export function locate(parts: Parts, position: Position | null): Located {
  const { postcode, city, state, country } = parts;
  const area = areaOf(parts);
  if (position) {
    const degrees = `${position.latitude.toFixed(3)}, ${position.longitude.toFixed(3)}`;
    const name = area?.name ?? (city === "" ? degrees : [city, state || country].filter(Boolean).join(", "));
    const code = area?.code ?? (city === "" ? degrees.replace(", ", "_") : codeFrom(name));
    return { location: { by: "coordinates", code, name, state, ...position }, note: null, needsCountry: false };
  }
  if (area) {
    const intact = postcode.toUpperCase().startsWith(area.code) && !/^\d{6,8}$/.test(postcode);
    return {
      location: area,
      note: intact ? null : `the ZIP ${quote(postcode)} was read as ${area.code}`,
      needsCountry: false,
    };
  }

  const { location, note } = byTown(parts);
  const needsCountry = !location && country === "" && (note !== null || postalAreas(postcode).length > 0);
  if (!location) return { location, note: note ?? "it is no terminal, and no known postcode or town", needsCountry };
  const broken = postcode !== "" && (country === "US" || country === "CA");
  const distrust = `the postcode ${quote(postcode)} does not fit, so the town was used`;
  return { location, note: broken ? distrust : note, needsCountry };
}
