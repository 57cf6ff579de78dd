import type { Day, DayRange } from "@/lib/base/dates";

/** The most that terms can let freight wait, in calendar days. */
export const LONGEST_WAIT = 6;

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
  /**
   * The day on which its pallets are ready. A carrier's dated rows on one link are one lane. Where the whole period is
   * pooled, that lane has the trips of each of its days, so it costs what its undated total costs.
   */
  date?: Day;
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
  /** The calendar days that freight may wait for a truck, from 0 to 6. Without it, the whole period is pooled. */
  maxWait?: number;
}

export interface Network {
  terminals: Terminal[];
  distances: Distance[];
  lanes: Lane[];
  tariff: Tariff;
  /** Decimals of the currency's minor unit. */
  currencyDigits: number;
  /** By code, for the members that join or leave inside the period. Their lanes' dates must lie within. */
  memberDays?: Record<string, DayRange>;
  /** By code, for those who leave at the end of the period or later. With a longest wait, trucks can leave that late. */
  lastDays?: Record<string, Day>;
  /** It matters only with `memberDays`. Without it, the period is the calendar months that those and the dates touch. */
  period?: DayRange;
  /** Where the whole period is pooled, each dated row is a lane of its own, as if it had no date. */
  datedRowsApart?: boolean;
}
