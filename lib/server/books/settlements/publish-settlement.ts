import { addDays, toDate, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { type FlaggedReport, openFlags, requireFlagsAccepted, eachFlag } from "../approvals/open-flags";
import { inputsOfRevision } from "../corrections/compare-with-final";
import { announceStatements } from "./announce-statements";
import { findCurrentDraft } from "./find-current-draft";

/**
 * Shows each member its statement, and starts the time it has to accept or dispute it.
 * Flagged reports behind it need `acceptFlags`, and are returned.
 */
export async function publishSettlement(actor: Actor, input: Input): Promise<FlaggedReport[]> {
  requireRole(actor, "admin");
  return write(actor, "settlement.published", input, async (tx, log) => {
    const draft = await findCurrentDraft(tx, input);
    if (draft.status === "published") throw new AppError("conflict", "This draft is already published.");
    const flagged = await openFlags(tx, draft.period, await inputsOfRevision(tx, draft.periodId, draft.revision));
    requireFlagsAccepted(flagged, input, "publish");
    const lastDay = addDays(today(), (await settingsOf(tx)).reviewDays);
    await tx.settlement.updateMany({
      where: { id: draft.id },
      data: { status: "published", publishedAt: new Date(), reviewEndsOn: toDate(lastDay) },
    });
    await tx.period.updateMany({ where: { id: draft.periodId, status: "open" }, data: { status: "review" } });
    const what = draft.revision > 1 ? "corrected statement" : "statement";
    await announceStatements(
      tx,
      draft,
      "published",
      (when, formats) => `Your ${what} for ${when} is ready: check it by ${formats.day(lastDay)}`,
    );
    const carriers = await tx.settlementLine.findMany({
      where: { settlementId: draft.id },
      select: { carrierId: true },
    });
    return log(
      { period: draft.period, carriers, revision: draft.revision, reviewEndsOn: lastDay, flags: eachFlag(flagged) },
      flagged,
    );
  });
}
