import { hasDetours } from "@/lib/network/exchange/routing-model";
import { buildLinkModel, carriersOf, type LinkModel } from "@/lib/network/link-model";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import type { Network } from "@/lib/network/types";
import { allocateLarge } from "../../allocate-large";
import { allocateTable } from "../../allocate-table";
import type { Calculation } from "../../calculation";
import { allocateExchange } from "../../exchange/allocate-exchange";
import { pointNotices } from "../../exchange/notices";
import { DEFAULT_EXACT_UP_TO } from "../../limits";
import { NOTICES } from "../../notices";
import { priceTable } from "../../price-table";
import type { Allocation, AllocationRequest, AllocationResult } from "../../types";
import type { SourceSolver } from "../types";
import { savingsAtEveryWait, savingsAtWait } from "./savings-by-wait";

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

/** Says what the result assumes of the days, and sets other waits beside it. */
async function compareWaits(
  calculation: Calculation,
  request: AllocationRequest,
  network: Network,
  allocation: Allocation,
): Promise<void> {
  const { allianceCost, totalSavings: savings, notices } = allocation;
  const maxWait = network.tariff.maxWait ?? null;
  const dated = network.lanes.filter(({ date }) => date !== undefined).length;
  if (maxWait !== null && dated < network.lanes.length) notices.push(NOTICES.undatedRows);
  if (dated === 0) return;

  const known = [{ maxWait, standAloneCost: allianceCost + savings, allianceCost, savings }];
  if (maxWait === null) {
    known.push(await savingsAtWait(calculation, network, 0));
    allocation.sameDaySavings = known[1].savings;
    allocation.sameDayStandAloneCost = known[1].standAloneCost;
  }
  if (request.withSavingsByWait) allocation.savingsByWait = await savingsAtEveryWait(calculation, network, known);
}

async function allocateLanes(
  calculation: Calculation,
  request: AllocationRequest,
  network: Network,
): Promise<AllocationResult> {
  const model = buildLinkModel(network);
  const exact = model.members.length <= Math.max(1, request.exactUpTo ?? DEFAULT_EXACT_UP_TO);
  const result = hasDetours(network)
    ? await allocateExchange(calculation, request, network)
    : await (exact ? allocateExactly : allocateLarge)(calculation, request, model);
  const { allocation } = result;
  allocation.notices.push(...pointNotices(network));
  const [gap, { terminals }] = [model.emptyMetres.indexOf(Infinity), model];
  if (gap >= 0)
    allocation.notices.push(
      `${NOTICES.missingRoads} One such pair is ${terminals[Math.floor(gap / terminals.length)]} and ${terminals[gap % terminals.length]}.`,
    );
  if (model.timing?.stays.size) allocation.notices.push(NOTICES.memberDays);
  await compareWaits(calculation, request, network, allocation);
  if (request.withPlan) result.plan ??= planTrucks(network);
  return result;
}

export const LANES_SOLVER: SourceSolver<"lanes"> = {
  players: ({ network }) => carriersOf(network),
  allocate: (calculation, request, { network }) => allocateLanes(calculation, request, network),
};
