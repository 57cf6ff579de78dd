import type { DayWindow } from "./windows";

/**
 * The days that decide who can share a truck. A model has them if its terms have a longest wait, or if a member joins
 * or leaves inside the period.
 */
export interface Timing {
  /** Every window in which some freight must leave, by first day and then by last. */
  windows: DayWindow[];
  /** The windows' last days, ascending, and for each window the position of its own. */
  dues: number[];
  dueOf: number[];
  /** By code, for the members that join or leave inside the period. */
  stays: Map<string, DayWindow>;
  /** Where the whole period is pooled: its spans, in each of which no one joins or leaves. Empty with a longest wait. */
  spans: DayWindow[];
  /** Freight is spread over the spans in this many parts. */
  parts: number;
}

/** When some freight must leave. Pallets are in hundredths. */
export interface Profile {
  /** Positions in `Timing.windows`, ascending, and the pallets of each. */
  slots: number[];
  amounts: number[];
  /** The trucks of undated rows, which share none. */
  ownTrucks: number;
  /** By span, and times `Timing.parts`: its pallets, and the room on the trips that it promises. */
  spanPallets: number[];
  spanRoom: number[];
}

/** Some freight on one link. */
export interface Freight {
  /** The most departures that any of its lanes promises. */
  trips: number;
  /** In hundredths of a pallet. */
  pallets: number;
  /** Present if the model has a timing. */
  profile?: Profile;
}

/** What it takes to count trucks. */
export interface Pooling {
  /** In hundredths of a pallet. */
  capacity: number;
  timing?: Timing;
}
