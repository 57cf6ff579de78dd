import { isAppError } from "@/lib/base/errors";
import type { Rule } from "@/lib/game/rules";
import { inProportion } from "@/lib/game/vectors";
import { NOTICES } from "./notices";
import { fixedPercents, rulesOf } from "./request";
import type { Allocation, AllocationRequest, Split } from "./types";

/** A split that awaits its verdict. */
export type Proposal = Omit<Split, "rule" | "stability">;

/** What the rules that need no solver go by. */
export interface Basics {
  members: string[];
  standAlone: number[];
  total: number;
  /** M_i = v(N) - v(N without i). */
  lastContributions: number[];
}

/** The split of a rule that is a plain proportion, as every rule is when nothing is saved. Otherwise null. */
export function directProposal(rule: Rule, basics: Basics, request: AllocationRequest): Proposal | null {
  const { members, standAlone, total, lastContributions } = basics;
  const by = (sizes: number[], ...notices: string[]): Proposal => ({ savings: inProportion(total, sizes), notices });
  if (total <= 0) return by(standAlone, NOTICES.noSavings);
  switch (rule) {
    case "proportional":
      return by(standAlone);
    case "fixed":
      return by(fixedPercents(request, members));
    case "aca":
      if (lastContributions.some((added) => added < 0)) return by(standAlone, NOTICES.costAvoidedNegative);
      if (lastContributions.every((added) => added === 0)) return by(standAlone, NOTICES.costAvoidedZero);
      return by(lastContributions);
    default:
      return null;
  }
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
