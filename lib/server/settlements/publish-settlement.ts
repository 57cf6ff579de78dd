import { AppError } from "@/lib/errors";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { write } from "../write";
import { findCurrentDraft } from "./find-current-draft";

/** Shows each member its statement, for review. */
export async function publishSettlement(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, async (tx) => {
    const { id, periodId, status } = await findCurrentDraft(tx, input);
    if (status === "published") throw new AppError("conflict", "This draft is already published.");
    await tx.settlement.updateMany({ where: { id }, data: { status: "published", publishedAt: new Date() } });
    await tx.period.update({ where: { id: periodId }, data: { status: "review" } });
  });
}
