import { AppError } from "@/lib/errors";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { write } from "../write";
import { findUnfinishedPeriod } from "./find-period";

/** Removes a period that was opened by mistake, as long as no one has reported on it. */
export async function deletePeriod(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, async (tx) => {
    const { id } = await findUnfinishedPeriod(tx, actor, input.periodId);
    if ((await tx.report.count({ where: { periodId: id } })) > 0) {
      throw new AppError("conflict", "This period has reports, so it cannot be removed.");
    }
    await tx.costTable.deleteMany({ where: { periodId: id } });
    await tx.period.delete({ where: { id } });
  });
}
