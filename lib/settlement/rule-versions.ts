import type { allocate } from "@/lib/allocation/allocate";
import type { RULE_VERSION } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";
import { drawUp } from "./draw-up";

/** How inputs become a split, and a split becomes money. */
export interface Arithmetic {
  allocate: typeof allocate;
  drawUp: typeof drawUp;
}

/**
 * A settlement is verified and explained by the arithmetic of its own rule version. A change that would give stored
 * inputs other cents raises `RULE_VERSION` and adds an entry. The entries before it must go on giving what they gave.
 */
export const ARITHMETIC: Record<typeof RULE_VERSION, Arithmetic> & Partial<Record<number, Arithmetic>> = {
  // Pages draw up, but never solve, so the engine is loaded only when it is asked for.
  1: { allocate: async (...given) => (await import("@/lib/allocation/allocate")).allocate(...given), drawUp },
};

export function arithmeticOf(ruleVersion: number): Arithmetic {
  const arithmetic = ARITHMETIC[ruleVersion];
  if (!arithmetic) throw new AppError("conflict", `Rule version ${ruleVersion} needs a newer LaneShare`);
  return arithmetic;
}
