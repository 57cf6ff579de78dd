import type { Highs } from "highs";
import { claimRow, exactRow, solverUnit } from "@/lib/game/claims";
import { DUAL_TOLERANCE, sharesIn, shortfallColumns } from "@/lib/game/least-core";
import { type ProgramColumn, createModel, type ProgramRow } from "@/lib/game/linear-program";
import { Span } from "@/lib/game/span";
import { claimOf, playersIn, type TableGame } from "@/lib/game/table-game";
import { range, totalOver } from "@/lib/game/vectors";
import type { LinkModel } from "@/lib/network/link-model";
import { trucksFor } from "@/lib/network/timing/count-trucks";
import { Formulation } from "@/lib/network/proof/formulation";
import { perMetre, priceThousandths } from "@/lib/network/tariff";

// What HiGHS does with each job when it is handed over whole. The tests use these as oracles too.

/** The nucleolus with every open coalition as a row of every stage. Null if it takes longer than `seconds`. */
export function nucleolusFromEveryRow(highs: Highs, game: TableGame, seconds: number): number[] | null {
  const deadline = performance.now() + 1000 * seconds;
  const unit = solverUnit(game);
  const span = new Span(game.size);
  span.add(game.savings.length - 1);
  const settled = [exactRow(range(game.size), game.total / unit)];
  let shares = [game.total];
  while (!span.full) {
    const open = range(game.savings.length).filter((mask) => !span.holds(mask));
    const rows = settled.concat(open.map((mask) => claimRow(claimOf(game, mask), game)));
    const model = createModel(highs, shortfallColumns(game.size), rows);
    try {
      model.options.set("time_limit", Math.max(0.001, (deadline - performance.now()) / 1000));
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return null;
      const solution = model.getSolution();
      shares = sharesIn(solution, game);
      const duals = solution.rowDual.subarray(settled.length);
      for (const mask of open.filter((_, row) => duals[row] > DUAL_TOLERANCE)) {
        if (span.add(mask)) settled.push(exactRow(playersIn(mask), totalOver(playersIn(mask), shares) / unit));
      }
    } finally {
      model.dispose();
    }
  }
  return shares;
}

/** Gives every possible empty run a column, with entries in the first rows, which balance the terminals. */
function addEmptyRuns(metres: Float64Array, costPerMetre: number, columns: ProgramColumn[], rows: ProgramRow[]): void {
  const count = Math.sqrt(metres.length);
  metres.forEach((length, at) => {
    const [origin, destination] = [Math.floor(at / count), at % count];
    if (origin === destination || length === Infinity) return;
    const column = columns.push({ cost: length * costPerMetre, lower: 0, upper: Infinity }) - 1;
    for (const [terminal, trucks] of [
      [origin, 1],
      [destination, -1],
    ]) {
      rows[terminal].indices.push(column);
      rows[terminal].values.push(trucks);
    }
  });
}

/** Every coalition's cost from one warm linear program, in Gray code order so that each solve starts near its answer. */
export function priceWithHighs(highs: Highs, model: LinkModel): Float64Array {
  const columns: ProgramColumn[] = [];
  const rows = model.terminals.map((): ProgramRow => ({ indices: [], values: [], lower: 0, upper: 0 }));
  addEmptyRuns(model.emptyMetres, 1 / 1000, columns, rows);
  const solver = createModel(highs, columns, rows);
  try {
    const costs = new Float64Array(1 << model.members.length);
    for (let step = 1; step < costs.length; step++) {
      const mask = step ^ (step >> 1);
      const surplus = new Float64Array(rows.length);
      let loaded = 0;
      for (const { origin, destination, metres, loads } of model.links) {
        let [trips, pallets] = [0, 0];
        for (const load of loads) {
          if (((mask >> load.member) & 1) === 0) continue;
          trips = Math.max(trips, load.trips);
          pallets += load.pallets;
        }
        const trucks = trucksFor(trips, pallets, model.capacity);
        surplus[origin] -= trucks;
        surplus[destination] += trucks;
        loaded += trucks * metres;
      }
      solver.changeRowsBounds({ kind: "range", from: 0, to: rows.length - 1 }, surplus, surplus);
      solver.run();
      costs[mask] = Number(priceThousandths(model.rates, loaded, Math.round(solver.getObjectiveValue() * 1000), 0));
    }
    return costs;
  } finally {
    solver.dispose();
  }
}

/** The bound on any shortfall that HiGHS's own MIP solver reaches on the proof's program, where members pay `pays`. */
export function boundWithHighs(highs: Highs, model: LinkModel, pays: number[], seconds: number): number {
  const { columns, rows, unit, busyLinks } = new Formulation(model);
  pays.forEach((paid, member) => (columns[member].cost -= paid / unit));
  addEmptyRuns(model.emptyMetres, perMetre(model.rates.empty) / unit, columns, rows);
  const solver = createModel(highs, columns, rows);
  try {
    for (const column of [...range(pays.length), ...busyLinks.map((link) => link.column)]) {
      solver.changeColIntegrality(column, highs.constants.variableType.integer);
    }
    solver.options.set({ solver: "choose", presolve: "choose", mip_abs_gap: 1 / unit, time_limit: seconds });
    solver.run();
    return -Number(solver.info.get("mip_dual_bound")) * unit;
  } finally {
    solver.dispose();
  }
}
