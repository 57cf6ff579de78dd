import type { Highs, Model } from "highs";
import { addRows, createModel, packMatrix, type ProgramRow } from "@/lib/game/linear-program";
import type { LinkModel } from "../link-model";
import { truckCuts } from "./cuts";
import { type Arc, EmptyArcs } from "./empty-arcs";
import { Formulation } from "./formulation";
import { type Relaxed, UNDECIDED } from "./relaxed";

const CUT_ROUNDS = 3;
/** HiGHS stops early on perturbed costs, so it is asked to pass the target by a margin. */
const CUTOFF_MARGIN = 0.01;

/**
 * Bounds the shortfall of all coalitions that follow some decisions, by the linear relaxation. HiGHS only proposes
 * multipliers. The bound is worked out from them here by weak duality, so it holds whatever the solver's tolerances
 * or status were.
 */
export class Relaxation {
  /** Simplex iterations so far, times the rows: a measure of work that no clock affects. */
  effort = 0;
  private readonly arcs: EmptyArcs;
  private readonly solver: Model;

  /** `pays` is c_i - y_i. */
  constructor(
    private readonly highs: Highs,
    private readonly model: LinkModel,
    pays: readonly number[],
    private readonly deadline: number,
    private readonly program: Formulation = new Formulation(model),
  ) {
    const { columns, rows, unit } = program;
    pays.forEach((paid, member) => (columns[member].cost -= paid / unit));
    this.arcs = new EmptyArcs(model, unit);
    this.solver = createModel(highs, columns, rows);
    this.solver.options.set("dual_feasibility_tolerance", 1e-9);
    this.addArcs(this.arcs.first());
  }

  dispose(): void {
    this.solver.dispose();
  }

  private addRows(rows: ProgramRow[]): void {
    this.program.rows.push(...rows);
    addRows(this.solver, rows, this.solver.getDimensions().numCols);
  }

  /** Stops as soon as the bound is down to `target`. */
  solve(decisions: Int8Array, target: number): Relaxed {
    const { columns, unit, busyLinks } = this.program;
    const { capacity, timing } = this.model;
    decisions.forEach((decision, member) => {
      const [lower, upper] = decision === UNDECIDED ? [0, 1] : [decision, decision];
      if (columns[member].lower === lower && columns[member].upper === upper) return;
      Object.assign(columns[member], { lower, upper });
      this.solver.changeColBounds(member, lower, upper);
    });

    const { optimal, objectiveBound } = this.highs.constants.modelStatus;
    for (let cutoff = CUTOFF_MARGIN - target / unit, cutRounds = 0; ;) {
      const status = this.run(cutoff);
      const { colValue, rowDual } = this.solver.getSolution();
      const relaxed = { ...this.boundFrom(rowDual), presence: colValue.subarray(0, decisions.length) };
      if (relaxed.bound <= target || (status !== optimal && status !== objectiveBound)) return relaxed;

      const arcs = this.arcs.wanted(rowDual);
      if (arcs.length > 0) this.addArcs(arcs);
      else if (status === objectiveBound) cutoff = Infinity;
      else {
        const cuts = cutRounds++ < CUT_ROUNDS ? truckCuts(busyLinks, colValue, capacity, timing) : [];
        if (cuts.length === 0) return relaxed;
        this.addRows(cuts);
      }
    }
  }

  private run(cutoff: number): number {
    const { solver } = this;
    const seconds = Math.min(1e9, Math.max(0.001, (this.deadline - Date.now()) / 1000));
    solver.options.set({ objective_bound: Math.min(cutoff, 1e30), time_limit: solver.getRunTime() + seconds });
    solver.raw.run();
    const iterations = 10 + Number(solver.raw.getInfoValue("simplex_iteration_count").value ?? 0);
    this.effort += iterations * this.program.rows.length;
    return solver.getModelStatus();
  }

  private addArcs(arcs: Arc[]): void {
    const lines = arcs.map(({ origin, destination }) => ({ indices: [origin, destination], values: [1, -1] }));
    this.solver.addCols({
      cost: Float64Array.from(arcs, (arc) => arc.cost),
      lower: new Float64Array(arcs.length),
      upper: new Float64Array(arcs.length).fill(Infinity),
      matrix: packMatrix("csc", lines, this.program.rows.length),
    });
  }

  /** The Lagrangian at these multipliers, each column at whichever of its bounds is worst. */
  private boundFrom(proposed: Float64Array): Omit<Relaxed, "presence"> {
    const { columns, rows, unit } = this.program;
    const duals = proposed.map((dual) => (Number.isFinite(dual) ? dual : 0));
    this.arcs.mend(duals);

    const reduced = new Float64Array(columns.length);
    for (let column = 0; column < columns.length; column++) reduced[column] = columns[column].cost;
    let least = 0;
    rows.forEach(({ indices, values, lower, upper }, row) => {
      const side = duals[row] > 0 ? lower : upper;
      if (duals[row] === 0 || !Number.isFinite(side)) return;
      least += duals[row] * side;
      for (let at = 0; at < indices.length; at++) reduced[indices[at]] -= duals[row] * values[at];
    });
    columns.forEach(({ lower, upper }, column) => (least += reduced[column] * (reduced[column] > 0 ? lower : upper)));
    return { bound: -least * unit, penalties: reduced.slice(0, this.model.members.length).map((cost) => cost * unit) };
  }
}
