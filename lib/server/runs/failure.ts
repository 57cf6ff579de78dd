import { describeProblem, isAppError } from "@/lib/errors";
import { log } from "../log";

/** A run that keeps killing its worker must not do so for ever. */
export const MOST_ATTEMPTS = 4;

export const KEEPS_DYING = `A worker stopped ${MOST_ATTEMPTS} times during this run. It may be short of memory.`;

/** Why a job failed, in words for the admin. */
export function explain(error: unknown): string {
  if (isAppError(error)) return [error.message, ...error.problems.map(describeProblem)].join(" ");
  log.error({ error }, "run failed");
  return "The computation failed unexpectedly. Nothing was changed, and the worker's log has the details.";
}
