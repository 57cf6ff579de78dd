import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { parse, text, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findPeriod } from "@/lib/server/periods/find-period";
import { isSettled } from "@/lib/settlement/calendar";

/** Opens a final period's inputs again, for a new revision. The final settlement and its payments stand. */
export async function startCorrection(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { reason } = parse({ reason: text("The reason", 500) }, input);
  await write(actor, "correction.started", input, async (tx, log) => {
    const period = await findPeriod(tx, actor, input.periodId);
    if (!isSettled(period)) throw new AppError("conflict", "This period can still be changed as it is.");
    await tx.period.update({ where: { id: period.id }, data: { correctionReason: reason, correctsGeography: false } });
    return log({ period, reason });
  });
}
