import { type Rule, RULE_NAMES } from "@/lib/game/rules";
import { total } from "@/lib/game/vectors";
import type { RoutingEffort } from "@/lib/network/exchange/route-groups";
import type { RoutingModel } from "@/lib/network/exchange/routing-model";
import { DEFAULT_EXACT_UP_TO, ruleObstacle } from "../limits";

// Effort follows from the network alone. The seconds here are fixed, rough guesses at one core's time, never measured,
// so that every machine gets the same cents. Changing a number calls for a new RULE_VERSION.

/** Up to this size an alliance with exchange points can have every coalition priced. */
const MAX_ROUTED_TABLE_MEMBERS = 16;

/** For each member alone and for the whole alliance, whose costs are paid in real money. */
export const FULL_EFFORT: RoutingEffort = { sweeps: 1000, nodes: 300 };

/** For one batch of coalitions. */
const SOLVING_SECONDS = 45;
/** For all batches together. */
const ANNEALING_SECONDS = 45;
/** Going downhill from the starts is worth about this many sweeps. */
const DESCENT_SWEEPS = 8;

export function hasTable(size: number, exactUpTo: number = DEFAULT_EXACT_UP_TO): boolean {
  return size <= Math.max(1, Math.min(exactUpTo, MAX_ROUTED_TABLE_MEMBERS));
}

/** Why `rule` cannot run for an alliance of this size that has exchange points, or null if it can. */
export function tableObstacle(rule: Rule, size: number, exactUpTo: number = DEFAULT_EXACT_UP_TO): string | null {
  if (size <= MAX_ROUTED_TABLE_MEMBERS) return ruleObstacle(rule, "lanes", size, exactUpTo);
  if (!ruleObstacle(rule, "lanes", size, 0)) return null;
  return `The ${RULE_NAMES[rule].toLowerCase()} needs the cost of every possible group. With exchange points that is worked out for up to ${MAX_ROUTED_TABLE_MEMBERS} members, and this alliance has ${size}. Choose another rule.`;
}

/** What a coalition of `size` members is expected to have of the model's detours. */
function detoursOf({ lanes, members }: RoutingModel, size: number): number {
  return (total(lanes.map(({ routes }) => routes.length - 1)) * size) / members.length;
}

/** Each try may need a flow, and where days matter it counts the trucks of its links afresh. */
function secondsPerSweep(model: RoutingModel, size: number): number {
  return detoursOf(model, size) * ((model.timing ? 3e-6 : 4e-7) + 1e-8 * model.terminals.length);
}

function secondsPerProgram(model: RoutingModel, size: number): number {
  return 0.002 + (detoursOf(model, size) / 150) ** 3 + 4e-6 * model.terminals.length ** 2;
}

/**
 * For a batch of `count` coalitions of about `size` members, which is one of `batches`: HiGHS if it is quick for them
 * all, and otherwise annealing alone. Small batches, such as that of all members but one, so get the most care.
 */
export function effortFor(model: RoutingModel, size: number, count: number, batches: number): RoutingEffort {
  const sweeps = Math.floor(ANNEALING_SECONDS / (batches * count * secondsPerSweep(model, size)));
  const quick = count * secondsPerProgram(model, size) <= SOLVING_SECONDS;
  return { sweeps: Math.min(sweeps, FULL_EFFORT.sweeps), nodes: quick ? FULL_EFFORT.nodes : null };
}

/** It only sizes units of work. */
export function secondsPerJob(model: RoutingModel, size: number, { sweeps, nodes }: RoutingEffort): number {
  const solving = nodes === null ? 0 : secondsPerProgram(model, size);
  return (sweeps + DESCENT_SWEEPS) * secondsPerSweep(model, size) + solving;
}

/** How far an alliance that is too large for a table is explored: pairs of samples, and rounds of search. */
export function explorationOf(size: number): { samples: number; rounds: number } {
  const samples = size <= 32 ? 32 : size <= 64 ? 16 : 8;
  return { samples, rounds: samples };
}
