import type { allocate } from "@/lib/allocation/allocate";
import type { StoredTours } from "@/lib/allocation/orders/types";
import type { RULE_VERSION, AllocationRequest, AllocationResult } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";
import { drawUp } from "./draw-up";

/** How inputs become a split, and a split becomes money. */
export interface Arithmetic {
  allocate: typeof allocate;
  /** The split from the tours that were stored, which are checked but not searched for again. */
  splitTours: (request: AllocationRequest, tours: StoredTours) => Promise<AllocationResult>;
  drawUp: typeof drawUp;
}

/**
 * A settlement is verified and explained by the arithmetic of its own rule version. A change that would give stored
 * inputs other cents raises `RULE_VERSION` and adds an entry. The entries before it must go on giving what they gave.
 */
export const ARITHMETIC: Record<typeof RULE_VERSION, Arithmetic> & Partial<Record<number, Arithmetic>> = {
  // Pages draw up, but never solve, so the engine is loaded only when it is asked for.
  1: {
    allocate: async (...given) => (await import("@/lib/allocation/allocate")).allocate(...given),
    splitTours: async (...given) => (await import("./orders/split-tours")).splitTours(...given),
    drawUp,
  },
};

export function arithmeticOf(ruleVersion: number): Arithmetic {
  const arithmetic = ARITHMETIC[ruleVersion];
  if (!arithmetic) throw new AppError("conflict", `Rule version ${ruleVersion} needs a newer LaneShare`);
  return arithmetic;
}
