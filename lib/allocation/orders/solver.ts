import { isAppError } from "@/lib/base/errors";
import { loadSolver } from "@/lib/game/highs";
import { range } from "@/lib/game/vectors";
import type { OrderBook } from "@/lib/routing/types";
import { Calculation } from "../calculation";
import { searchForLeavers } from "../exchange/explore";
import type { ProgressSpan } from "../exchange/router";
import { checkCost, checkStandAloneCosts } from "../request";
import type { SourceSolver } from "../sources/types";
import type { AllocationRequest, AllocationResult } from "../types";
import { TRIALS } from "./effort";
import { GroupCosts, groupMask } from "./group-costs";
import { GroupPlanner } from "./group-planner";
import { routesEveryGroup } from "./limits";
import { someGroupsOnOrders } from "./some-groups";
import { concludeFrom, splitGroupCosts } from "./split-costs";
import { checkStoredTours, carriersWithOrders, storeTours } from "./stored-tours";

/** Where each step ends on the progress bar. */
const [ALONE, FOUNDED, SAMPLED, BETWEEN, SEARCHED, MERGED_AT, CHECKED] = [0.2, 0.26, 0.5, 0.62, 0.92, 0.96, 0.98];
const LEAVER_ROUNDS = 3;
/** About so many groups for each member are priced where not all are. */
const GROUPS_A_MEMBER = 24;

function trialCosts(planner: GroupPlanner, trial: number): Map<number, number> {
  return new Map([...planner.planned].map((group) => [group, planner.cost(trial, group)]));
}

/** Prices a sample of groups, and then those that come closest to leaving the settling rule's split. */
async function priceSome(request: AllocationRequest, planner: GroupPlanner, codes: string[]): Promise<void> {
  const some = someGroupsOnOrders(await loadSolver(), request, codes.length);
  const known = new Map<number, number>();
  const costs = new GroupCosts(codes, known);
  const price = async (groups: readonly number[][], span: ProgressSpan): Promise<void> => {
    const fresh = groups.map(groupMask).filter((group) => group !== 0 && !planner.planned.has(group));
    await planner.search(fresh, "between", span);
    for (const group of planner.planned) {
      known.set(group, Math.min(...range(TRIALS).map((trial) => planner.cost(trial, group))));
    }
  };
  await price([...some.allButOne, ...some.sampled], ["Estimating each member's contribution", FOUNDED, SAMPLED]);
  await searchForLeavers(
    { standAlone: costs.standAlone, savings: (members) => costs.savings(members), game: () => costs.game(), price },
    () => some.propose(request.rule, costs).savings,
    LEAVER_ROUNDS,
    ["Looking for groups that would leave", SAMPLED, BETWEEN],
  );
}

/** The shares that each trial alone would give. One whose costs the rule cannot split has none. */
async function trialShares(request: AllocationRequest, planner: GroupPlanner, codes: string[]): Promise<number[][]> {
  const shares: number[][] = [];
  for (const trial of range(TRIALS)) {
    const costs = new GroupCosts(codes, trialCosts(planner, trial));
    try {
      const { allocation } = await splitGroupCosts(new Calculation({}), { ...request, compare: [] }, costs, 0);
      shares.push(allocation.splits[0].savings);
    } catch (error) {
      if (!isAppError(error)) throw error;
    }
  }
  return shares;
}

async function allocateOrders(
  calculation: Calculation,
  request: AllocationRequest,
  book: OrderBook,
): Promise<AllocationResult> {
  const codes = carriersWithOrders(book);
  const everyGroup = routesEveryGroup(codes.length, request.exactUpTo);
  const expected = everyGroup ? 2 ** codes.length - codes.length - 2 : GROUPS_A_MEMBER * codes.length;
  const parties = codes.map((code) => [code]);
  const planner = new GroupPlanner(calculation, book, parties, request.seed ?? 1, expected);
  const [singles, { everyone }] = [codes.map((_, member) => 1 << member), planner];

  await planner.search(singles, "alone", ["Routing each member's orders", 0, ALONE]);
  const standAlone = singles.map((group) => planner.cost(0, group));
  checkStandAloneCosts(codes, standAlone);
  if (codes.length > 1) {
    await planner.search([everyone], "sketch", ["Routing the alliance's orders", ALONE, FOUNDED]);
    checkCost(planner.cost(0, everyone));
    if (everyGroup) {
      const between = range(everyone).filter((group) => group > 0 && !planner.planned.has(group));
      await planner.search(between, "between", ["Routing each group's orders", FOUNDED, BETWEEN]);
    } else {
      await priceSome(request, planner, codes);
    }
    await planner.search([everyone], "alliance", ["Improving the alliance's tours", BETWEEN, SEARCHED]);
  }
  await planner.merge(["Picking each group's cheapest tours", SEARCHED, MERGED_AT]);

  // The costs that are split are the checker's, so that they are what `verify` will find.
  await calculation.reach("Checking every tour", MERGED_AT);
  const tours = storeTours(planner.ledgers, planner.planned);
  const checked = checkStoredTours(book, tours);
  if (checked.faults.length > 0) throw new Error(`The tours failed their own check. ${checked.faults[0]}`);
  const { allocation, priced } = await concludeFrom(calculation, request, book, checked, CHECKED);
  const splits = [allocation.splits[0].savings, ...(await trialShares(request, planner, codes))];
  const seedSpread = codes.map((_, member) => {
    const shares = splits.map((savings) => savings[member]);
    return Math.max(...shares) - Math.min(...shares);
  });
  return { allocation: { ...allocation, seedSpread }, priced, tours };
}

/** Null if there are none, or today's checker does not pass them. */
async function splitKnownTours(
  calculation: Calculation,
  request: AllocationRequest,
  book: OrderBook,
): Promise<AllocationResult | null> {
  if (!request.knownTours) return null;
  const { tours, seedSpread } = request.knownTours;
  await calculation.reach("Checking every tour", 0);
  const checked = checkStoredTours(book, tours);
  if (checked.faults.length > 0) return null;
  const { allocation, priced } = await concludeFrom(calculation, request, book, checked, 0);
  return { allocation: { ...allocation, seedSpread }, priced, tours };
}

export const ORDERS_SOLVER: SourceSolver<"orders"> = {
  players: ({ book }) => carriersWithOrders(book),
  allocate: async (calculation, request, { book }) =>
    (await splitKnownTours(calculation, request, book)) ?? allocateOrders(calculation, request, book),
};
