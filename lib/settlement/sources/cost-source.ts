import type { z } from "zod";
import type { CoalitionCosts, CostTable } from "@/lib/allocation/types";
import type { DayRange } from "@/lib/base/dates";
import type { Rule } from "@/lib/game/rules";
import type { Lane, Tariff, Terminal } from "@/lib/network/types";
import type { OrderBook, Order } from "@/lib/routing/types";
import type { TourTerms } from "../orders/tour-terms";

export interface Prices {
  tariff: Tariff;
  tourTerms?: TourTerms;
  currencyDigits: number;
}

/** What a what-if changes. */
export interface Changes {
  /** A candidate's lanes, and the terminals it brings. */
  joining: { lanes: Lane[]; terminals: Terminal[] } | null;
  /** A candidate's orders and fleets, and the places that they need. */
  joiningOrders?: Pick<OrderBook, "orders" | "fleets" | "places" | "distances">;
  leaving: string | null;
  point: Pick<Terminal, "code" | "kind" | "owners"> | null;
  tariff: Partial<Tariff>;
  tourTerms?: Partial<TourTerms>;
  rule: Rule | null;
}

/** All that differs between the sources of coalition costs. `Data` is what a settlement stores of its source. */
export interface CostSource<Data> {
  schema: z.ZodType<Data>;
  /** The codes of the members that have freight. */
  players(data: Data): string[];
  /** What the engine is asked. `table` holds costs that are too large to be stored in `data`. */
  toCosts(data: Data, prices: Prices, table: CostTable | null): CoalitionCosts;
  /** The lanes that its costs rest on, or null if they rest on none. */
  lanes(data: Data): Lane[] | null;
  /** Likewise, the orders. */
  orders(data: Data): Order[] | null;
  /** Why the engine would refuse these costs, in words for the admin. */
  faults(data: Data, prices: Prices): string[];
  /** The days on which a member's freight was counted, or null for all of them. */
  ownDays(data: Data, code: string): DayRange | null;
  /** The same data in an order that owes nothing to the order of anyone's rows. */
  sorted(data: Data): Data;
  /** What changed in one member's own freight, in words. */
  memberChanges(before: Data, after: Data, code: string): string[];
  /** What changed for everyone, in words that name no member. */
  commonChanges(before: Data, after: Data): string[];
  /** The terminals that a what-if may name, or why it cannot change lanes, points or their tariff. */
  whatIfScope(data: Data): { terminals: Terminal[] } | { refusal: string };
  withChanges(data: Data, changes: Changes): Data;
}
