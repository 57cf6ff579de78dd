import type { Highs } from "highs";
import { type Claim, ClaimPool, compareGroups } from "./claims";
import { leastCore, tableSeparation } from "./least-core";
import { claimOf, lastContributions, maskOf, playersIn, subGame, type TableGame } from "./table-game";
import { range, total } from "./vectors";

/** Higher savings first, then by member. */
export function bySavings(a: Claim, b: Claim): number {
  return b.savings - a.savings || compareGroups(a.members, b.members);
}

/** A lower bound on epsilon from two kinds of conflict that need no solver: two halves, and all groups of n - 1. */
function evidentEpsilon(game: TableGame): number {
  const everyone = game.savings.length - 1;
  let halves = 0;
  for (let mask = 1; mask <= everyone >> 1; mask++) {
    halves = Math.max(halves, game.savings[mask] + game.savings[everyone ^ mask] - game.total);
  }
  return Math.max(halves / 2, (game.total - total(lastContributions(game))) / game.size);
}

/** 0 where the game has a core. Otherwise positive: epsilon, or a lower bound on it. */
function instability(highs: Highs, game: TableGame): number {
  if (game.total < 0) return Infinity;
  if (game.size === 1) return 0;
  const evident = evidentEpsilon(game);
  if (evident > 0) return evident;
  const core = leastCore(highs, game, new ClaimPool(game.size), tableSeparation(game));
  return core.empty ? core.epsilon : 0;
}

export function hasCore(highs: Highs, game: TableGame): boolean {
  return instability(highs, game) === 0;
}

/**
 * The most members whose own game has a core, in a game that has none. It drops one member at a time, and goes on from
 * the `breadth` groups of each size that came closest to stable: from all of them, the answer is exact.
 */
export function largestStable(highs: Highs, game: TableGame, breadth: number): Claim {
  for (let parents = [maskOf(range(game.size))]; ;) {
    const masks = new Set(parents.flatMap((mask) => playersIn(mask).map((member) => mask ^ (1 << member))));
    const tried: { mask: number; distance: number }[] = [];
    for (const group of Array.from(masks, (mask) => claimOf(game, mask)).sort(bySavings)) {
      const distance = instability(highs, subGame(game, group.members));
      if (distance === 0) return group;
      tried.push({ mask: maskOf(group.members), distance: distance / Math.max(1, group.savings) });
    }
    tried.sort((a, b) => (a.distance === b.distance ? 0 : a.distance - b.distance));
    parents = tried.slice(0, breadth).map(({ mask }) => mask);
  }
}
