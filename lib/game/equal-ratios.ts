import type { Highs, Solution } from "highs";
import { type ClaimPool, claimRow, exactRow, solverUnit, type Stakes, toleranceOf } from "./claims";
import { exactRatios } from "./exact-ratios";
import { DUAL_TOLERANCE, type Separation, sharesIn } from "./least-core";
import { type ProgramColumn, LinearProgram, PrecisionLost, type ProgramRow } from "./linear-program";
import { range } from "./vectors";

/** HiGHS's codes. Left to choose, it stays feasible from stage to stage, which many members need for speed and digits. */
const [EITHER_SIMPLEX, DUAL_SIMPLEX] = [0, 1];
const MOST_FOR_DUAL = 22;

/**
 * Steps 2 and 3 of WRSM and EPM. With r_i = y_i / bases_i and no shortfall above `epsilon`, it minimises
 * max r - min r, and then raises the smallest r_i, the next smallest, and so on. It starts from
 * the rows of `pool`, and adds to it. `epsilon` must allow for every claim that `separate` can find.
 */
export function equalRatios(
  highs: Highs,
  stakes: Stakes,
  pool: ClaimPool,
  epsilon: number,
  bases: readonly number[],
  separate: Separation,
): number[] {
  for (const strategy of stakes.size > MOST_FOR_DUAL ? [EITHER_SIMPLEX, DUAL_SIMPLEX] : [DUAL_SIMPLEX]) {
    try {
      return floatingRatios(highs, stakes, pool, epsilon, bases, separate, strategy);
    } catch (error) {
      if (!(error instanceof PrecisionLost)) throw error;
    }
  }
  // Bases that are 10^9 apart make coefficients that HiGHS cannot tell from 0.
  return exactRatios(stakes, pool, bases, separate);
}

function floatingRatios(
  highs: Highs,
  stakes: Stakes,
  pool: ClaimPool,
  epsilon: number,
  bases: readonly number[],
  separate: Separation,
  strategy: number,
): number[] {
  const { size } = stakes;
  const unit = solverUnit(stakes);
  const members = range(size);
  const largest = Math.max(...bases);
  const slopes = bases.map((base) => Math.max(base / largest, 1e-11));
  const [lowest, spread, level] = [size + 1, size + 2, size + 3];

  const columns: ProgramColumn[] = [
    ...members.map(() => ({ cost: 0, lower: 0, upper: Infinity })),
    { cost: 0, lower: epsilon / unit, upper: epsilon / unit },
    { cost: 0, lower: 0, upper: Infinity },
    { cost: 1, lower: 0, upper: Infinity },
    { cost: 0, lower: 0, upper: 0 },
  ];
  const ratioRows = (ratio: number[], lower: number, upper: number): ProgramRow[] =>
    members.map((i) => ({ indices: [i, ...ratio], values: [1, ...ratio.map(() => -slopes[i])], lower, upper }));
  const rows = [
    ...ratioRows([level], 0, Infinity),
    ...ratioRows([lowest], 0, Infinity),
    ...ratioRows([lowest, spread], -Infinity, 0),
    exactRow(members, stakes.total / unit),
    ...pool.claims.map((claim) => claimRow(claim, stakes)),
  ];

  return LinearProgram.with(highs, columns, rows, (program) => {
    const { model } = program;
    model.options.set("simplex_strategy", strategy);
    const solve = (): Solution => {
      for (;;) {
        const found = program.solve();
        const added = pool.add(separate(sharesIn(found, stakes), epsilon + toleranceOf(stakes) / 2));
        if (added.length === 0) return found;
        program.addRows(added.map((claim) => claimRow(claim, stakes)));
      }
    };
    let solution = solve();
    // Each stage pins values of the solution before it, which therefore stays feasible: no slack piles up.
    model.changeColBounds(spread, 0, Math.max(0, solution.colValue[spread]));
    model.changeColCost(spread, 0);
    model.changeColBounds(level, -Infinity, Infinity);
    model.changeColCost(level, -1);

    for (let rising = members; rising.length > 0;) {
      solution = solve();
      const { colValue, rowDual } = solution;
      // A positive dual shows that the member stays at this level in every optimum.
      const stuck = rising.filter((member) => rowDual[member] * slopes[member] > DUAL_TOLERANCE);
      if (stuck.length === 0) throw new PrecisionLost("The tie-break made no progress");
      for (const member of stuck) {
        model.changeColBounds(member, colValue[member], colValue[member]);
        model.changeRowBounds(member, -Infinity, Infinity);
      }
      rising = rising.filter((member) => !stuck.includes(member));
    }
    return sharesIn(solution, stakes);
  });
}
