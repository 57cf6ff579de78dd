import { OUTSOURCE_REASONS } from "@/lib/routing/reasons";
import type { UntakenReason } from "./types";

export const TOUR_STATES = ["offered", "accepted", "started", "run", "declined", "withdrawn"] as const;

export type TourState = (typeof TOUR_STATES)[number];

export const TOUR_STATE_NAMES: Record<TourState, string> = {
  offered: "Offered",
  accepted: "Accepted",
  started: "On the road",
  run: "Run",
  declined: "Declined",
  withdrawn: "Withdrawn",
};

/** Those that are still to be run or recorded, and with `run` those that hold a truck. */
export const UNFINISHED: TourState[] = ["offered", "accepted", "started"];
export const ON_A_TRUCK: TourState[] = [...UNFINISHED, "run"];

export const LOAD_STATES = ["planned", "recorded", "objected", "confirmed"] as const;

export type LoadState = (typeof LOAD_STATES)[number];

/** Each completes "No truck takes it, because". */
export const UNTAKEN_REASONS: Record<UntakenReason, string> = {
  no_truck: "no truck that may take it works on those days",
  too_large: OUTSOURCE_REASONS.too_large,
  no_time: OUTSOURCE_REASONS.no_time,
  trucks_busy: "the trucks that could take it are all out on other tours",
  cheaper: "an outside carrier costs less than any tour that was found",
  declined: "its tour was given up, and no other has been found yet",
  unplanned: "its day passed without a released plan",
};
