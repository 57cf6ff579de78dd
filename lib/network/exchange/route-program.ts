import type { Highs, Model } from "highs";
import { createModel, packMatrix } from "@/lib/game/linear-program";
import { range, total } from "@/lib/game/vectors";
import { perMetre } from "../tariff";
import type { FleetState } from "./fleet-state";
import { RouteFormulation } from "./formulation";
import type { Routing } from "./routing-model";

export interface Solved {
  /** No routes cost less than this many minor units, unrounded. */
  bound: number;
  /** Each lane's route with the largest share in the solution. */
  routing: Routing;
}

interface Arc {
  origin: number;
  destination: number;
  cost: number;
}

/** Up to this many empty runs all get a column at once. Of more, only those that would pay are added. */
const MOST_ARCS_AT_ONCE = 4000;
/** How far a cost may lie above a bound and still count as meeting it, in minor units. */
export const OPTIMALITY_TOLERANCE = 0.01;

/**
 * A coalition's routes as a program for HiGHS. A link may run more trucks than it needs, which pays only where an
 * empty km costs more than a loaded one: its bounds always hold, and its routes must be priced afresh.
 */
export class RouteProgram {
  private readonly formulation: RouteFormulation;
  private readonly model: Model;
  /** The minor units that the program calls 1. A power of two, so that scaling loses no bit. */
  private readonly unit: number;
  /** The empty runs that have no column. */
  private waiting: Arc[];

  constructor(
    private readonly highs: Highs,
    private readonly state: FleetState,
  ) {
    const { columns, rows } = (this.formulation = new RouteFormulation(state));
    this.unit = 2 ** Math.round(Math.log2(1 + total(columns.map(({ cost }) => cost)) / columns.length / 64));
    this.waiting = this.usefulArcs();
    const scaled = columns.map((column) => ({ ...column, cost: column.cost / this.unit }));
    this.model = createModel(highs, scaled, rows);
  }

  /** Whether it is small enough for `solve`. */
  get compact(): boolean {
    return this.waiting.length <= MOST_ARCS_AT_ONCE;
  }

  /** The linear relaxation. Null if HiGHS fails on it. */
  relax(): Solved | null {
    const { model, unit } = this;
    for (let next = this.compact ? this.waiting : this.currentArcs(); ;) {
      this.addArcs(next);
      model.raw.run();
      if (model.getModelStatus() !== this.highs.constants.modelStatus.optimal) return null;
      const { colValue, rowDual } = model.getSolution();
      const best = new Map<number, { arc: Arc; reduced: number }>();
      for (const arc of this.waiting) {
        const reduced = arc.cost / unit - rowDual[arc.origin] + rowDual[arc.destination];
        for (const end of [arc.origin, ~arc.destination]) {
          if (reduced < (best.get(end)?.reduced ?? -1e-9)) best.set(end, { arc, reduced });
        }
      }
      if (best.size === 0) return this.solved(model.getObjectiveValue(), colValue);
      next = [...new Set([...best.values()].map(({ arc }) => arc))];
    }
  }

  /** Branch and bound from the state's routes. The limit is on nodes, not time, so every machine gets the same answer. */
  solve(nodes: number): Solved | null {
    const { model, state, highs } = this;
    const { integers, routeColumns } = this.formulation;
    this.addArcs(this.waiting);
    for (const column of integers) model.changeColIntegrality(column, highs.constants.variableType.integer);
    model.clearSolver();
    model.options.set({
      solver: "choose",
      presolve: "on",
      mip_rel_gap: 0,
      mip_abs_gap: OPTIMALITY_TOLERANCE / 2 / this.unit,
      mip_max_nodes: nodes,
    });
    model.setSolution({
      indices: state.choices.flatMap(({ lane, routes }) => routes.map((route) => routeColumns[lane][route])),
      values: state.choices.flatMap(({ lane, routes }) => routes.map((route) => Number(route === state.routing[lane]))),
    });
    model.raw.run();
    const { optimal, solutionLimit } = highs.constants.modelStatus;
    const status = model.getModelStatus();
    if (status !== optimal && status !== solutionLimit) return null;
    return this.solved(Number(model.info.get("mip_dual_bound")), model.getSolution().colValue);
  }

  dispose(): void {
    this.model.dispose();
  }

  private solved(objective: number, values: Float64Array): Solved {
    const { routeColumns, fixedCost } = this.formulation;
    const routing = new Uint16Array(this.state.routing.length);
    for (const { lane, routes } of this.state.choices) {
      const share = (route: number): number => values[routeColumns[lane][route]];
      routing[lane] = routes.reduce((best, route) => (share(route) > share(best) ? route : best));
    }
    return { bound: fixedCost + objective * this.unit, routing };
  }

  /** On shortest ways, an empty truck only ever runs from a terminal with a surplus to one that is short. */
  private usefulArcs(): Arc[] {
    const { terminals, emptyMetres, rates } = this.state.model;
    const { leastSurplus, mostSurplus } = this.formulation;
    const places = range(terminals.length);
    const short = places.filter((place) => leastSurplus[place] < 0);
    const rate = perMetre(rates.empty);
    const arcs: Arc[] = [];
    for (const origin of places.filter((place) => mostSurplus[place] > 0)) {
      for (const destination of short) {
        const metres = emptyMetres[origin * places.length + destination];
        if (origin !== destination && metres < Infinity) arcs.push({ origin, destination, cost: metres * rate });
      }
    }
    return arcs;
  }

  /** The empty runs of the state's own routes, which make the program feasible from the start. */
  private currentArcs(): Arc[] {
    const { emptyRuns, model } = this.state;
    this.state.price();
    return emptyRuns.runs().map(({ origin, destination }) => ({
      origin,
      destination,
      cost: model.emptyMetres[origin * model.terminals.length + destination] * perMetre(model.rates.empty),
    }));
  }

  private addArcs(arcs: readonly Arc[]): void {
    if (arcs.length === 0) return;
    const added = new Set(arcs);
    this.waiting = this.waiting.filter((arc) => !added.has(arc));
    const entries = arcs.map(({ origin, destination }) => ({ indices: [origin, destination], values: [1, -1] }));
    this.model.addCols({
      cost: Float64Array.from(arcs, ({ cost }) => cost / this.unit),
      lower: new Float64Array(arcs.length),
      upper: new Float64Array(arcs.length).fill(Infinity),
      matrix: packMatrix("csc", entries, this.formulation.rows.length),
    });
  }
}
