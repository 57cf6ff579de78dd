import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { range } from "@/lib/game/vectors";
import { legAt, type RoutingProblem } from "@/lib/routing/search/problem";
import type { Itinerary } from "@/lib/routing/types";

/** The path of a VROOM binary, 1.13 or later, to run beside our router. */
export const VROOM = process.env.LANESHARE_BENCH_VROOM;

/** VROOM adds costs in 32 bits, so it gets hundreds of our units, and a cap on the cost of a tour. */
const [COST_UNIT, DEAREST_TOUR] = [100, 1e6];

interface Answer {
  routes: { vehicle: number; steps: { type: string; id?: number }[] }[];
}

/** It knows no driver hours, and outsources only what it cannot carry. */
function inputOf(problem: RoutingProblem, departureOf: readonly number[]): object {
  const matrix = (read: (leg: number) => number): number[][] =>
    range(problem.places).map((from) => range(problem.places).map((to) => read(legAt(problem, from, to))));
  const stop = (node: number): object => ({
    id: node,
    location_index: problem.place[node],
    service: problem.work[node],
    time_windows: [[Math.max(0, problem.opens[node]), problem.closes[node]]],
  });
  return {
    vehicles: departureOf.map((departure, id) => {
      const { place, from, until, pallets, weight, carrier } = problem.departures[departure];
      const costs = { fixed: Math.min(DEAREST_TOUR, Math.round(problem.tourCost / COST_UNIT)) };
      const limits = { capacity: [pallets, weight], skills: [carrier], time_window: [Math.max(0, from), until] };
      return { id, start_index: place, end_index: place, costs, ...limits };
    }),
    shipments: range(problem.orders).map((order) => ({
      amount: [problem.pallets[order], problem.weight[order]],
      skills: problem.keeper[order] < 0 ? [] : [problem.keeper[order]],
      pickup: stop(2 * order),
      delivery: stop(2 * order + 1),
    })),
    matrices: {
      car: {
        durations: matrix((leg) => problem.legs[leg + 1]),
        costs: matrix((leg) => Math.round(problem.legs[leg] / COST_UNIT)),
      },
    },
  };
}

/** At its highest effort, on one thread. The seconds are the clock's. */
export function solveWithVroom(binary: string, problem: RoutingProblem): { tours: Itinerary[]; seconds: number } {
  const departureOf = problem.departures.flatMap(({ fleet }, departure) =>
    range(problem.trucks[fleet]).map(() => departure),
  );
  const folder = mkdtempSync(path.join(tmpdir(), "laneshare-vroom-"));
  try {
    const [input, output] = ["input.json", "output.json"].map((name) => path.join(folder, name));
    writeFileSync(input, JSON.stringify(inputOf(problem, departureOf)));
    const start = performance.now();
    const run = spawnSync(binary, ["-i", input, "-o", output, "-x", "5", "-t", "1"], { encoding: "utf8" });
    if (run.status !== 0) throw new Error(`${binary} failed: ${run.error?.message ?? run.stderr}`);
    const seconds = (performance.now() - start) / 1000;
    const tours = (JSON.parse(readFileSync(output, "utf8")) as Answer).routes.map(({ vehicle, steps }) => ({
      fleet: problem.departures[departureOf[vehicle]].fleet,
      orders: steps.flatMap(({ type, id = 0 }) => (type === "pickup" || type === "delivery" ? id >> 1 : [])),
    }));
    return { tours, seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
