import { loadSolver } from "@/lib/game/highs";
import { routeGroups } from "@/lib/network/exchange/route-groups";
import { priceBlock } from "@/lib/network/price-block";
import { advanceProof } from "@/lib/network/proof/branch-and-bound";
import { sampleAddedCosts } from "@/lib/network/sampling";
import { searchClaims } from "@/lib/network/search-claims";
import { planGroups } from "@/lib/routing/plan-groups";
import type { UnitResult, WorkUnit } from "./units";

/** Does one unit of work on the calling thread. */
export async function runUnit(unit: WorkUnit): Promise<UnitResult> {
  switch (unit.kind) {
    case "price":
      return { kind: "price", costs: priceBlock(unit.model, unit.first, unit.bits) };
    case "sample":
      return { kind: "sample", addedCosts: sampleAddedCosts(unit) };
    case "search":
      return { kind: "search", ...searchClaims(unit) };
    case "route":
      return { kind: "route", routed: routeGroups(await loadSolver(), unit) };
    case "tours":
      return { kind: "tours", found: planGroups(await loadSolver(), unit) };
    case "proof":
      return { kind: "proof", ...advanceProof(await loadSolver(), unit) };
  }
}
