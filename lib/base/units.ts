// An alliance keeps every distance and rate in its own unit, so that no conversion can move a cent. In an alliance
// that uses miles, the fields named `km` hold miles. Only the table reader and the great circle really deal in km.

export const UNITS = ["metric", "imperial"] as const;

export type Units = (typeof UNITS)[number];

export interface UnitNames {
  /** "km" or "miles". */
  distance: string;
  /** As in "per mile". */
  oneDistance: string;
  weight: string;
}

export const UNIT_NAMES: Record<Units, UnitNames> = {
  metric: { distance: "km", oneDistance: "km", weight: "kg" },
  imperial: { distance: "miles", oneDistance: "mile", weight: "lb" },
};

export const KM_IN_ONE: Record<Units, number> = { metric: 1, imperial: 1.609344 };

export const KG_IN_ONE: Record<Units, number> = { metric: 1, imperial: 0.45359237 };

/** Km from a file, in the alliance's unit. Rounding undoes the reader's own conversion of miles. */
export function fromKm(km: number, units: Units, digits: number): number {
  return Number((km / KM_IN_ONE[units]).toFixed(digits));
}

/** Weights are kept in kg to 2 decimals, which are a tenth of a pound's worth at best. */
export function fromKg(kg: number, units: Units): number {
  return units === "metric" ? kg : Number((kg / KG_IN_ONE[units]).toFixed(1));
}

export function toKg(weight: number, units: Units): number {
  return Number((weight * KG_IN_ONE[units]).toFixed(2));
}

/** Pallets and weights have two decimals, so in hundredths they add up exactly. */
export function hundredths(amount: number): number {
  return Math.round(amount * 100);
}
