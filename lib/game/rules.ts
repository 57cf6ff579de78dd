export const RULES = ["wrsm", "proportional", "shapley", "nucleolus", "epm", "aca", "tau", "fixed"] as const;

export type Rule = (typeof RULES)[number];

export const RULE_NAMES: Record<Rule, string> = {
  wrsm: "WRSM",
  proportional: "Proportional",
  shapley: "Shapley",
  nucleolus: "Nucleolus",
  epm: "Equal profit",
  aca: "Cost avoided",
  tau: "Tau-value",
  fixed: "Fixed shares",
};
