export const TERMINAL_KINDS = ["terminal", "switch", "exchange", "shared"] as const;

export type TerminalKind = (typeof TERMINAL_KINDS)[number];

export interface Terminal {
  code: string;
  latitude: number | null;
  longitude: number | null;
  kind: TerminalKind;
  owners: string[];
}

export interface Distance {
  origin: string;
  destination: string;
  /** Positive, with up to 3 decimals. */
  km: number;
}

export interface Lane {
  carrier: string;
  origin: string;
  destination: string;
  /** A whole number, at least 1. */
  trips: number;
  /** Up to 2 decimals. Null means full trucks. */
  pallets: number | null;
}

/** Rates are plain decimal strings in the major unit with up to 4 decimals, so that pricing stays exact. */
export interface Tariff {
  /** Pallets a truck holds. */
  capacity: number;
  loadedRate: string;
  emptyRate: string;
  handlingRate: string;
  roadFactor: number;
  detourLimit: number;
  /** Scales all three rates. Up to 4 decimals. */
  priceIndex: string;
}

export interface Network {
  terminals: Terminal[];
  distances: Distance[];
  lanes: Lane[];
  tariff: Tariff;
  /** Decimals of the currency's minor unit. */
  currencyDigits: number;
}
