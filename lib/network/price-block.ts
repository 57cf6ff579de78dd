import { playersIn } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import type { LinkModel } from "./link-model";
import { Pricer } from "./pricer";

/**
 * The costs of the 2^bits coalitions from mask `first` on, which is a multiple of 2^bits. A Gray code visits them one
 * member at a time, and moves the members with the fewest lanes most often.
 */
export function priceBlock(model: LinkModel, first: number, bits: number): Float64Array {
  const lanes = model.members.map(() => 0);
  for (const link of model.links) for (const { member } of link.loads) lanes[member]++;
  const movers = range(bits).sort((a, b) => lanes[a] - lanes[b]);

  const pricer = new Pricer(model);
  const costs = new Float64Array(1 << bits);
  costs[0] = pricer.costOf(playersIn(first));
  for (let step = 1, mask = 0; step < costs.length; step++) {
    const member = movers[31 - Math.clz32(step & -step)];
    pricer.toggle(member);
    mask ^= 1 << member;
    costs[mask] = pricer.cost();
  }
  return costs;
}

/** A rough, fixed guess at the seconds it takes to price a neighbouring coalition. It only sizes units of work. */
export function secondsPerPrice({ terminals, links, members }: LinkModel): number {
  const lanesEach = links.reduce((count, link) => count + link.loads.length, 0) / members.length;
  return 1e-6 + 9e-9 * Math.sqrt(lanesEach * terminals.length) * terminals.length;
}
