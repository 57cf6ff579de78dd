import type { Day, DayRange } from "@/lib/base/dates";
import type { NewTerminal, PlaceMatch, PlaceOptions, Position } from "../../places/types";
import type { ReadOptions, RejectedRow } from "../../read/input";
import type { Listeners, Reading } from "../reading";

export const PALLET_SOURCES = ["auto", "pallets", "weight", "loading_metres"] as const;

/** How a shipment's size becomes pallets. */
export interface LoadFactors {
  /** `auto` takes a row's pallets where it has any, and otherwise the larger of what its weight and length come to. */
  palletsFrom: (typeof PALLET_SOURCES)[number];
  kgPerPallet: number;
  metresPerPallet: number;
  /** Pallets a truck holds. A file that gives no sizes counts each shipment as a full truck. */
  capacity: number;
}

/** 33 euro pallets fill a 13.6 m trailer, and at 700 kg each they come to its payload of about 23 t. */
export const DEFAULT_LOAD_FACTORS: LoadFactors = {
  palletsFrom: "auto",
  kgPerPallet: 700,
  metresPerPallet: 0.4,
  capacity: 33,
};

export interface KnownCarrier {
  code: string;
  name?: string | null;
}

export interface ShipmentOptions extends Omit<ReadOptions, Listeners>, PlaceOptions, Partial<LoadFactors> {
  currencyDigits: number;
  /** Ranges that do not overlap, or every calendar month that has a shipment. */
  periods: readonly DayRange[] | "months";
  /** A row names its carrier by code or name, in any case. */
  carriers: readonly KnownCarrier[];
  /** The carrier whose file this is. Rows that name any other are all rejected in the same words. */
  ownCarrier?: string;
  /** Whether unknown carriers are proposed as new, instead of having their rows rejected. Not with `ownCarrier`. */
  newCarriers?: boolean;
  /** By carrier code. A shipment before the first of its carrier's days or after the last is rejected. */
  memberDays?: Readonly<Record<string, Partial<DayRange>>>;
  /** By default, a row that equals an earlier one in every cell is rejected. */
  keepRepeats?: boolean;
  /** How many terminals the alliance has, where `terminals` shows only some. New ones must fit under the limit. */
  terminalCount?: number;
  /** Told of each row that is used, with the positions of its own places. */
  onShipment?: (day: Day, pallets: number, from: Position | null, to: Position | null) => void;
}

export const REJECTION_LABELS = {
  carrier: "Not one of the carriers",
  date: "No usable date",
  period: "Outside the periods",
  membership: "Outside the carrier's membership",
  load: "No usable pallets, weight or size",
  revenue: "No usable revenue",
  place: "Place not found or left out",
  sameTerminal: "From a terminal to itself",
  repeat: "Repeats an earlier row",
  total: "A line of totals",
  cells: "Too many cells",
} as const;

export type RejectionKind = keyof typeof REJECTION_LABELS;

export type RejectedShipment = RejectedRow & { kind: RejectionKind };

/** One day of a lane. */
export interface ShipmentDay {
  date: Day;
  /** With two decimals, rounded so that the days add up to the lane. */
  pallets: number;
  /** Minor units as text. Null unless every shipment of the day has one. */
  revenue: string | null;
  shipments: number;
}

export interface ShipmentLane {
  carrier: string;
  origin: string;
  destination: string;
  /** The days with a departure. Pricing adds trucks where the pallets need more. */
  trips: number;
  /** Those days, in order. */
  days: Day[];
  /** The freight of each of them. A roll-up always gives it, but a stored preview may lack it. */
  byDay?: ShipmentDay[];
  /** Rounded up to two decimals. */
  pallets: number;
  /** Minor units as text. Null unless every shipment has one. */
  revenue: string | null;
  shipments: number;
}

export interface ShipmentPeriod extends DayRange {
  shipments: number;
  /** By carrier, origin and destination. */
  lanes: ShipmentLane[];
}

export interface DistanceWarning {
  /** The places' labels. */
  origin: string;
  destination: string;
  straightKm: number;
  /** What the first of the rows says, if the file has distances. */
  statedKm: number | null;
  firstRow: number;
  rows: number;
  message: string;
}

/** `used + rejected.length` is `rows`. */
export interface RollUp extends Reading {
  used: number;
  rejected: RejectedShipment[];
  /** The kinds that occur, commonest first. */
  rejectedCounts: { kind: RejectionKind; label: string; rows: number }[];
  /** In date order. A given period is listed even without lanes. */
  periods: ShipmentPeriod[];
  /** Busiest first. They come from the rows that had no other fault. */
  places: (PlaceMatch & { rows: number })[];
  /** To be created before the lanes are stored: exactly those that the lanes use. */
  newTerminals: NewTerminal[];
  newCarriers: string[];
  /** Their rows are used all the same. */
  warnings: DistanceWarning[];
  /** The factors applied. */
  factors: LoadFactors;
}

/** A row that has passed every check but those of its places. */
export interface Shipment {
  row: number;
  /** Its cells as JSON, which is far smaller than an array of them. */
  cells: string;
  carrier: string;
  day: Day;
  period: DayRange;
  /** Positions in the list of addresses. */
  origin: number;
  destination: number;
  /** Whole millionths, so that a sum does not depend on the order of the rows. */
  microPallets: number;
  revenue: number | null;
  km: number | null;
}
