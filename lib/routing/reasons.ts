import type { OutsourceReason } from "./types";

/** Each completes "It is outsourced because". */
export const OUTSOURCE_REASONS: Record<OutsourceReason, string> = {
  no_truck: "no truck that may take it works in its round",
  too_large: "it has too many pallets or weighs too much for every truck that may take it",
  no_time: "no truck can keep its windows and be back in time, within the driver's hours",
  trucks_busy: "the trucks that could take it for less are all out on other tours",
  cheaper: "that costs less than any way that was found to carry it",
};
