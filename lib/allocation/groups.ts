import { type Claim, shortfallOf } from "@/lib/game/claims";
import type { LeastCore } from "@/lib/game/least-core";
import { range } from "@/lib/game/vectors";
import type { Core, Group, Stability } from "./types";

/** A degenerate game can have millions of binding groups, so a result lists only the smallest. */
export const MOST_BINDING_GROUPS = 100;

export function groupOf(codes: readonly string[], { members, savings }: Claim): Group {
  return { members: members.map((member) => codes[member]), savings };
}

export function blockedBy(codes: readonly string[], claim: Claim, shares: readonly number[]): Stability {
  return {
    status: "unstable",
    maxShortfall: shortfallOf(claim, shares),
    blockingCoalition: groupOf(codes, claim).members,
  };
}

export function describeCore(codes: readonly string[], { empty, epsilon, conflict }: LeastCore): Core {
  if (!empty) return { empty, epsilon: 0 };
  return { empty, epsilon, conflict: conflict.map((claim) => ({ ...groupOf(codes, claim), weight: claim.weight })) };
}

/** With v(N) < 0 no split y >= 0 exists to define epsilon, and the members on their own are the conflict. */
export function coreOfLoss(codes: readonly string[]): Core {
  const conflict = range(codes.length).map((member) => ({ members: [codes[member]], savings: 0, weight: 1 }));
  return { empty: true, epsilon: null, conflict };
}
