import { ClaimPool, toleranceOf } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { loadSolver } from "@/lib/game/highs";
import { type LeastCore, leastCore, tableSeparation } from "@/lib/game/least-core";
import { contributions, weightsFrom } from "@/lib/game/marginals";
import { RULE_NAMES } from "@/lib/game/rules";
import { claimsAt, worstClaims } from "@/lib/game/shortfalls";
import { largestStable } from "@/lib/game/sub-alliance";
import { lastContributions, savingsGame, type TableGame } from "@/lib/game/table-game";
import type { Calculation } from "./calculation";
import { blockedBy, coreOfLoss, describeCore, groupOf, MOST_BINDING_GROUPS } from "./groups";
import { EXACT_SUB_ALLIANCE_MEMBERS } from "./limits";
import { NOTICES } from "./notices";
import { checkTable, rulesOf } from "./request";
import { applyOnTable, splitByEachRule } from "./rules/apply-rules";
import type { TablePath } from "./rules/types";
import { type Allocation, type AllocationRequest, type CostTable, RULE_VERSION } from "./types";

/** How many groups of each size the search for a stable sub-alliance follows up. Each costs 2^n steps. */
function searchBreadth(size: number): number {
  return size <= EXACT_SUB_ALLIANCE_MEMBERS ? Infinity : Math.max(2, Math.min(32, 2 ** (21 - size)));
}

/** Allocates with every coalition's cost at hand. Progress goes on from `from`. */
export async function allocateTable(
  calculation: Calculation,
  request: AllocationRequest,
  table: CostTable,
  from: number,
  remarksOn: (game: TableGame) => string[] = () => [],
): Promise<Allocation> {
  const { members, costs } = table;
  const steps = rulesOf(request).length + 2;
  const reach = (stage: string, step: number): Promise<void> =>
    calculation.reach(stage, from + ((1 - from) * step) / steps);

  await reach("Checking whether a stable split exists", 0);
  checkTable(table);
  const highs = await loadSolver();
  const game = savingsGame(costs);
  const standAlone = members.map((_, member) => costs[1 << member]);
  const added = contributions(game);
  const weights = weightsFrom(added);
  const pool = new ClaimPool(game.size);
  const least: LeastCore =
    game.size > 1 && game.total >= 0
      ? leastCore(highs, game, pool, tableSeparation(game))
      : { epsilon: 0, empty: game.total < 0, conflict: [] };
  const core = game.total < 0 ? coreOfLoss(members) : describeCore(members, least);

  const path: TablePath = {
    ...{ members, standAlone, total: game.total, lastContributions: lastContributions(game) },
    ...{ fixedShares: request.fixedShares, highs, game, coreEmpty: least.empty },
    equalRatios: (weighting) => {
      const weighted = weighting === "weighted";
      const bases = standAlone.map((cost, member) => (weighted && weights ? cost / weights[member] : cost));
      return {
        savings: equalRatios(highs, game, pool, least.epsilon, bases, tableSeparation(game)),
        notices: [...(least.empty ? [NOTICES.emptyCore] : []), ...(weighted && !weights ? [NOTICES.equalWeights] : [])],
      };
    },
  };
  const { splits, unavailable } = await splitByEachRule(request, async (rule, position) => {
    await reach(`Splitting the savings: ${RULE_NAMES[rule]}`, position + 1);
    const proposal = applyOnTable(rule, path);
    const [worst] = worstClaims(game, proposal.savings, toleranceOf(game), 1);
    return { rule, ...proposal, stability: worst ? blockedBy(members, worst, proposal.savings) : { status: "stable" } };
  });

  if (core.empty) {
    await reach("Looking for the largest group that can stay together", steps - 1);
    const group = largestStable(highs, game, searchBreadth(game.size));
    core.largestStable = { ...groupOf(members, group), exact: game.size <= EXACT_SUB_ALLIANCE_MEMBERS };
  }
  const binding = claimsAt(game, splits[0].savings, core.epsilon ?? 0, MOST_BINDING_GROUPS);

  return {
    ruleVersion: RULE_VERSION,
    members: members.map((code, member) => ({
      code,
      standAloneCost: standAlone[member],
      contribution: added[member],
      weight: weights?.[member] ?? 1,
    })),
    allianceCost: costs[costs.length - 1],
    totalSavings: game.total,
    everyCoalitionPriced: true,
    costsExact: true,
    splits,
    unavailable,
    core,
    binding: binding.claims.map((claim) => groupOf(members, claim)),
    bindingCount: binding.count,
    notices: remarksOn(game),
  };
}
