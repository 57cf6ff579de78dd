import { isSettled } from "@/lib/settlement/calendar";
import { differsFromFinal } from "../corrections/compare-with-final";
import type { Tx } from "../db";
import type { Period } from "../generated/client";
import { contractGame } from "../plans/contract-game";
import { findLatestRun, queueRun, type Target } from "../runs/active-run";
import { settingsOfRun } from "../runs/computations";
import { gatherInputs } from "../settlements/gather-inputs";

/** A run that failed or was cancelled is not tried again until its inputs change. */
async function queueUnlessTried(tx: Tx, target: Target, digest: string): Promise<void> {
  const last = await findLatestRun(tx, target);
  if (last?.digest === digest && last.status !== "done") return;
  await queueRun(tx, target, digest, last ? settingsOfRun(last) : undefined);
}

/** Computes a draft once everything is in, and again when it has gone stale. */
export async function settleIfDue(tx: Tx, period: Period): Promise<void> {
  if (isSettled(period)) return;
  const { inputs, digest } = await gatherInputs(tx, period);
  if (!inputs) return;
  const draft = await tx.settlement.findFirst({
    where: { periodId: period.id, status: { not: "final" } },
    select: { inputsDigest: true },
  });
  if (draft?.inputsDigest === digest) return;
  // A correction that has only just been started has nothing to compute yet.
  if (!draft && inputs.revision > 1 && !(await differsFromFinal(tx, period.id, inputs))) return;
  await queueUnlessTried(tx, { kind: "settlement", periodId: period.id }, digest);
}

export async function planIfDue(tx: Tx, period: Period): Promise<void> {
  const where = { periodId: period.id };
  const contracted = await contractGame(tx, period);
  if (!contracted) return void (await tx.plan.deleteMany({ where }));
  const stored = await tx.plan.findUnique({ where, select: { digest: true } });
  if (stored?.digest !== contracted.digest) await queueUnlessTried(tx, { kind: "plan", ...where }, contracted.digest);
}
