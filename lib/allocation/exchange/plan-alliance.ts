import { AppError } from "@/lib/base/errors";
import { hasDetours } from "@/lib/network/exchange/routing-model";
import { planRouting, planTrucks } from "@/lib/network/plan/plan-trucks";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import { type AllocateOptions, Calculation } from "../calculation";
import { checkCost } from "../request";
import { Router } from "./router";

/**
 * The plan ahead of a period. It routes only the members alone and all together, exactly as `allocate` does before it
 * goes on to the other coalitions.
 */
export async function planAlliance(network: Network, options: AllocateOptions = {}): Promise<TruckPlan> {
  if (network.lanes.length === 0)
    throw new AppError("invalid", "No member has any freight, so there is nothing to plan.");
  const calculation = new Calculation(options);
  const router = hasDetours(network) ? new Router(calculation, network) : null;
  const routes = await router?.foundation(0.9);
  await calculation.reach("Planning the round trips", 0.9);
  const plan =
    router && routes
      ? planRouting(router.model, network.terminals, routes.alliance.routing, routes.apart)
      : planTrucks(network);
  for (const cost of [plan.allianceCost, ...plan.members.map(({ standAloneCost }) => standAloneCost)]) checkCost(cost);
  await calculation.reach("Done", 1);
  return plan;
}
