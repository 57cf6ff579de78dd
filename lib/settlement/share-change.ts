import { divideRounded, type Money } from "@/lib/base/money";
import type { BalanceLine } from "./balances";

type Figures = Pick<BalanceLine, "standAloneCost" | "plannedShare" | "share">;

export interface ShareChange {
  /** From having more or less freight, at the earlier rate of saving. */
  volume: Money;
  /** From the plan giving it another percentage. */
  rate: Money;
  /** From the alliance realising more or less of its plan. */
  realisation: Money;
}

/** Why a share differs from an earlier one. The three parts sum to the difference. Null without an earlier plan. */
export function explainChange(before: Figures, now: Figures): ShareChange | null {
  if (before.standAloneCost <= 0n || before.plannedShare <= 0n) return null;
  const atOldRate = divideRounded(before.share * now.standAloneCost, before.standAloneCost);
  const atOldRealisation = divideRounded(before.share * now.plannedShare, before.plannedShare);
  return {
    volume: atOldRate - before.share,
    rate: atOldRealisation - atOldRate,
    realisation: now.share - atOldRealisation,
  };
}
