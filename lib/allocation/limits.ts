import type { Rule } from "@/lib/game/rules";
import { ordersObstacle } from "./orders/limits";
import { RULE_TABLE } from "./rules/rule-table";
import type { CostsKind } from "./types";

export const MAX_TABLE_MEMBERS = 22;
const MAX_LANES_MEMBERS = 300;
/** Lanes alliances up to this size have every coalition priced, unless the request says otherwise. */
export const DEFAULT_EXACT_UP_TO = 16;
export const MAX_EXACT_UP_TO = 20;
/** Up to this size the largest stable sub-alliance is exact. Above it, it is the best found. */
export const EXACT_SUB_ALLIANCE_MEMBERS = 12;
export const DEFAULT_TIME_BUDGET_SECONDS = 540;

type Obstacle = (rule: Rule, members: number, exactUpTo: number) => string | null;

const costTableObstacle: Obstacle = (_, members) =>
  members <= MAX_TABLE_MEMBERS
    ? null
    : `A cost table can have at most ${MAX_TABLE_MEMBERS} members, and this one has ${members}. Take the costs from lanes instead.`;

const lanesObstacle: Obstacle = (rule, members, exactUpTo) => {
  if (members > MAX_LANES_MEMBERS) {
    return `At most ${MAX_LANES_MEMBERS} members can be settled together, and this alliance has ${members}.`;
  }
  const { name, sampled } = RULE_TABLE[rule];
  if (members <= Math.max(1, exactUpTo) || sampled) return null;
  const remedy =
    members <= MAX_EXACT_UP_TO
      ? `Ask for every group to be priced, which is possible up to ${MAX_EXACT_UP_TO} members, or choose another rule.`
      : "Choose another rule.";
  return `The ${name.toLowerCase()} needs the cost of every possible group, which is worked out for up to ${exactUpTo} members, and this alliance has ${members}. ${remedy}`;
};

/** Apart from the table of sources in `allocate.ts`, so that asking loads no solver. */
const OBSTACLES: Record<CostsKind, Obstacle> = {
  table: costTableObstacle,
  lanes: lanesObstacle,
  orders: ordersObstacle,
};

/** Why `rule` cannot run for an alliance of this size, or null if it can. */
export function ruleObstacle(
  rule: Rule,
  source: CostsKind,
  members: number,
  exactUpTo: number = DEFAULT_EXACT_UP_TO,
): string | null {
  return OBSTACLES[source](rule, members, exactUpTo);
}
