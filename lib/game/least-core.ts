import type { Highs, Solution } from "highs";
import {
  type Claim,
  type ClaimPool,
  claimRow,
  compareGroups,
  exactRow,
  isWrittenByAbsent,
  rankClaims,
  solverUnit,
  type Stakes,
  toleranceOf,
} from "./claims";
import { type ProgramColumn, LinearProgram } from "./linear-program";
import { worstClaims } from "./shortfalls";
import type { TableGame } from "./table-game";
import { range } from "./vectors";

export interface WeightedClaim extends Claim {
  weight: number;
}

export interface LeastCore {
  /** At least 0. It may be a speck above 0 where the core is not empty. */
  epsilon: number;
  empty: boolean;
  /** With an empty core, the claims that cannot all be met. */
  conflict: WeightedClaim[];
}

/** Finds claims that `shares` leave short by more than `floor`. */
export type Separation = (shares: number[], floor: number) => Claim[];

/** Duals that sum to 1 count as positive above this. */
export const DUAL_TOLERANCE = 1e-7;

/** The shares y >= 0, then the largest shortfall, which is minimised. */
export function shortfallColumns(size: number): ProgramColumn[] {
  const shares = range(size).map(() => ({ cost: 0, lower: 0, upper: Infinity }));
  return [...shares, { cost: 1, lower: -Infinity, upper: Infinity }];
}

export function sharesIn({ colValue }: Solution, stakes: Stakes): number[] {
  const unit = solverUnit(stakes);
  return range(stakes.size).map((member) => Math.max(0, colValue[member]) * unit);
}

/** Scans a table for the rows to add next. */
export function tableSeparation(game: TableGame): Separation {
  return (shares, floor) => worstClaims(game, shares, floor, 2 * game.size);
}

/** Looks through a long list of claims, most of which never need to become rows. */
export function listSeparation(claims: readonly Claim[]): Separation {
  return (shares, floor) => rankClaims(claims, shares, floor).slice(0, shares.length);
}

/**
 * The smallest shortfall that a split y >= 0 of v(N) >= 0 must leave among two or more members. It starts from the
 * rows of `pool`, and adds to it.
 */
export function leastCore(highs: Highs, stakes: Stakes, pool: ClaimPool, separate: Separation): LeastCore {
  const unit = solverUnit(stakes);
  const tolerance = toleranceOf(stakes);
  const rows = [exactRow(range(stakes.size), stakes.total / unit), ...pool.claims.map((c) => claimRow(c, stakes))];

  return LinearProgram.with(highs, shortfallColumns(stakes.size), rows, (program) => {
    for (;;) {
      const solution = program.solve();
      const epsilon = Math.max(0, solution.colValue[stakes.size] * unit);
      const added = pool.add(separate(sharesIn(solution, stakes), epsilon + tolerance / 2));
      if (added.length === 0) {
        const empty = epsilon > tolerance;
        return { epsilon, empty, conflict: empty ? conflictIn(solution, pool, stakes) : [] };
      }
      program.addRows(added.map((claim) => claimRow(claim, stakes)));
    }
  });
}

/** The duals, over that of y(N) = v(N), are the balanced weights of the Bondareva-Shapley theorem. */
function conflictIn({ rowDual }: Solution, pool: ClaimPool, stakes: Stakes): WeightedClaim[] {
  const duals = pool.claims.map((claim, index) => ({ claim, dual: rowDual[index + 1] }));
  const whole = duals.reduce(
    (sum, { claim, dual }) => sum + (isWrittenByAbsent(claim, stakes) ? dual : 0),
    -rowDual[0],
  );
  return duals
    .filter(({ dual }) => dual > 1e-10)
    .map(({ claim, dual }) => ({ ...claim, weight: dual / whole }))
    .sort((a, b) => compareGroups(a.members, b.members));
}
