import type { AloneCost } from "@/lib/dispatch/route-alone";
import type { Rule } from "@/lib/game/rules";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import type { OrderBook } from "@/lib/routing/types";
import type { RoutingReport } from "./exchange/types";
import type { OrderFindings, StoredTours } from "./orders/types";

// Every amount here is a number of minor units. Costs are whole; savings shares and shortfalls are unrounded.

/** Stored with each settlement. It goes up whenever the same inputs would give another split. */
export const RULE_VERSION = 1;

export interface CostTable {
  /** Sorted by code. */
  members: string[];
  /** `costs[mask]` for each of the 2^n coalitions; the first member is bit 0, and `costs[0]` is 0. */
  costs: Float64Array;
}

/** What each kind of coalition costs consists of. */
export interface SourceContents {
  table: { table: CostTable };
  lanes: { network: Network };
  orders: { book: OrderBook };
}

export type CostsKind = keyof SourceContents;

export type CoalitionCosts<Kind extends CostsKind = CostsKind> = {
  [Each in Kind]: { kind: Each } & SourceContents[Each];
}[Kind];

export interface AllocationRequest {
  source: CoalitionCosts;
  /** The rule that settles. If it cannot run, the request fails at once and says why. */
  rule: Rule;
  /** Rules to show beside it. One that cannot run is listed in `unavailable`. */
  compare?: Rule[];
  /** Percentages by member code, for the `fixed` rule. */
  fixedShares?: { code: string; percent: number }[];
  /** How long a large alliance may search for its proof of stability: 540 unless set. */
  timeBudgetSeconds?: number;
  /** Lanes alliances up to this size have every coalition priced: 16 unless set, at most 20. 0 forces sampling. */
  exactUpTo?: number;
  seed?: number;
  /** What an earlier search found for the very same orders. They are then checked and split, without a search. */
  knownTours?: { tours: StoredTours; seedSpread?: number[] };
  /** Asks for `AllocationResult.plan`. A table of costs has none. */
  withPlan?: boolean;
  /** Asks for `Allocation.savingsByWait`. Only lanes with dates have it. */
  withSavingsByWait?: boolean;
}

/** The whole alliance under one longest wait. Null pools the whole period. */
export interface WaitSavings {
  maxWait: number | null;
  standAloneCost: number;
  allianceCost: number;
  savings: number;
}

export interface Progress {
  /** In plain words, and free of any member's figures. */
  stage: string;
  /** Of the whole run, from 0 to 1. */
  fraction: number;
}

/** A 95% interval. */
export type Interval = [low: number, high: number];

export interface MemberResult {
  code: string;
  standAloneCost: number;
  /** The paper's contribution: the sum of what the member adds to every coalition that holds it. */
  contribution: number;
  weight: number;
  /** Present where contributions were sampled. */
  contributionInterval?: Interval;
  weightInterval?: Interval;
}

export type Stability =
  | { status: "stable" }
  /** `maxShortfall` is the blocking coalition's shortfall. */
  | { status: "unstable"; maxShortfall: number; blockingCoalition: string[] }
  | { status: "unproven"; shortfallBound: number | null };

export interface Split {
  rule: Rule;
  /** In member order. They sum to the total savings. */
  savings: number[];
  /** Present where the split itself was sampled. */
  intervals?: Interval[];
  /** For the nucleolus: whether Kohlberg's independent test confirms it. */
  kohlbergPassed?: boolean;
  stability: Stability;
  notices: string[];
}

export interface Group {
  members: string[];
  /** What the group would save by itself. */
  savings: number;
}

export interface Core {
  /** Null when unknown. */
  empty: boolean | null;
  /** The smallest shortfall that any split must leave; null when unknown. */
  epsilon: number | null;
  /** With an empty core. `exact` is false where it is only the best found. */
  largestStable?: Group & { exact: boolean };
  /**
   * With an empty core: overlapping groups whose claims cannot all be met. No member's weights sum to more than 1,
   * yet the weighted savings exceed the alliance's.
   */
  conflict?: (Group & { weight: number })[];
}

/** Plain JSON, so that a settlement can store it. It has the `OrderFindings` where the costs come from orders. */
export interface Allocation extends Partial<OrderFindings> {
  ruleVersion: number;
  /** The players, sorted by code. */
  members: MemberResult[];
  allianceCost: number;
  totalSavings: number;
  /** Where lanes are settled on the record: each member's freight routed alone, which is its stand-alone cost there. */
  routedAlone?: AloneCost[];
  /** Where the whole period is pooled and some lanes have dates: the total savings if no freight waited. */
  sameDaySavings?: number;
  /** What those are a share of. Without waiting, the members alone cost more too. */
  sameDayStandAloneCost?: number;
  /** If asked for: the waits from 0 to 6, and then the whole period. */
  savingsByWait?: WaitSavings[];
  /** False where only some coalitions were priced, and contributions were sampled. */
  everyCoalitionPriced: boolean;
  /** False where some coalition's cost is only the best found. The verdicts then speak of the costs found. */
  costsExact: boolean;
  /** Present where some lane may change truck. */
  routing?: RoutingReport;
  /** The settling rule's split first. */
  splits: Split[];
  unavailable: { rule: Rule; reason: string }[];
  core: Core;
  /** Groups that the settling split gives just what they would save alone (less epsilon), and no more. */
  binding: Group[];
  /** How many such groups were found. `binding` lists at most the 100 smallest. */
  bindingCount?: number;
  notices: string[];
}

export type PricedCoalitions =
  { kind: "all"; table: CostTable } | { kind: "some"; coalitions: { members: string[]; cost: number }[] };

export interface AllocationResult {
  allocation: Allocation;
  /** The coalition costs that the splits rest on. */
  priced: PricedCoalitions;
  /** It has the allocation's own alliance cost and stand-alone costs. */
  plan?: TruckPlan;
  /** Where the costs come from orders. */
  tours?: StoredTours;
}
