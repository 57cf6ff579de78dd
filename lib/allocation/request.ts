import { compareCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { MAX_MONEY } from "@/lib/base/money";
import { type Rule, RULES } from "@/lib/game/rules";
import { MAX_EXACT_UP_TO, ruleObstacle } from "./limits";
import { fixedPercents } from "./rules/proportions";
import type { AllocationRequest, CostTable } from "./types";

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

/** The settling rule first, then each rule to compare, once. */
export function rulesOf({ rule, compare = [] }: AllocationRequest): Rule[] {
  return [...new Set([rule, ...compare])];
}

/** Refuses, before any work is done, what can be told from the request and the players' codes. */
export function checkRequest(request: AllocationRequest, members: readonly string[]): void {
  const { rule, source, exactUpTo, timeBudgetSeconds, seed } = request;
  if (members.length === 0) refuse("No member has any freight, so there are no savings to split.");
  if (!rulesOf(request).every((name) => RULES.includes(name))) refuse(`The rule must be one of ${RULES.join(", ")}.`);
  if (exactUpTo !== undefined && !(Number.isInteger(exactUpTo) && exactUpTo >= 0 && exactUpTo <= MAX_EXACT_UP_TO)) {
    refuse(`Every group can be priced for alliances of up to ${MAX_EXACT_UP_TO} members, not ${exactUpTo}.`);
  }
  if (timeBudgetSeconds !== undefined && !(timeBudgetSeconds >= 0))
    refuse("The time budget must be 0 seconds or more.");
  if (seed !== undefined && !Number.isSafeInteger(seed)) refuse("The seed must be a whole number.");

  const obstacle = ruleObstacle(rule, source.kind, members.length, exactUpTo);
  if (obstacle) refuse(obstacle);
  if (rule === "fixed") fixedPercents(request, members);
}

export function checkStandAloneCosts(members: readonly string[], costs: readonly number[]): void {
  const free = members.filter((_, member) => !(costs[member] > 0));
  if (free.length > 0) refuse(`A member's stand-alone cost must be above zero. That is not so for ${free.join(", ")}.`);
  costs.forEach(checkCost);
}

const MAX_COST = Number(MAX_MONEY);

export function checkCost(cost: number): void {
  if (cost > MAX_COST) refuse("A cost is too large to be settled exactly. Check the amounts and their unit.");
  if (!(Number.isInteger(cost) && cost >= 0)) refuse("Every cost must be a whole number of minor units, 0 or more.");
}

export function checkTable({ members, costs }: CostTable): void {
  if (members.some((code, at) => at > 0 && compareCodes(members[at - 1], code) >= 0)) {
    refuse("The members of a cost table must differ, and be sorted by code.");
  }
  if (costs.length !== 2 ** members.length || costs[0] !== 0) refuse("The cost table needs one cost for each group.");
  checkStandAloneCosts(
    members,
    members.map((_, member) => costs[1 << member]),
  );
  for (let mask = 1; mask < costs.length; mask++) checkCost(costs[mask]);
}
