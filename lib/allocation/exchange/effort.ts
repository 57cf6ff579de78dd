import { total } from "@/lib/game/vectors";
import type { Effort } from "@/lib/network/exchange/route-groups";
import type { RoutingModel } from "@/lib/network/exchange/routing-model";

// Effort follows from the network alone. The seconds here are fixed, rough guesses at one core's time, never measured,
// so that every machine gets the same cents. Changing a number calls for a new RULE_VERSION.

/** Up to this size an alliance with exchange points can have every coalition priced. */
export const MAX_ROUTED_TABLE_MEMBERS = 16;

/** For each member alone and for the whole alliance, whose costs are paid in real money. */
export const FULL_EFFORT: Effort = { sweeps: 1000, nodes: 300 };

const SOLVING_SECONDS = 120;
const ANNEALING_SECONDS = 45;
const MOST_SWEEPS = 300;
/** Going downhill from the starts is worth about this many sweeps. */
const DESCENT_SWEEPS = 8;

function detoursOf({ lanes }: RoutingModel): number {
  return total(lanes.map(({ routes }) => routes.length - 1));
}

/** A coalition has about half of the detours, and each try may need a flow. */
function secondsPerSweep(model: RoutingModel): number {
  return (detoursOf(model) / 2) * (4e-7 + 1e-8 * model.terminals.length);
}

function secondsPerProgram(model: RoutingModel): number {
  return 0.002 + (detoursOf(model) / 150) ** 3 + 4e-6 * model.terminals.length ** 2;
}

/** For each of `count` other coalitions: HiGHS if it is quick for them all, and otherwise annealing alone. */
export function effortFor(model: RoutingModel, count: number): Effort {
  const sweeps = Math.min(MOST_SWEEPS, Math.floor(ANNEALING_SECONDS / (count * secondsPerSweep(model))));
  return { sweeps, nodes: count * secondsPerProgram(model) <= SOLVING_SECONDS ? FULL_EFFORT.nodes : null };
}

/** It only sizes units of work. */
export function secondsPerJob(model: RoutingModel, { sweeps, nodes }: Effort): number {
  return (sweeps + DESCENT_SWEEPS) * secondsPerSweep(model) + (nodes === null ? 0 : secondsPerProgram(model));
}
