import { AppError } from "@/lib/base/errors";
import { inProportion } from "@/lib/game/vectors";
import { NOTICES } from "../notices";
import type { AllocationRequest } from "../types";
import type { Basics, Proposal } from "./types";

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

/** The negotiated percentages of the players, in member order. */
export function fixedPercents(
  { fixedShares = [] }: Pick<AllocationRequest, "fixedShares">,
  members: readonly string[],
): number[] {
  const agreed = new Map(fixedShares.map(({ code, percent }) => [code, percent]));
  if (agreed.size < fixedShares.length) refuse("A member has two fixed shares.");
  const missing = members.filter((code) => !agreed.has(code));
  if (missing.length > 0)
    refuse(`Every member with freight needs a fixed share. None is set for ${missing.join(", ")}.`);
  const percents = members.map((code) => agreed.get(code) ?? 0);
  if (!percents.every((percent) => Number.isFinite(percent) && percent >= 0))
    refuse("A fixed share must be 0% or more.");
  if (percents.every((percent) => percent === 0)) refuse("The fixed shares of the members with freight are all 0%.");
  return percents;
}

export function byStandAloneCost({ total, standAlone }: Basics, ...notices: string[]): Proposal {
  return { savings: inProportion(total, standAlone), notices };
}

export function byFixedShares(basics: Basics): Proposal {
  return { savings: inProportion(basics.total, fixedPercents(basics, basics.members)), notices: [] };
}

export function byCostAvoided(basics: Basics): Proposal {
  const { total, lastContributions } = basics;
  if (lastContributions.some((added) => added < 0)) return byStandAloneCost(basics, NOTICES.costAvoidedNegative);
  if (lastContributions.every((added) => added === 0)) return byStandAloneCost(basics, NOTICES.costAvoidedZero);
  return { savings: inProportion(total, lastContributions), notices: [] };
}
