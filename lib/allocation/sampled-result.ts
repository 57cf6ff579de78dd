import { type Claim, compareGroups, rankClaims, shortfallOf, type Stakes, toleranceOf } from "@/lib/game/claims";
import { range } from "@/lib/game/vectors";
import { groupOf, MOST_BINDING_GROUPS } from "./groups";
import { NOTICES } from "./notices";
import { type Allocation, type AllocationResult, RULE_VERSION } from "./types";

/** A game of which only some coalitions have been priced. */
interface Sampled {
  game: Stakes;
  claims: Claim[];
  costOf: (claim: Claim) => number;
  /** The shortfall at which a group binds. */
  level: number;
}

type Findings = Pick<Allocation, "members" | "costsExact" | "splits" | "unavailable" | "core" | "notices">;

export function sampledResult({ game, claims, costOf, level }: Sampled, findings: Findings): AllocationResult {
  const { members, splits, notices } = findings;
  const codes = members.map(({ code }) => code);
  const binding = claims
    .filter((claim) => Math.abs(shortfallOf(claim, splits[0].savings) - level) <= toleranceOf(game))
    .sort((a, b) => compareGroups(a.members, b.members));
  // A search prices millions of coalitions. These are the ones that a split, a verdict or the core depends on.
  const kept = new Set<Claim>([
    ...claims.filter((claim) => [1, game.size - 1].includes(claim.members.length)),
    ...splits.flatMap(({ savings }) => rankClaims(claims, savings).slice(0, 4 * game.size)),
    { members: range(game.size), savings: game.total },
  ]);
  return {
    allocation: {
      ruleVersion: RULE_VERSION,
      ...findings,
      allianceCost: game.magnitude - game.total,
      totalSavings: game.total,
      everyCoalitionPriced: false,
      binding: binding.slice(0, MOST_BINDING_GROUPS).map((claim) => groupOf(codes, claim)),
      bindingCount: binding.length,
      notices: [NOTICES.sampledContributions, ...notices],
    },
    priced: {
      kind: "some",
      coalitions: Array.from(kept, (claim) => ({ members: groupOf(codes, claim).members, cost: costOf(claim) })),
    },
  };
}
