import type { Rule } from "@/lib/game/rules";
import { RULE_TABLE } from "../rules/rule-table";

/** Up to this size every group's orders are routed. */
export const MAX_ORDERS_TABLE_MEMBERS = 8;
/** A group is a set of bits in one small integer. */
const MAX_ORDERS_MEMBERS = 30;

export function routesEveryGroup(members: number, exactUpTo: number = MAX_ORDERS_TABLE_MEMBERS): boolean {
  return members <= Math.max(1, Math.min(exactUpTo, MAX_ORDERS_TABLE_MEMBERS));
}

/** Why `rule` cannot run on the orders of so many members, or null if it can. */
export function ordersObstacle(
  rule: Rule,
  members: number,
  exactUpTo: number = MAX_ORDERS_TABLE_MEMBERS,
): string | null {
  if (members > MAX_ORDERS_MEMBERS) {
    return `At most ${MAX_ORDERS_MEMBERS} members can be settled on their orders, and this alliance has ${members}. Take the costs from lanes instead.`;
  }
  const { name, sampled } = RULE_TABLE[rule];
  if (sampled || routesEveryGroup(members, exactUpTo)) return null;
  return `The ${name.toLowerCase()} needs the cost of every possible group. From orders that is worked out for up to ${Math.min(exactUpTo, MAX_ORDERS_TABLE_MEMBERS)} members, and this alliance has ${members}. Choose another rule.`;
}
