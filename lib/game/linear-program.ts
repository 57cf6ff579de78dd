import type { Highs, Model, Solution, SparseMatrix } from "highs";

export interface ProgramColumn {
  cost: number;
  lower: number;
  upper: number;
}

export interface ProgramRow {
  indices: number[];
  values: number[];
  lower: number;
  upper: number;
}

/** The tightest that HiGHS accepts comes first. The others rescue a program that rounding noise made infeasible. */
const FEASIBILITY_TOLERANCES = [1e-10, 1e-9, 1e-8, 1e-7];
const RESIDUAL_SCALE = 2 ** 40;

/** Floating point could not solve a program that has an optimum. */
export class PrecisionLost extends Error {}

/** Packs rows (`csr`) or columns (`csc`) that are `width` long. */
export function packMatrix(
  format: "csr" | "csc",
  lines: readonly { indices: number[]; values: number[] }[],
  width: number,
): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => (starts[at + 1] = starts[at] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, at) => {
    indices.set(line.indices, starts[at]);
    values.set(line.values, starts[at]);
  });
  const [numRows, numCols] = format === "csr" ? [lines.length, width] : [width, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}

/** A silent HiGHS model that minimises and keeps its basis between solves. The caller disposes of it. */
export function createModel(highs: Highs, columns: readonly ProgramColumn[], rows: readonly ProgramRow[]): Model {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve: "off", solver: "simplex", small_matrix_value: 1e-12 });
    model.passModel({
      numCols: columns.length,
      numRows: rows.length,
      colCost: columns.map((column) => column.cost),
      colLower: columns.map((column) => column.lower),
      colUpper: columns.map((column) => column.upper),
      rowLower: rows.map((row) => row.lower),
      rowUpper: rows.map((row) => row.upper),
      matrix: packMatrix("csr", rows, columns.length),
    });
    return model;
  } catch (error) {
    model.dispose();
    throw error;
  }
}

export function addRows(model: Model, rows: readonly ProgramRow[], width: number): void {
  model.addRows({
    lower: Float64Array.from(rows, (row) => row.lower),
    upper: Float64Array.from(rows, (row) => row.upper),
    matrix: packMatrix("csr", rows, width),
  });
}

/** `target` less the row's value at `point`, with the rounding error of each addition carried along (Knuth's two-sum). */
function residualOf({ indices, values }: ProgramRow, point: Float64Array, target: number): number {
  let rest = target;
  let lost = 0;
  for (let at = 0; at < indices.length; at++) {
    const term = -values[at] * point[indices[at]];
    const next = rest + term;
    const added = next - rest;
    lost += rest - (next - added) + (term - added);
    rest = next;
  }
  return rest + lost;
}

/** A small program that is known to have an optimum, solved as precisely as HiGHS can. */
export class LinearProgram {
  private constructor(
    private readonly highs: Highs,
    readonly model: Model,
    private readonly width: number,
    private readonly rows: ProgramRow[],
  ) {}

  /** Frees the solver's memory when `work` ends, however it ends. */
  static with<T>(highs: Highs, columns: ProgramColumn[], rows: ProgramRow[], work: (program: LinearProgram) => T): T {
    const model = createModel(highs, columns, rows);
    try {
      // Unscaled, the feasibility tolerance is the same amount of money in every row.
      model.options.set({ simplex_scale_strategy: 0, dual_feasibility_tolerance: 1e-10, factor_pivot_threshold: 0.5 });
      return work(new LinearProgram(highs, model, columns.length, [...rows]));
    } finally {
      model.dispose();
    }
  }

  addRows(rows: readonly ProgramRow[]): void {
    this.rows.push(...rows);
    addRows(this.model, rows, this.width);
  }

  solve(): Solution {
    for (const tolerance of FEASIBILITY_TOLERANCES) {
      this.model.options.set("primal_feasibility_tolerance", tolerance);
      this.model.raw.run();
      if (this.model.getModelStatus() === this.highs.constants.modelStatus.optimal) return this.polished();
      this.model.clearSolver();
    }
    throw new PrecisionLost("HiGHS found no optimum for a program that has one");
  }

  /** One step of iterative refinement on the optimal basis wins back the digits that its updates have lost. */
  private polished(): Solution {
    const solution = this.model.getSolution();
    const { colValue, rowValue } = solution;
    const residuals = rowValue.map((value, row) => residualOf(this.rows[row], colValue, value));
    if (residuals.every((residual) => residual === 0)) return solution;
    // HiGHS drops entries as small as these, so they are solved for at a larger scale.
    const steps = this.model.getBasisSolve(residuals.map((residual) => residual * RESIDUAL_SCALE)).values;
    this.model.getBasicVariables().forEach((column, at) => {
      if (column >= 0) colValue[column] += steps[at] / RESIDUAL_SCALE;
    });
    return solution;
  }
}
