import type { Tx } from "@/lib/server/core/db";
import { queueUnlessTried } from "@/lib/server/core/jobs/active-run";
import type { Period } from "@/lib/server/generated/client";
import { isSettled } from "@/lib/settlement/calendar";
import { differsFromFinal } from "../corrections/compare-with-final";
import { gatherInputs } from "./gather-inputs";
import { PROVENANCE, isOutdated } from "./staleness";

/** Computes a draft once everything is in, and again when it has gone stale. */
export async function settleIfDue(tx: Tx, period: Period): Promise<void> {
  if (isSettled(period)) return;
  const { inputs, digest } = await gatherInputs(tx, period);
  if (!inputs) return;
  const draft = await tx.settlement.findFirst({
    where: { periodId: period.id, status: { not: "final" } },
    select: PROVENANCE,
  });
  if (draft && !isOutdated(draft, digest)) return;
  // A correction that has only just been started has nothing to compute yet.
  if (!draft && inputs.revision > 1 && !(await differsFromFinal(tx, period.id, inputs))) return;
  await queueUnlessTried(tx, { kind: "settlement", periodId: period.id }, digest);
}
