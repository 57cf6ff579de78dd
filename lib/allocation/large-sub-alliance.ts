import { type Claim, ClaimPool } from "@/lib/game/claims";
import { leastCore, listSeparation } from "@/lib/game/least-core";
import { bySavings, hasCore, largestStable } from "@/lib/game/sub-alliance";
import { savingsGame } from "@/lib/game/table-game";
import { range } from "@/lib/game/vectors";
import { restrictModel } from "@/lib/network/link-model";
import { priceBlock } from "@/lib/network/price-block";
import { groupOf } from "./groups";
import type { LargeGame } from "./large-game";
import { type Effort, settleRatios } from "./large-rules";
import { EXACT_SUB_ALLIANCE_MEMBERS } from "./limits";
import type { Group } from "./types";

/** How many members are tried as the next to leave. */
const LEAVERS_TRIED = 8;

/** The exact answer among the dozen members who add the most. */
function amongTheFew({ highs }: Effort, game: LargeGame): Group {
  const few = range(game.size)
    .sort((a, b) => game.lastContributions[b] - game.lastContributions[a])
    .slice(0, EXACT_SUB_ALLIANCE_MEMBERS)
    .sort((a, b) => a - b);
  const model = restrictModel(game.model, few);
  const table = savingsGame(priceBlock(model, 0, few.length));
  const whole: Claim = { members: range(few.length), savings: table.total };
  return groupOf(model.members, hasCore(highs, table) ? whole : largestStable(highs, table, Infinity));
}

/** The sub-alliances of all but one that look most promising, going by the claims that do not need the one. */
function candidates({ highs, allowance }: Effort, game: LargeGame): number[][] {
  const ranked: (Claim & { epsilon: number })[] = [];
  for (let leaver = 0; leaver < game.size && Date.now() < allowance.deadline; leaver++) {
    const stakes = { ...game, size: game.size - 1, total: game.total - game.lastContributions[leaver] };
    if (stakes.total < 0) continue;
    const others = game.pool.claims
      .filter(({ members }) => !members.includes(leaver))
      .map(({ members, savings }) => ({ members: members.map((i) => (i > leaver ? i - 1 : i)), savings }));
    const { empty, epsilon } = leastCore(highs, stakes, new ClaimPool(stakes.size), listSeparation(others));
    ranked.push({
      members: range(game.size).toSpliced(leaver, 1),
      savings: stakes.total,
      epsilon: empty ? epsilon : 0,
    });
  }
  return ranked.sort((a, b) => a.epsilon - b.epsilon || bySavings(a, b)).map(({ members }) => members);
}

/**
 * A large sub-alliance that is proven to have a core, in a game that has none. Members leave one at a time, and the
 * search goes on from the group that came closest. When time runs out it settles for the best among a dozen.
 */
export async function findStableSubAlliance(effort: Effort, whole: LargeGame): Promise<Group> {
  let game = whole;
  while (game.size > EXACT_SUB_ALLIANCE_MEMBERS) {
    let closest: { game: LargeGame; epsilon: number } | undefined;
    for (const members of candidates(effort, game).slice(0, LEAVERS_TRIED)) {
      if (Date.now() >= effort.allowance.deadline) break;
      const smaller = game.among(members);
      const { least, bound } = await settleRatios(effort, smaller, smaller.standAlone, true);
      if (!least.empty && bound === null) return { members: smaller.model.members, savings: smaller.total };
      if (!closest || least.epsilon < closest.epsilon) closest = { game: smaller, epsilon: least.epsilon };
    }
    if (!closest) break;
    game = closest.game;
  }
  return amongTheFew(effort, game);
}
