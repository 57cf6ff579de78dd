import type { Highs } from "highs";
import { Random } from "@/lib/game/random";
import { anneal, descend } from "./anneal";
import { FleetState } from "./fleet-state";
import { OPTIMALITY_TOLERANCE, RouteProgram, type Solved } from "./route-program";
import type { Routing, RoutingModel } from "./routing-model";

export interface RoutingEffort {
  /** Of annealing. */
  sweeps: number;
  /** Of branch and bound, after the linear relaxation. Null leaves HiGHS out altogether. */
  nodes: number | null;
}

export interface Job {
  members: number[];
  /** Routes to start from. The result never costs more than they do. */
  start?: Routing;
}

export interface RouteTask {
  /** With its empty runs on their shortest ways. */
  model: RoutingModel;
  effort: RoutingEffort;
  /** More routes for every job to start from, as far as they are open to it. */
  hints: Routing[];
  jobs: Job[];
}

export interface Routed {
  /** In whole minor units. */
  cost: number;
  /** No routes cost less. It equals `cost` where that is proven the cheapest, and is 0 where nothing is known. */
  bound: number;
  routing: Routing;
}

/** Up to this many ways to route a coalition, trying them all is quicker than setting up a program. */
const MOST_TRIED = 2048;
/** With more detours than this, branch and bound takes minutes and gains next to nothing. */
const MOST_DETOURS_SOLVED = 300;

/** The cheapest routes that a state has been seen with. The earlier of equals stays. */
class Incumbent {
  cost: number;
  private readonly routing: Routing;

  constructor(private readonly state: FleetState) {
    this.cost = state.costBelow();
    this.routing = state.routing.slice();
  }

  note(): void {
    const cost = this.state.costBelow(this.cost);
    if (cost === Infinity) return;
    this.cost = cost;
    this.routing.set(this.state.routing);
  }

  /** Tries `routing` and what is downhill of it, and leaves the state on the best routes so far. */
  offer(routing: Routing): void {
    this.state.adopt(routing);
    descend(this.state);
    this.note();
    this.restore();
  }

  restore(): void {
    this.state.adopt(this.routing);
  }
}

function tryAll(state: FleetState, best: Incumbent, from: number): void {
  if (from === state.choices.length) return best.note();
  const { lane, routes } = state.choices[from];
  for (const route of routes) {
    state.move(lane, route);
    tryAll(state, best, from + 1);
  }
}

/** Returns a lower bound, and offers what HiGHS finds on the way. */
function boundOf(highs: Highs, state: FleetState, best: Incumbent, nodes: number): number {
  const program = new RouteProgram(highs, state);
  let bound = 0;
  const take = (solved: Solved | null): void => {
    if (!solved) return;
    bound = Math.max(bound, solved.bound);
    best.offer(solved.routing);
  };
  try {
    const quick = nodes > 0 && program.compact && state.detours <= MOST_DETOURS_SOLVED;
    take(program.relax());
    if (quick && best.cost > bound + OPTIMALITY_TOLERANCE) take(program.solve(nodes));
    return bound;
  } finally {
    program.dispose();
  }
}

function routeGroup(highs: Highs, state: FleetState, { members, start }: Job, { effort, hints }: RouteTask): Routed {
  state.open(members);
  const best = new Incumbent(state);
  let bound = Infinity;
  if (state.choices.reduce((ways, { routes }) => ways * routes.length, 1) <= MOST_TRIED) {
    tryAll(state, best, 0);
    best.restore();
  } else {
    for (const routing of start ? [start, ...hints] : hints) best.offer(routing);
    anneal(state, effort.sweeps, new Random(0));
    best.note();
    best.restore();
    bound = effort.nodes === null ? 0 : boundOf(highs, state, best, effort.nodes);
  }
  const cost = state.price();
  const proven = best.cost <= bound + OPTIMALITY_TOLERANCE;
  return {
    cost,
    bound: proven ? cost : Math.max(0, Math.min(cost - 1, Math.floor(bound))),
    routing: state.routing.slice(),
  };
}

/** The cheapest routes found for each job. A result depends on its own job alone, not on those beside it. */
export function routeGroups(highs: Highs, task: RouteTask): Routed[] {
  const state = new FleetState(task.model);
  return task.jobs.map((job) => routeGroup(highs, state, job, task));
}
