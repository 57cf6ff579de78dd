import { roundSplit, sum, type Money } from "@/lib/base/money";

export interface MemberPosition {
  code: string;
  /** Zero for a member without freight. */
  standAloneCost: Money;
  /** Its unrounded share of the planned savings, in minor units. */
  plannedShare: number;
  costBorne: Money;
}

export interface BalanceLine {
  code: string;
  standAloneCost: Money;
  plannedShare: Money;
  share: Money;
  netCost: Money;
  costBorne: Money;
  /** Positive receives, negative pays. */
  balance: Money;
}

/** How the realised savings are split: see `shareWeights`. */
export type SavingsOutcome = "as-planned" | "below-plan" | "beyond-plan" | "by-size";

export function outcomeOf(planned: Money, realised: Money): SavingsOutcome {
  if (planned <= 0n || realised <= 0n) return "by-size";
  return realised === planned ? "as-planned" : realised < planned ? "below-plan" : "beyond-plan";
}

/**
 * Up to the plan everyone realises the same fraction of it, which keeps a stable split stable. The plan says
 * nothing about who earned savings beyond it or caused a loss, so those go by stand-alone cost.
 */
function shareWeights(
  positions: readonly MemberPosition[],
  planned: Money,
  realised: Money,
  scalesUp: boolean,
): (number | bigint)[] {
  const outcome = outcomeOf(planned, realised);
  if (outcome === "by-size") return positions.map((position) => position.standAloneCost);
  const beyond = outcome === "beyond-plan" && !scalesUp ? Number(realised - planned) : 0;
  const size = Number(sum(positions.map((position) => position.standAloneCost)));
  return positions.map((position) => position.plannedShare + beyond * (Number(position.standAloneCost) / size));
}

/**
 * Turns a split of the planned savings into shares of what was really saved, and balances that sum to zero. With
 * `scalesUp`, the plan was priced otherwise than the balances and gives only proportions, which hold beyond it too.
 */
export function computeBalances(
  positions: readonly MemberPosition[],
  plannedSavings: Money,
  scalesUp = false,
): BalanceLine[] {
  const realised = sum(positions.map((position) => position.standAloneCost - position.costBorne));
  const split = (total: Money, weights: (number | bigint)[]): Money[] =>
    roundSplit(
      total,
      positions.map(({ code }, index) => ({ code, weight: weights[index] })),
    );
  const plannedShares = split(
    plannedSavings,
    positions.map((position) => position.plannedShare),
  );
  const shares = split(realised, shareWeights(positions, plannedSavings, realised, scalesUp));

  return positions.map(({ code, standAloneCost, costBorne }, index) => {
    const netCost = standAloneCost - shares[index];
    const plannedShare = plannedShares[index];
    return {
      code,
      standAloneCost,
      plannedShare,
      share: shares[index],
      netCost,
      costBorne,
      balance: costBorne - netCost,
    };
  });
}
