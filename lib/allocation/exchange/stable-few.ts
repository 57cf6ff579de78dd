import { loadSolver } from "@/lib/game/highs";
import { hasCore, largestStable } from "@/lib/game/sub-alliance";
import { claimOf, savingsGame } from "@/lib/game/table-game";
import type { Network } from "@/lib/network/types";
import type { Calculation } from "../calculation";
import { groupOf } from "../groups";
import type { Group, MemberResult } from "../types";
import { routeTable } from "./route-table";
import { Router } from "./router";

const FEW = 8;

/** The largest stable group among the few members who contribute most. Calling a group stable takes its whole table. */
export async function stableAmongFew(
  calculation: Calculation,
  network: Network,
  members: readonly MemberResult[],
  progress: number,
): Promise<Group> {
  const few = members.toSorted((a, b) => b.contribution - a.contribution).slice(0, FEW);
  const lanes = network.lanes.filter(({ carrier }) => few.some(({ code }) => code === carrier));
  const router = new Router(calculation, { ...network, lanes });
  const { costs } = await routeTable(router, await router.foundation(progress), progress, progress);
  const [highs, game] = [await loadSolver(), savingsGame(costs)];
  const group = hasCore(highs, game) ? claimOf(game, costs.length - 1) : largestStable(highs, game, Infinity);
  return groupOf(router.model.members, group);
}
