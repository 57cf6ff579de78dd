import type { Day } from "@/lib/base/dates";
import type { GroupTours, TourTask } from "@/lib/routing/plan-groups";

/** A row of the paper's Table 1. */
export interface RoutedGroup {
  members: string[];
  orders: number;
  /** Its tours, in all rounds together. */
  trucks: number;
  /** Whole minor units. */
  cost: number;
}

/** What a member does in the alliance's plan. The costs of all members add up to the alliance's. */
export interface TourWorkload {
  code: string;
  tours: number;
  km: number;
  /** Its own orders that no truck of the alliance takes. */
  outsourced: number;
  /** Of its tours and its outsourced orders, in whole minor units. */
  cost: number;
}

/** What an allocation from orders tells besides the split. */
export interface OrderFindings {
  /** Every group that was priced, the smallest first. */
  groups: RoutedGroup[];
  /** In member order. */
  workloads: TourWorkload[];
  /**
   * In member order and minor units: how far apart the member's share lies in two searches with seeds of their own,
   * and in the result, which takes the best of both. It is missing where the split was only worked out again.
   */
  seedSpread?: number[];
}

/** The tours behind every cost, as plain JSON. They mean something only beside the book that they were planned for. */
export interface StoredTours {
  /** A tour is its fleet and then the order at each stop, as positions in the round, in base 36 and joined by dots. */
  rounds: { day: Day; tours: string[] }[];
  /** For each round, the positions of the group's tours there. Its other orders are outsourced. */
  groups: { members: string[]; tours: number[][] }[];
}

export interface TourUnit extends TourTask {
  kind: "tours";
}

export interface TourUnitResult {
  kind: "tours";
  found: GroupTours[];
}
