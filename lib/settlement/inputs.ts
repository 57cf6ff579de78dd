import {
  RULE_VERSION,
  type Allocation,
  type AllocationRequest,
  type AllocationResult,
  type CostTable,
} from "@/lib/allocation/types";
import type { DayRange } from "@/lib/base/dates";
import { sum, type Money } from "@/lib/base/money";
import type { Rule } from "@/lib/game/rules";
import type { Activity } from "@/lib/network/tariff";
import type { Tariff } from "@/lib/network/types";
import { priceAtTariff } from "./at-tariff";
import type { TourActivity } from "./cost-report";
import type { Exchange } from "./exchange";
import type { TourTerms } from "./orders/tour-terms";
import type { PaymentRoute } from "./payments";
import type { AloneSetting } from "./record";
import { sourceOf, type SourceData } from "./sources";

export const BASES = ["actual", "tariff", "record"] as const;

export type Basis = (typeof BASES)[number];

/** Amounts are minor units written as text, since JSON has no big integers. */
export interface MemberInput {
  code: string;
  reportedCost: string;
  activity: Activity;
  /** Where tours are priced: on orders, and on the record. */
  tourActivity?: TourActivity;
  /** Null unless every one of its lanes or orders states a revenue. */
  revenue: string | null;
  /** True where an estimate stands in for a late report. */
  estimated: boolean;
  /** Where `reportedCost` was converted from another currency. */
  exchange?: Exchange;
}

/** What a split of the planned savings depends on. */
export interface Game {
  currencyDigits: number;
  rule: Rule;
  tariff: Tariff;
  /** Where tours are priced: on orders, and on the record. */
  tourTerms?: TourTerms;
  fixedShares: { code: string; percent: number }[];
  source: SourceData;
}

/** Everything a settlement depends on. It is stored with the settlement, so that it can be recomputed. */
export interface SettlementInputs extends Game {
  period: DayRange;
  revision: number;
  basis: Basis;
  paymentRoute: PaymentRoute;
  members: MemberInput[];
  /** Carried in from corrections of earlier periods, also for carriers that have left since. */
  adjustments: { settlementId: string; code: string; amount: string }[];
  /** In a correction, those who were settled as members before and no longer are. */
  dropped: string[];
  /** Where lanes are settled on the record. */
  alone?: AloneSetting;
}

/** How hard a run works. */
export interface RunSettings {
  timeBudgetSeconds: number;
  exactUpTo: number;
}

const COMPARED: Rule[] = ["wrsm", "proportional", "shapley", "nucleolus", "epm", "aca", "tau"];

export function playersOf({ source }: Game): string[] {
  return sourceOf(source).players(source);
}

/** `table` holds the costs that a table source names by digest. */
export function toRequest(game: Game, table: CostTable | null, settings: RunSettings): AllocationRequest {
  const { source, rule, fixedShares } = game;
  const compare = COMPARED.filter((other) => other !== rule);
  return { rule, compare, fixedShares, ...settings, source: sourceOf(source).toCosts(source, game, table) };
}

/** Reported cost over reported activity at the plain tariff; null where no activity or no cost is reported. */
export function impliedPriceIndex({ members, tariff, ...prices }: SettlementInputs): number | null {
  if (prices.basis === "record") return null;
  const plain = { ...prices, tariff: { ...tariff, priceIndex: "1" } };
  const atTariff: Money = sum(members.map((member) => priceAtTariff(member, plain)));
  const reported = sum(members.map((member) => BigInt(member.reportedCost)));
  return atTariff > 0n ? Number(reported) / Number(atTariff) : null;
}

/** The result of a period in which no one had freight, and which at most settles adjustments. */
export function nothingToSplit(rule: Rule): AllocationResult {
  const allocation: Allocation = {
    ...{
      ruleVersion: RULE_VERSION,
      members: [],
      allianceCost: 0,
      totalSavings: 0,
      everyCoalitionPriced: true,
      costsExact: true,
    },
    splits: [{ rule, savings: [], stability: { status: "stable" }, notices: [] }],
    ...{
      unavailable: [],
      core: { empty: false, epsilon: 0 },
      binding: [],
      notices: ["No member had any freight in this period."],
    },
  };
  return { allocation, priced: { kind: "some", coalitions: [] } };
}
