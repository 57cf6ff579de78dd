import { AppError } from "@/lib/errors";
import { requireRole, type Actor } from "../access";
import { placeAdjustments } from "../corrections/adjustments";
import type { Input } from "../fields";
import { deleteRuns } from "../runs/active-run";
import { write } from "../write";
import { findUnfinishedPeriod } from "./find-period";

/** Removes a period that was opened by mistake, as long as no one has reported on it. */
export async function deletePeriod(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "Removed a period", input, async (tx) => {
    const { id } = await findUnfinishedPeriod(tx, actor, input.periodId);
    const where = { periodId: id };
    if ((await tx.report.count({ where })) + (await tx.settlement.count({ where })) > 0) {
      throw new AppError("conflict", "This period has reports or a settlement, so it cannot be removed.");
    }
    await deleteRuns(tx, where);
    await tx.plan.deleteMany({ where });
    await tx.estimate.deleteMany({ where });
    await tx.costTable.deleteMany({ where });
    await tx.adjustment.updateMany({ where, data: { periodId: null } });
    await tx.period.delete({ where: { id } });
    await placeAdjustments(tx);
  });
}
