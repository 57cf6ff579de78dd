import { isAppError } from "@/lib/base/errors";
import type { Rule } from "@/lib/game/rules";
import { NOTICES } from "../notices";
import { rulesOf } from "../request";
import type { Allocation, AllocationRequest, Split } from "../types";
import { byStandAloneCost } from "./proportions";
import { RULE_TABLE } from "./rule-table";
import type { Basics, Examined, ExchangePath, LargePath, Proposal, RuleEntry, TablePath } from "./types";

/** Where nothing is saved, every rule is the proportional one. */
function withoutSavings(basics: Basics): Proposal | null {
  return basics.total <= 0 ? byStandAloneCost(basics, NOTICES.noSavings) : null;
}

function sampledSolvers(rule: Rule): NonNullable<RuleEntry["sampled"]> {
  const { name, sampled } = RULE_TABLE[rule];
  if (!sampled) throw new Error(`${name} needs every coalition, and should have been refused`);
  return sampled;
}

export function applyOnTable(rule: Rule, path: TablePath): Proposal {
  return withoutSavings(path) ?? RULE_TABLE[rule].table(path);
}

export function applyOnLarge(rule: Rule, path: LargePath): Promise<Examined> {
  const fallback = withoutSavings(path);
  return fallback ? path.examine(fallback) : sampledSolvers(rule).large(path);
}

export function applyOnExchange(rule: Rule, path: ExchangePath): Proposal {
  return withoutSavings(path) ?? sampledSolvers(rule).exchange(path);
}

/** Runs the settling rule, which must succeed, and then the rules to compare, which may say why they cannot. */
export async function splitByEachRule(
  request: AllocationRequest,
  splitBy: (rule: Rule, position: number) => Promise<Split>,
): Promise<Pick<Allocation, "splits" | "unavailable">> {
  const splits: Split[] = [];
  const unavailable: Allocation["unavailable"] = [];
  for (const [position, rule] of rulesOf(request).entries()) {
    try {
      splits.push(await splitBy(rule, position));
    } catch (error) {
      if (position === 0 || !isAppError(error) || error.code !== "invalid") throw error;
      unavailable.push({ rule, reason: error.message });
    }
  }
  return { splits, unavailable };
}
