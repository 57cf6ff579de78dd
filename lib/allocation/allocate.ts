import { type AllocateOptions, Calculation } from "./calculation";
import { ORDERS_SOLVER } from "./orders/solver";
import { checkRequest } from "./request";
import { LANES_SOLVER } from "./sources/lanes/solver";
import { TABLE_SOLVER } from "./sources/table/solver";
import type { SourceSolver } from "./sources/types";
import type { AllocationRequest, AllocationResult, CoalitionCosts, CostsKind } from "./types";

export type { AllocateOptions };

const SOURCE_SOLVERS: { [Kind in CostsKind]: SourceSolver<Kind> } = {
  table: TABLE_SOLVER,
  lanes: LANES_SOLVER,
  orders: ORDERS_SOLVER,
};

function solve<Kind extends CostsKind>(
  calculation: Calculation,
  request: AllocationRequest,
  source: CoalitionCosts<Kind>,
): Promise<AllocationResult> {
  const solver: SourceSolver<Kind> = SOURCE_SOLVERS[source.kind];
  checkRequest(request, solver.players(source));
  return solver.allocate(calculation, request, source);
}

/** Splits an alliance's savings by the requested rules, and judges each split. Shares come back unrounded. */
export async function allocate(request: AllocationRequest, options: AllocateOptions = {}): Promise<AllocationResult> {
  const calculation = new Calculation(options);
  const result = await solve(calculation, request, request.source);
  await calculation.reach("Done", 1);
  return result;
}
