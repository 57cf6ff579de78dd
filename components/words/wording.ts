import { RULE_NAMES, type Rule } from "@/lib/game/rules";
import { range } from "@/lib/game/vectors";
import { type TerminalKind, LONGEST_WAIT } from "@/lib/network/types";
import type { DriverHours } from "@/lib/routing/types";
import type { ReportState } from "@/lib/server/periods/reports/find-report";
import type { Basis } from "@/lib/settlement/inputs";
import { waitName } from "@/lib/settlement/pooling";
import { SOURCE_KINDS, SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import type { Option } from "../form/fields";

export const RULE_EXPLANATIONS: Record<Rule, string> = {
  wrsm: "Everyone saves a similar percentage, and more for those who add more to the alliance. The gaps grow where a group would otherwise do better by leaving.",
  proportional:
    "Everyone saves the same percentage of its stand-alone cost, whatever it adds. A group may be better off leaving.",
  shapley:
    "Each member gets what it adds to the savings, on average over every order in which the members could have joined.",
  nucleolus: "The group with the most reason to leave is made as well off as possible, then the next, and so on.",
  epm: "Everyone saves as nearly the same percentage as is possible without any group doing better by leaving.",
  aca: "Each member shares in proportion to the savings that the alliance would lose without it.",
  tau: "Each member gets the same step from the least it could insist on towards the most it could ask for.",
  fixed: "Each member gets the percentage of the savings that was negotiated for it.",
};

export const BASIS_EXPLANATIONS: Record<Basis, string> = {
  actual: "Each member is credited with the costs it reports.",
  tariff:
    "Each member is credited with its reported distance and pallets at the tariff, so it keeps its own efficiency.",
  record:
    "Each member is credited with the tours it is confirmed to have run, at the tariff, and with its approved claims. Its freight is its confirmed loads.",
};

export const HOURS_EXPLANATIONS: Record<DriverHours, string> = {
  eu: "A break of 45 minutes after 4.5 hours of driving, and a rest of 11 hours after 9 of driving or 13 in all.",
  us: "A break of 30 minutes after 8 hours of driving, and a rest of 10 hours after 11 of driving or 14 in all.",
  none: "Tours are planned without breaks or rests.",
};

export const SOURCE_OPTIONS: Option[] = SOURCE_KINDS.map((kind) => [kind, SOURCE_TRAITS[kind].option]);

/** A report that its carrier still has to hand in. */
export function isDue(state: ReportState): boolean {
  return state !== "submitted" && state !== "approved";
}

export const KIND_EXPLANATIONS: Record<TerminalKind, string> = {
  terminal: "Freight only starts or ends here.",
  switch: "Its one owner's own freight may change truck here.",
  exchange: "Any member's freight may change truck here. It has one owner.",
  shared: "Any member's freight may change truck here. It has several owners.",
};

export const SOURCES_OF_SAVINGS = {
  pooling: ["Pooling", "Freight on the same lane shares trucks."],
  backhauls: ["Backhauls", "A truck that would go home empty takes another member's freight."],
  crossDocking: ["Cross-docking", "Freight changes truck at an exchange point, to fill trucks that run anyway."],
} as const;

export function fullRuleName(rule: Rule): string {
  return rule === "wrsm" ? "Weighted Relative Savings Model (WRSM)" : RULE_NAMES[rule];
}

export const WAIT_OPTIONS: Option[] = range(LONGEST_WAIT + 1).map((days) => [String(days), waitName(days)]);
