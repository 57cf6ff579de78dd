import type { Day } from "@/lib/base/dates";

// Plain JSON. Costs and savings are whole minor units, km have up to 3 decimals and pallets up to 2.
// Terminals and carriers are named by their codes.

export interface Stretch {
  origin: string;
  destination: string;
  /** Of one run. */
  km: number;
}

export interface Leg extends Stretch {
  loaded: boolean;
  /** Over all runs of the round trip. */
  pallets: number;
}

/** Each leg starts where the one before it ends, and the last ends where the first starts. The first is loaded. */
export interface RoundTrip {
  carrier: string;
  /** How often it runs in the period. */
  count: number;
  legs: Leg[];
  /** Of one run. */
  km: number;
  /** Of all its runs. */
  cost: number;
  /** It does not end where it starts. It is part of a round trip on whose days no one carrier is a member throughout. */
  oneWay?: true;
}

/** The pallets that an owner moves from truck to truck at its point. */
export interface Handling {
  terminal: string;
  carrier: string;
  pallets: number;
  cost: number;
}

/** What a carrier is to run: the sums of its round trips and its handling. */
export interface Workload {
  loadedKm: number;
  emptyKm: number;
  palletsCrossDocked: number;
  cost: number;
}

// A month of a large alliance has tens of thousands of these two, so they are tuples. The date is null for undated rows.

/** The day on which some of a lane's pallets leave, and who takes them. */
export type Pickup = [date: Day | null, carrier: string, pallets: number];

/** One carrier's trucks on one link and day, with their total pallets. */
export type TruckDay = [date: Day | null, trucks: number, pallets: number];

export interface LinkDays extends Stretch {
  /** In date order, null last. */
  days: TruckDay[];
}

export interface LaneLeg extends Stretch {
  /** The pallets add up to the lane's. */
  carriedBy: { carrier: string; pallets: number }[];
  /** The same by day, where the terms have a longest wait. In date order, null last. */
  days?: Pickup[];
}

/** A carrier's dated rows on one link are one lane. */
export interface LaneRoute {
  origin: string;
  destination: string;
  trips: number;
  /** Full trucks where the lane left them blank. */
  pallets: number;
  /** Where it changes truck. Null where it goes direct, in one leg. */
  via: string | null;
  legs: LaneLeg[];
}

export interface EmptyRun extends Stretch {
  trucks: number;
}

export interface LoadedLink extends EmptyRun {
  pallets: number;
}

/** What a map draws. */
export interface Picture {
  links: LoadedLink[];
  emptyRuns: EmptyRun[];
}

/** `pooling + backhauls + crossDocking = total`. */
export interface SavingsMix {
  total: number;
  pooling: number;
  backhauls: number;
  crossDocking: number;
}

export interface Traffic {
  loadedKm: number;
  emptyKm: number;
  /** Loaded departures. A member's part of shared trucks can be a fraction. */
  trucks: number;
  palletKm: number;
  /** Pallet-km over what the loaded km could hold, from 0 to 1. */
  fill: number;
}

/** Where the savings come from, for the alliance or for one member's freight. */
export interface Explanation {
  /** A member's total is what is saved on its freight, not its share. It can be 0. */
  savings: SavingsMix;
  alone: Traffic;
  together: Traffic;
}

export interface MemberPlan {
  code: string;
  standAloneCost: number;
  workload: Workload;
  /** Its own freight. */
  lanes: LaneRoute[];
  /** What it would drive by itself, using its own points. */
  alone: Picture;
  explanation: Explanation;
  /** The loaded trucks that it drives, where the terms have a longest wait. Empty runs have no dates. */
  departures?: LinkDays[];
}

/** The whole plan holds every member's figures. A carrier may see only what `planForCarrier` cuts from it. */
export interface TruckPlan {
  /** The sum of the round trips and the handling. */
  allianceCost: number;
  /** The sum of the members' stand-alone costs. */
  standAloneCost: number;
  /** By carrier, the costliest first. */
  roundTrips: RoundTrip[];
  handling: Handling[];
  /** The carriers with freight, sorted by code. */
  members: MemberPlan[];
  together: Picture;
  explanation: Explanation;
}

/** One carrier's own part of a plan. */
export interface CarrierPlan extends MemberPlan {
  roundTrips: RoundTrip[];
  handling: Handling[];
  /** Its own round trips. */
  together: Picture;
  /** The alliance's totals. */
  alliance: Explanation;
}
