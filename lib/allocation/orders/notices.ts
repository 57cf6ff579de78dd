import { MAX_ORDERS_TABLE_MEMBERS } from "./limits";

/** Members may read these, so they hold no amounts and name no one. */
export const ORDER_NOTICES = {
  heuristic:
    "Each group's cost is that of the best tours that a search found, which are not proven the cheapest. The stability verdict speaks of the costs found: cheaper tours for a group could change it.",
  idleFleet: "A carrier that has trucks but no orders takes no part in this period, so its trucks were not used.",
  outsourced: "Some orders are outsourced in the alliance's plan, and count at the tariff's price for that.",
  someGroups: (count: number): string =>
    `From orders, every group is priced only in alliances of up to ${MAX_ORDERS_TABLE_MEMBERS} members. The stability verdict covers only the ${count.toLocaleString("en-US")} groups that were priced: each member alone, all members but one, a sample, and those met in a search for a group that would leave.`,
} as const;
