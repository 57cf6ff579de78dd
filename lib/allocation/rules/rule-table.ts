import { passesKohlberg } from "@/lib/game/kohlberg";
import { shapleyValue } from "@/lib/game/marginals";
import { nucleolus } from "@/lib/game/nucleolus";
import { type Rule, RULE_NAMES } from "@/lib/game/rules";
import { tauValue } from "@/lib/game/tau";
import { NOTICES } from "../notices";
import { byCostAvoided, byFixedShares, byStandAloneCost } from "./proportions";
import type { Basics, Proposal, RuleEntry, TablePath, Weighting } from "./types";

type Solvers = Omit<RuleEntry, "name">;

function proportion(split: (basics: Basics) => Proposal): Solvers {
  return { table: split, sampled: { large: (path) => path.examine(split(path)), exchange: split } };
}

function evenRatios(weighting: Weighting): Solvers {
  return {
    table: (path) => path.equalRatios(weighting),
    sampled: { large: (path) => path.equalRatios(weighting), exchange: (path) => path.equalRatios(weighting) },
  };
}

function testedNucleolus({ highs, game, coreEmpty }: TablePath): Proposal {
  const savings = nucleolus(highs, game);
  const kohlbergPassed = passesKohlberg(highs, game, savings);
  const notices = [...(coreEmpty ? [NOTICES.emptyCore] : []), ...(kohlbergPassed ? [] : [NOTICES.kohlbergFailed])];
  return { savings, kohlbergPassed, notices };
}

/** HiGHS comes with the path, so importing this table loads no solver. */
export const RULE_TABLE: Record<Rule, RuleEntry> = {
  wrsm: { name: RULE_NAMES.wrsm, ...evenRatios("weighted") },
  epm: { name: RULE_NAMES.epm, ...evenRatios("equal") },
  proportional: { name: RULE_NAMES.proportional, ...proportion(byStandAloneCost) },
  aca: { name: RULE_NAMES.aca, ...proportion(byCostAvoided) },
  fixed: { name: RULE_NAMES.fixed, ...proportion(byFixedShares) },
  shapley: {
    name: RULE_NAMES.shapley,
    table: ({ game }) => ({ savings: shapleyValue(game), notices: [] }),
    sampled: {
      large: async (path) => path.examine(await path.sampleShapley()),
      exchange: (path) => path.sampleShapley(),
    },
  },
  nucleolus: { name: RULE_NAMES.nucleolus, table: testedNucleolus, sampled: null },
  tau: { name: RULE_NAMES.tau, table: ({ game }) => ({ savings: tauValue(game), notices: [] }), sampled: null },
};
