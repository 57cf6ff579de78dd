import { loadSolver } from "@/lib/game/highs";
import { ShortfallBound } from "@/lib/network/exchange/shortfall-bound";
import type { AllocationRequest } from "../types";
import type { ProgressSpan, Router } from "./router";

/** As `Relaxation` counts it: about a quarter of a minute. */
const EFFORT = 1.2e8;
/** The first program of a very large network could take longer. Cut short, it still gives a bound, but a poor one. */
const MOST_SECONDS = 120;
/** With a point's owner out, much of the savings is gone, so its branch is split early. */
const HOST_WEIGHT = 3;

/** No coalition, priced or not, is short by more than this under `shares`. It moves no cent. */
export async function boundShortfall(
  router: Router,
  request: AllocationRequest,
  standAlone: readonly number[],
  shares: readonly number[],
  [stage, from, to]: ProgressSpan,
): Promise<number> {
  const { calculation, searched: model } = router;
  await calculation.reach(stage, from);
  const hosts = new Set(
    model.lanes.flatMap(({ member, routes }) => routes.flatMap(({ hosts }) => hosts.filter((host) => host !== member))),
  );
  const pays = standAlone.map((cost, member) => cost - shares[member]);
  const weights = shares.map((share, member) => share * (hosts.has(member) ? HOST_WEIGHT : 1));
  const deadline = Date.now() + 1000 * Math.min(MOST_SECONDS, request.timeBudgetSeconds ?? Infinity);
  const bound = new ShortfallBound(await loadSolver(), model, pays, weights, deadline);
  try {
    while (bound.effort < EFFORT && Date.now() < deadline && bound.tighten())
      await calculation.reach(stage, from + (to - from) * Math.min(1, bound.effort / EFFORT));
    return bound.value;
  } finally {
    bound.dispose();
  }
}
