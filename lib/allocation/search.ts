import { range } from "@/lib/game/vectors";
import { secondsPerPrice } from "@/lib/network/price-block";
import type { Conjecture } from "@/lib/network/proof/branch-and-bound";
import type { Calculation } from "./calculation";
import type { LargeGame } from "./large-game";
import { type SearchUnit, UNIT_SECONDS } from "./units";

/** A unit crosses only its own summits, so it needs a fair number of them. */
const LEAST_STARTS = 50;

/** Searches from the `climbs` tightest claims, and adds what it meets to the pool. True if it refutes the conjecture. */
export async function search(
  calculation: Calculation,
  game: LargeGame,
  conjecture: Conjecture,
  climbs: number,
  deadline: number,
): Promise<boolean> {
  const tightest = game.ranked(conjecture.shares).slice(0, climbs);
  const seconds = 2 * tightest.length * game.size * secondsPerPrice(game.model);
  const count = Math.max(1, Math.floor(Math.min(seconds / UNIT_SECONDS, tightest.length / LEAST_STARTS)));
  const units = range(count).map((unit): SearchUnit => {
    const starts = tightest.filter((_, at) => at % count === unit).map(({ members }) => members);
    // The pool grows with every search, so each draws other random coalitions.
    return { kind: "search", ...conjecture, starts, seed: game.pool.claims.length * count + unit, deadline };
  });
  const outcomes = await calculation.work(units);
  const refuted = game.pool.add(outcomes.flatMap(({ claims }) => claims)).length > 0;
  game.pool.add(outcomes.flatMap(({ summits }) => summits));
  return refuted;
}
