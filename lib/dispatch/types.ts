import type { Day } from "@/lib/base/dates";
import type { Network } from "@/lib/network/types";
import type { Fleet, Order, OutsourceReason, RoundLength, RoutingTerms, TourStep, WallTime } from "@/lib/routing/types";

// Plain JSON. Places are named by the router's codes for them, and carriers by theirs.

export interface DockHours {
  /** 1 is Monday and 7 is Sunday. */
  days: number[];
  /** As `06:00`. Work at the dock starts between the two. */
  opens: string;
  closes: string;
  /** At an exchange point: freight that changes truck is in by then, and leaves after it. */
  cutOff: string;
}

/** One member's freight: an order, or a lane's pallets of one day. */
export interface DayShipment {
  carrier: string;
  /** Unique among the carrier's freight in a period. */
  reference: string;
  day: Day;
  origin: string;
  destination: string;
  pallets: number;
  /** Where it changes truck, or null to go direct. Absent until that has been chosen. */
  via?: string | null;
  /** Absent for a lane. */
  order?: Order;
}

export const LOAD_LEGS = ["direct", "first", "second"] as const;

export type LoadLeg = (typeof LOAD_LEGS)[number];

/** Some of a shipment's pallets on one truck. */
export interface Cargo {
  carrier: string;
  reference: string;
  leg: LoadLeg;
  pallets: number;
}

/** What is picked up at one stop and delivered at another: an order, or a truckload of one or more members' lanes. */
export interface Haul extends Order {
  cargo: Cargo[];
}

export interface TruckTour {
  /** Set once it has been released. */
  id?: string;
  carrier: string;
  depot: string;
  /** Counts the carrier's trucks at that depot, from 1. */
  truck: number;
  km: number;
  steps: TourStep[];
  hauls: Haul[];
}

export type UntakenReason = OutsourceReason | "declined" | "unplanned";

export interface UntakenHaul extends Haul {
  reason: UntakenReason;
}

/** Every pallet is on one of the tours, or untaken. */
export interface Schedule {
  tours: TruckTour[];
  untaken: UntakenHaul[];
}

/** How lanes become truckloads. */
export interface LaneSetting extends Pick<Network, "terminals" | "tariff" | "lastDays"> {
  /** By terminal. The others keep the usual hours. */
  docks: Record<string, DockHours>;
}

/** One period's freight, and what it may be carried on. */
export interface DispatchBook extends RoutingTerms {
  shipments: DayShipment[];
  fleets: Fleet[];
  /** The hauls whose pickups open in one day, or one week, are planned together. */
  round: Exclude<RoundLength, "all">;
  /** Null where the shipments are orders. */
  lanes: LaneSetting | null;
}

/** What earlier plans have left. */
export interface Standing {
  /** No new tour leaves before this. */
  notBefore: WallTime | null;
  /** They never change, and their cargo is not planned again. */
  fixed: TruckTour[];
  /** They stay as they are, unless their freight has changed or moving them is worth it. */
  offered: TruckTour[];
  /** Tours with other periods' freight, which only keep their trucks busy. */
  busy: TruckTour[];
  /** Cargo that its owner has given to an outside carrier. */
  outsourced: Cargo[];
  /** By carrier, the keys of the cargo that it has turned down. */
  declined: Record<string, string[]>;
}

export const NOTHING_STANDING: Standing = {
  notBefore: null,
  fixed: [],
  offered: [],
  busy: [],
  outsourced: [],
  declined: {},
};
