import { isPoint } from "@/lib/network/exchange/detours";
import { carriersOf } from "@/lib/network/link-model";
import type { Network } from "@/lib/network/types";

/** Members may read these, so they hold no amounts and name no one. */
export const EXCHANGE_NOTICES = {
  heuristic:
    "For some groups the routes through exchange points are the best that a search found, and are not proven the cheapest. The stability verdict speaks of the costs found: cheaper routes for a group could change it.",
  idleOwner:
    "A switch, exchange or shared point was open to no one this period, because none of its owners has any freight.",
  emptyCore:
    "No split can satisfy every group this period. This one keeps the largest shortfall among the groups that were priced as small as it can be.",
  someGroups: (count: number): string =>
    `With exchange points, an alliance of this size cannot have every group priced or ruled out. The stability verdict covers only the ${count.toLocaleString("en-US")} groups that were priced: each member alone, all members but one, a sample, and those met in a search for a group that would leave.`,
} as const;

/** What there is to say of a network's points, whether or not any lane can use them. */
export function pointNotices(network: Network): string[] {
  const players = new Set(carriersOf(network));
  const idle = network.terminals.some((at) => isPoint(at) && !at.owners.some((owner) => players.has(owner)));
  return idle ? [EXCHANGE_NOTICES.idleOwner] : [];
}
