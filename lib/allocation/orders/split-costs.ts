import { AppError } from "@/lib/base/errors";
import { loadSolver } from "@/lib/game/highs";
import { range } from "@/lib/game/vectors";
import type { OrderBook } from "@/lib/routing/types";
import { allocateTable } from "../allocate-table";
import { type AllocateOptions, Calculation } from "../calculation";
import { checkCost, checkRequest, checkStandAloneCosts } from "../request";
import type { AllocationRequest, AllocationResult } from "../types";
import { GroupCosts, groupMask } from "./group-costs";
import { routesEveryGroup } from "./limits";
import { ORDER_NOTICES } from "./notices";
import { someGroupsOnOrders } from "./some-groups";
import { type CheckedCosts, carriersWithOrders } from "./stored-tours";

/** Progress goes on from `from`. */
export async function splitGroupCosts(
  calculation: Calculation,
  request: AllocationRequest,
  costs: GroupCosts,
  from: number,
): Promise<AllocationResult> {
  const { codes } = costs;
  checkStandAloneCosts(codes, costs.standAlone);
  costs.costs.forEach((cost) => checkCost(cost));
  if (!routesEveryGroup(codes.length, request.exactUpTo)) {
    await calculation.reach("Splitting the savings", from);
    const notice = ORDER_NOTICES.someGroups(costs.costs.size);
    return someGroupsOnOrders(await loadSolver(), request, codes.length).split(costs, { notice });
  }
  const table = { members: codes, costs: Float64Array.from(range(2 ** codes.length), (group) => costs.cost(group)) };
  return { allocation: await allocateTable(calculation, request, table, from), priced: { kind: "all", table } };
}

/** The allocation that follows from checked tours, with all that they tell. */
export async function concludeFrom(
  calculation: Calculation,
  request: AllocationRequest,
  book: OrderBook,
  { groups, workloads }: CheckedCosts,
  from: number,
): Promise<AllocationResult> {
  const codes = carriersWithOrders(book);
  const costs = new Map(
    groups.map(({ members, cost }) => [groupMask(members.map((code) => codes.indexOf(code))), cost]),
  );
  const { allocation, priced } = await splitGroupCosts(calculation, request, new GroupCosts(codes, costs), from);
  const notices = [
    ...allocation.notices,
    ORDER_NOTICES.heuristic,
    ...(book.fleets.some(({ carrier }) => !codes.includes(carrier)) ? [ORDER_NOTICES.idleFleet] : []),
    ...(workloads.some(({ outsourced }) => outsourced > 0) ? [ORDER_NOTICES.outsourced] : []),
  ];
  return { allocation: { ...allocation, costsExact: false, groups, workloads, notices }, priced };
}

/**
 * Works the split out again from what `checkStoredTours` found, without any search. With the request that `allocate`
 * had, it gives the same allocation to the last bit, but for `seedSpread`.
 */
export async function splitCheckedCosts(
  request: AllocationRequest,
  checked: CheckedCosts,
  options: AllocateOptions = {},
): Promise<AllocationResult> {
  const { source } = request;
  if (source.kind !== "orders") throw new Error("Only costs from orders come with tours");
  if (checked.faults.length > 0) {
    const problems = checked.faults.map((cause) => ({ cause }));
    throw new AppError("conflict", "The stored tours do not fit the orders.", problems);
  }
  checkRequest(request, carriersWithOrders(source.book));
  return concludeFrom(new Calculation(options), request, source.book, checked, 0);
}
