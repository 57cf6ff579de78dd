import type { Highs } from "highs";
import { type Claim, ClaimPool, claimRow, exactRow, solverUnit, toleranceOf } from "./claims";
import { DUAL_TOLERANCE, sharesIn, shortfallColumns } from "./least-core";
import { LinearProgram, type ProgramRow } from "./linear-program";
import { worstClaims } from "./shortfalls";
import { Span } from "./span";
import { maskOf, type TableGame } from "./table-game";
import { range, totalOver } from "./vectors";

/**
 * The nucleolus of a game with v(N) > 0. Each stage minimises the largest shortfall among the coalitions whose total
 * is still open, and settles those with a positive dual. That raises the rank of the settled ones, so there are fewer
 * than n stages.
 */
export function nucleolus(highs: Highs, game: TableGame): number[] {
  const unit = solverUnit(game);
  const pool = new ClaimPool(game.size);
  const span = new Span(game.size);
  span.add(game.savings.length - 1);
  const settled: ProgramRow[] = [exactRow(range(game.size), game.total / unit)];
  const isSettled = (mask: number): boolean => span.holds(mask);
  let shares = [game.total];

  while (!span.full) {
    const open: Claim[] = pool.claims.filter((claim) => !span.holds(maskOf(claim.members)));
    const rows = [...settled, ...open.map((claim) => claimRow(claim, game))];

    const solution = LinearProgram.with(highs, shortfallColumns(game.size), rows, (program) => {
      for (;;) {
        const found = program.solve();
        const floor = found.colValue[game.size] * unit + toleranceOf(game) / 2;
        const added = pool.add(worstClaims(game, sharesIn(found, game), floor, 2 * game.size, isSettled));
        if (added.length === 0) return found;
        open.push(...added);
        program.addRows(added.map((claim) => claimRow(claim, game)));
      }
    });

    shares = sharesIn(solution, game);
    const first = settled.length;
    open.forEach(({ members }, index) => {
      // Only independent rows are kept, so rounding can never make two of them contradict each other.
      if (solution.rowDual[first + index] > DUAL_TOLERANCE && span.add(maskOf(members))) {
        settled.push(exactRow(members, totalOver(members, shares) / unit));
      }
    });
    if (settled.length === first) throw new Error("The nucleolus made no progress");
  }
  return shares;
}
