import { hasDetours } from "@/lib/network/exchange/routing-model";
import { buildLinkModel, carriersOf, type LinkModel } from "@/lib/network/link-model";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import type { Network } from "@/lib/network/types";
import { allocateLarge } from "./allocate-large";
import { allocateTable } from "./allocate-table";
import { type AllocateOptions, Calculation } from "./calculation";
import { allocateExchange } from "./exchange/allocate-exchange";
import { pointNotices } from "./exchange/notices";
import { DEFAULT_EXACT_UP_TO } from "./limits";
import { NOTICES } from "./notices";
import { priceTable } from "./price-table";
import { checkRequest } from "./request";
import type { AllocationRequest, AllocationResult } from "./types";

export type { AllocateOptions };

const PRICING_FRACTION = 0.8;

async function allocateExactly(
  calculation: Calculation,
  request: AllocationRequest,
  model: LinkModel,
): Promise<AllocationResult> {
  const table = await priceTable(calculation, model, PRICING_FRACTION);
  return {
    allocation: await allocateTable(calculation, request, table, PRICING_FRACTION),
    priced: { kind: "all", table },
  };
}

async function allocateLanes(
  calculation: Calculation,
  request: AllocationRequest,
  network: Network,
): Promise<AllocationResult> {
  checkRequest(request, carriersOf(network));
  const model = buildLinkModel(network);
  const exact = model.members.length <= Math.max(1, request.exactUpTo ?? DEFAULT_EXACT_UP_TO);
  const result = hasDetours(network)
    ? await allocateExchange(calculation, request, network)
    : await (exact ? allocateExactly : allocateLarge)(calculation, request, model);
  const { allocation } = result;
  allocation.notices.push(...pointNotices(network));
  if (model.emptyMetres.includes(Infinity)) allocation.notices.push(NOTICES.missingRoads);
  if (request.withPlan) result.plan ??= planTrucks(network);
  return result;
}

/** Splits an alliance's savings by the requested rules, and judges each split. Shares come back unrounded. */
export async function allocate(request: AllocationRequest, options: AllocateOptions = {}): Promise<AllocationResult> {
  const calculation = new Calculation(options);
  const { source } = request;
  let result: AllocationResult;
  if (source.kind === "lanes") {
    result = await allocateLanes(calculation, request, source.network);
  } else {
    checkRequest(request, source.table.members);
    const allocation = await allocateTable(calculation, request, source.table, 0);
    result = { allocation, priced: { kind: "all", table: source.table } };
  }
  await calculation.reach("Done", 1);
  return result;
}
