import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { ACTIVE } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findPeriod } from "@/lib/server/periods/find-period";
import { gatherInputs } from "../settlements/gather-inputs";
import { discardDraft } from "../settlements/store-draft";
import { differsFromFinal } from "./compare-with-final";

/** Ends a correction that has changed nothing. Otherwise the reports would no longer match the final settlement. */
export async function dropCorrection(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "correction.dropped", input, async (tx, log) => {
    const period = await findPeriod(tx, actor, input.periodId);
    if (period.correctionReason === null) throw new AppError("conflict", "This period is not being corrected.");
    const { inputs } = await gatherInputs(tx, period);
    if (!inputs || (await differsFromFinal(tx, period.id, inputs))) {
      throw new AppError(
        "conflict",
        "Its inputs have changed. Finish the correction, or first put them back as they were.",
      );
    }
    await tx.run.updateMany({
      where: { periodId: period.id, status: { in: ACTIVE } },
      data: { status: "cancelled", finishedAt: new Date() },
    });
    await discardDraft(tx, period.id);
    await tx.period.update({ where: { id: period.id }, data: { correctionReason: null } });
    return log({ period, reason: period.correctionReason });
  });
}
