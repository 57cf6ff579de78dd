import type { Edit } from "@/lib/audit/records";
import { AppError } from "@/lib/base/errors";
import { discardDraft } from "@/lib/server/books/settlements/store-draft";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { flag, invalidField, parse, type Input } from "@/lib/server/core/fields";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";
import { forgetNotifications } from "@/lib/server/core/notifications/forget-notifications";
import { write } from "@/lib/server/core/write";
import { findUnfinishedPeriod } from "@/lib/server/periods/find-period";
import { placeAdjustments } from "@/lib/server/periods/place-adjustments";
import { count } from "@/lib/text/format";

/** Removes a period that was opened by mistake, and was never published. Its reports go too, if the admin says `withReports`. */
export async function deletePeriod(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "period.removed", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    const { id, wasPublished } = period;
    const where = { periodId: id };
    if (wasPublished)
      throw new AppError("conflict", "Members have seen this period's statements, so it cannot be removed.");
    if ((await tx.dispute.count({ where })) > 0)
      throw new AppError("conflict", "This period has disputes, so it stays on record.");
    if ((await tx.tour.count({ where })) + (await tx.costClaim.count({ where })) > 0)
      throw new AppError("conflict", "Tours or claims of this period are on record, so it stays.");
    const reports = await tx.report.count({ where });
    if (reports > 0 && !parse({ withReports: flag() }, input).withReports) {
      throw invalidField(
        "withReports",
        `This period has ${count(reports, "report")}. Tick the box to delete them with it.`,
      );
    }
    const edits = (await tx.report.findMany({ where, include: { carrier: true } })).map((before): Edit => ({
      kind: "report",
      carriers: [before.carrier.code],
      before,
      after: null,
    }));
    await discardDraft(tx, id);
    await tx.reportLane.deleteMany({ where: { report: where } });
    await tx.reportOrder.deleteMany({ where: { report: where } });
    await tx.report.deleteMany({ where });
    await tx.evidence.deleteMany({ where });
    await tx.tourLoad.deleteMany({ where });
    await deleteRuns(tx, where);
    await tx.plan.deleteMany({ where });
    await tx.estimate.deleteMany({ where });
    await tx.exchangeRate.deleteMany({ where });
    await tx.costTable.deleteMany({ where });
    await tx.adjustment.updateMany({ where, data: { periodId: null } });
    await forgetNotifications(tx, id);
    await tx.period.delete({ where: { id } });
    await placeAdjustments(tx);
    return log({ period, edits, before: period, after: null });
  });
}
