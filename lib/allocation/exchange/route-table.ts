import { playersIn, sizeOf } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import type { Job, Routed } from "@/lib/network/exchange/route-groups";
import { effortFor, FULL_EFFORT } from "./effort";
import { better, type Foundation, type Router } from "./router";

/** The two parts of `mask` that cost least apart. */
function cheapestParts(costs: Float64Array, mask: number): [number, number] {
  const rest = mask & (mask - 1);
  let best = rest;
  for (let part = rest; part > 0; part = (part - 1) & rest) {
    if (costs[part] + costs[mask ^ part] < costs[best] + costs[mask ^ best]) best = part;
  }
  return [best, mask ^ best];
}

/**
 * Routes every coalition, by mask, the smaller ones first. Each starts from the routes of the two parts that cost least
 * apart, so it ends no worse than any two parts.
 */
export async function routeTable(
  router: Router,
  { alone, alliance }: Foundation,
  from: number,
  to: number,
): Promise<{ costs: Float64Array; routed: Routed[] }> {
  const stage = "Routing every possible group of members";
  const costs = new Float64Array(1 << alone.length);
  const everyone = costs.length - 1;
  const routed = new Array<Routed>(costs.length).fill({ cost: 0, bound: 0, routing: new Uint16Array() });
  const keep = (mask: number, result: Routed): void => void (costs[mask] = (routed[mask] = result).cost);
  const jobOf = (mask: number): Job => ({
    members: playersIn(mask),
    start: router.sideBySide(cheapestParts(costs, mask).map((part) => routed[part])),
  });
  alone.forEach((result, member) => keep(1 << member, result));

  const batches = alone.length - 2;
  const place = (size: number): number => from + ((to - from) * (size - 2)) / batches;
  for (let size = 2; size < alone.length; size++) {
    const masks = range(everyone).filter((mask) => sizeOf(mask) === size);
    const effort = effortFor(router.model, size, masks.length, batches);
    const results = await router.route(
      masks.map(jobOf),
      effort,
      [alliance.routing],
      [stage, place(size), place(size + 1)],
    );
    masks.forEach((mask, at) => keep(mask, results[at]));
  }

  keep(everyone, alliance);
  if (alone.length > 1 && cheapestParts(costs, everyone).reduce((sum, part) => sum + costs[part], 0) < alliance.cost) {
    const [again] = await router.route([jobOf(everyone)], FULL_EFFORT, [], [stage, to, to]);
    keep(everyone, better(alliance, again));
  }
  return { costs, routed };
}
