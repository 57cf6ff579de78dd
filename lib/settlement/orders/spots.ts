/** Where a truck stops: an address with its position or, without one, the code of a terminal. */
export interface Spot {
  name: string;
  latitude: number | null;
  longitude: number | null;
}

export type SpotRole = "origin" | "destination" | "depot";

/** A spot as the fields of an order or a fleet. */
export type SpotFields<Role extends SpotRole> = Record<Role, string> &
  Record<`${Role}Latitude` | `${Role}Longitude`, number | null>;

export const MAX_ADDRESS_LENGTH = 200;

export function terminalSpot(code: string): Spot {
  return { name: code, latitude: null, longitude: null };
}

/** Six decimals of a degree are a hand's width. */
export function addressSpot(name: string, position: { latitude: number; longitude: number }): Spot {
  const [latitude, longitude] = [position.latitude, position.longitude].map(
    (degrees) => Number(degrees.toFixed(6)) || 0,
  );
  return {
    name: [...name.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")].slice(0, MAX_ADDRESS_LENGTH).join("").trim(),
    latitude,
    longitude,
  };
}

export function spotOf<Role extends SpotRole>(row: SpotFields<Role>, role: Role): Spot {
  return { name: row[role], latitude: row[`${role}Latitude`], longitude: row[`${role}Longitude`] };
}

export function spotFields<Role extends SpotRole>(role: Role, { name, latitude, longitude }: Spot): SpotFields<Role> {
  return { [role]: name, [`${role}Latitude`]: latitude, [`${role}Longitude`]: longitude } as SpotFields<Role>;
}

/** The router's code for a spot. No terminal's code holds a +, so an address can never pass for one. */
export function siteCode({ name, latitude, longitude }: Spot): string {
  return latitude === null ? name : `${name}+${latitude},${longitude}`;
}

export function spotOfSite(code: string): Spot {
  const at = code.lastIndexOf("+");
  if (at < 0) return terminalSpot(code);
  const [latitude, longitude] = code
    .slice(at + 1)
    .split(",")
    .map(Number);
  return { name: code.slice(0, at), latitude, longitude };
}

/** The codes of the terminals among these spots, each once. */
export function terminalsAmong(spots: readonly Spot[]): string[] {
  return [...new Set(spots.flatMap(({ name, latitude }) => (latitude === null ? name : [])))];
}
