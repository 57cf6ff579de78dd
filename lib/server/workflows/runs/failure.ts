import { describeProblem, isAppError } from "@/lib/base/errors";
import type { Tx } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import type { Run } from "@/lib/server/generated/client";
import { planPath, PROPOSAL_PATH } from "@/lib/web/paths";

/** A run that keeps killing its worker must not do so for ever. */
export const MOST_ATTEMPTS = 4;

export const KEEPS_DYING = `A worker stopped ${MOST_ATTEMPTS} times during this run. It may be short of memory.`;

/** Why a job failed, in words for the admin. */
export function describeFailure(error: unknown): string {
  if (isAppError(error)) return [error.message, ...error.problems.map(describeProblem)].join(" ");
  log.error({ error }, "run failed");
  return "The computation failed unexpectedly. Nothing was changed, and the worker's log has the details.";
}

/** Plans and settlements start by themselves, so no one may be watching. The same inputs are reported once. */
export async function announceFailure(tx: Tx, { id, kind, periodId, digest }: Run): Promise<void> {
  if (kind === "dispatch")
    return announce(tx, ADMINS, null, {
      key: `failed ${kind} ${digest ?? id}`,
      title: () => "The tours could not be planned",
      path: PROPOSAL_PATH,
    });
  if (!periodId) return;
  await announce(tx, ADMINS, await tx.period.findUnique({ where: { id: periodId } }), {
    key: `failed ${kind} ${periodId} ${digest ?? id}`,
    title: (when) => `The ${kind} for ${when} could not be computed`,
    path: kind === "plan" ? planPath(periodId) : `/periods/${periodId}`,
  });
}
