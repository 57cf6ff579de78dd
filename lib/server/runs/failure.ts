import { describeProblem, isAppError } from "@/lib/errors";
import { planPath } from "@/lib/paths";
import type { Tx } from "../db";
import type { Run } from "../generated/client";
import { log } from "../log";
import { ADMINS, announce } from "../notices/announce";

/** A run that keeps killing its worker must not do so for ever. */
export const MOST_ATTEMPTS = 4;

export const KEEPS_DYING = `A worker stopped ${MOST_ATTEMPTS} times during this run. It may be short of memory.`;

/** Why a job failed, in words for the admin. */
export function explain(error: unknown): string {
  if (isAppError(error)) return [error.message, ...error.problems.map(describeProblem)].join(" ");
  log.error({ error }, "run failed");
  return "The computation failed unexpectedly. Nothing was changed, and the worker's log has the details.";
}

/** Plans and settlements start by themselves, so no one may be watching. The same inputs are reported once. */
export async function announceFailure(tx: Tx, { id, kind, periodId, digest }: Run): Promise<void> {
  if (!periodId) return;
  await announce(tx, ADMINS, await tx.period.findUnique({ where: { id: periodId } }), {
    key: `failed ${kind} ${periodId} ${digest ?? id}`,
    title: (when) => `The ${kind} for ${when} could not be computed`,
    path: kind === "plan" ? planPath(periodId) : `/periods/${periodId}`,
  });
}
