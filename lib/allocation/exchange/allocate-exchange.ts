import { AppError } from "@/lib/base/errors";
import { range } from "@/lib/game/vectors";
import type { Routed } from "@/lib/network/exchange/route-groups";
import { planRouting } from "@/lib/network/plan/plan-trucks";
import type { Network } from "@/lib/network/types";
import { allocateTable } from "../allocate-table";
import type { Calculation } from "../calculation";
import { checkCost, checkStandAloneCosts } from "../request";
import type { AllocationRequest, AllocationResult } from "../types";
import { allocateSome } from "./allocate-some";
import { hasTable, tableObstacle } from "./effort";
import { EXCHANGE_NOTICES } from "./notices";
import { routeTable } from "./route-table";
import { type Foundation, Router } from "./router";
import { stableAmongFew } from "./stable-few";

/** Where each step ends on the progress bar. */
const [FOUNDED, ROUTED] = [0.2, 0.9];

/** With the routes of every coalition that was priced, and those of the whole alliance. */
type Outcome = AllocationResult & { routed: Routed[]; alliance: Routed };

async function allocateAll(
  calculation: Calculation,
  request: AllocationRequest,
  router: Router,
  base: Foundation,
): Promise<Outcome> {
  const { costs, routed } = await routeTable(router, base, FOUNDED, ROUTED);
  const table = { members: router.model.members, costs };
  const allocation = await allocateTable(calculation, request, table, ROUTED);
  return { allocation, priced: { kind: "all", table }, routed: routed.slice(1), alliance: routed[costs.length - 1] };
}

async function allocateMany(
  calculation: Calculation,
  request: AllocationRequest,
  network: Network,
  router: Router,
  base: Foundation,
): Promise<Outcome> {
  const { book, allocation, priced } = await allocateSome(request, router, base, FOUNDED);
  if (allocation.core.empty) {
    allocation.core.largestStable = {
      ...(await stableAmongFew(calculation, network, allocation.members, ROUTED)),
      exact: false,
    };
  }
  const routed = book.all().map((entry) => entry.routed);
  return { allocation, priced, routed, alliance: book.routed(range(base.alone.length)) };
}

/** Allocates among members whose freight may change truck. */
export async function allocateExchange(
  calculation: Calculation,
  request: AllocationRequest,
  network: Network,
): Promise<AllocationResult> {
  const router = new Router(calculation, network);
  const { members } = router.model;
  const obstacle = tableObstacle(request.rule, members.length, request.exactUpTo);
  if (obstacle) throw new AppError("invalid", obstacle);

  const base = await router.foundation(FOUNDED);
  checkStandAloneCosts(
    members,
    base.alone.map(({ cost }) => cost),
  );
  checkCost(base.alliance.cost);
  const { allocation, priced, routed, alliance } = hasTable(members.length, request.exactUpTo)
    ? await allocateAll(calculation, request, router, base)
    : await allocateMany(calculation, request, network, router, base);

  const proven = ({ cost, bound }: Routed): boolean => bound === cost;
  const groupsExact = routed.filter(proven).length;
  allocation.costsExact = groupsExact === routed.length;
  allocation.routing = {
    method: allocation.costsExact ? "exact" : "heuristic",
    lowerBound: alliance.bound,
    directCost: router.directCost(),
    standAloneExact: base.alone.every(proven),
    groupsPriced: routed.length,
    groupsExact,
  };
  if (!allocation.costsExact) allocation.notices.push(EXCHANGE_NOTICES.heuristic);
  if (!request.withPlan) return { allocation, priced };
  return { allocation, priced, plan: planRouting(router.model, network.terminals, alliance.routing, base.apart) };
}
