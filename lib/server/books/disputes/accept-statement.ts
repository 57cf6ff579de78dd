import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findReviewable } from "./find-reviewable";

/** Only a carrier's own manager can speak for it. Accepting withdraws its open disputes on the period. */
export async function acceptStatement(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "manager");
  await write(actor, "statement.accepted", input, async (tx, log) => {
    const { settlementId, revision, period, carrier } = await findReviewable(tx, actor, input);
    const data = { settlementId, carrierId: carrier.id, acceptedBy: actor.name };
    if ((await tx.acceptance.createMany({ data, skipDuplicates: true })).count === 0)
      throw new AppError("conflict", "This statement is already accepted.");
    await tx.dispute.updateMany({
      where: { periodId: period.id, carrierId: carrier.id, closedAt: null },
      data: { closedAt: new Date() },
    });
    return log({ period, carriers: [carrier.code], revision });
  });
}
