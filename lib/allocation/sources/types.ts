import type { Calculation } from "../calculation";
import type { AllocationRequest, AllocationResult, CoalitionCosts, CostsKind } from "../types";

/** How the engine handles one kind of coalition costs. */
export interface SourceSolver<Kind extends CostsKind> {
  /** Their codes, sorted. */
  players: (source: CoalitionCosts<Kind>) => string[];
  /** The request has passed `checkRequest`. */
  allocate: (
    calculation: Calculation,
    request: AllocationRequest,
    source: CoalitionCosts<Kind>,
  ) => Promise<AllocationResult>;
}
