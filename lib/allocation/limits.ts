import { type Rule, RULE_NAMES } from "@/lib/game/rules";

export const MAX_TABLE_MEMBERS = 22;
const MAX_LANES_MEMBERS = 200;
/** Lanes alliances up to this size have every coalition priced, unless the request says otherwise. */
export const DEFAULT_EXACT_UP_TO = 16;
export const MAX_EXACT_UP_TO = 20;
/** Up to this size the largest stable sub-alliance is exact. Above it, it is the best found. */
export const EXACT_SUB_ALLIANCE_MEMBERS = 12;
export const DEFAULT_TIME_BUDGET_SECONDS = 540;

const NEEDS_EVERY_COALITION: readonly Rule[] = ["nucleolus", "tau"];

/** Why `rule` cannot run for an alliance of this size, or null if it can. */
export function ruleObstacle(
  rule: Rule,
  source: "table" | "lanes",
  members: number,
  exactUpTo: number = DEFAULT_EXACT_UP_TO,
): string | null {
  if (source === "table") {
    if (members <= MAX_TABLE_MEMBERS) return null;
    return `A cost table can have at most ${MAX_TABLE_MEMBERS} members, and this one has ${members}. Take the costs from lanes instead.`;
  }
  if (members > MAX_LANES_MEMBERS) {
    return `At most ${MAX_LANES_MEMBERS} members can be settled together, and this alliance has ${members}.`;
  }
  if (members <= Math.max(1, exactUpTo) || !NEEDS_EVERY_COALITION.includes(rule)) return null;
  const remedy =
    members <= MAX_EXACT_UP_TO
      ? `Ask for every group to be priced, which is possible up to ${MAX_EXACT_UP_TO} members, or choose another rule.`
      : "Choose another rule.";
  return `The ${RULE_NAMES[rule].toLowerCase()} needs the cost of every possible group, which is worked out for up to ${exactUpTo} members, and this alliance has ${members}. ${remedy}`;
}
