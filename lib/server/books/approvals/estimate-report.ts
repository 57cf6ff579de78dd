import { today, toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { flag, parse, type Input } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { requireNotFinal } from "@/lib/server/periods/find-period";
import { settlesOnRecord, FILLED_BY_RECORD } from "@/lib/server/periods/record/record-lock";
import { findReport, isEditable } from "@/lib/server/periods/reports/find-report";
import { reportPath } from "@/lib/web/paths";
import { settleIfDue } from "../settlements/settle-if-due";
import { estimatesFromPlan } from "./estimates";

/**
 * Lets a period be settled without a late report: the member's contracts stand in for its lanes, and its planned
 * round trips for its cost. Its own draft is left as it is. `withdraw` removes the estimate again.
 */
export async function estimateReport(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { withdraw } = parse({ withdraw: flag() }, input);
  await write(actor, withdraw ? "estimate.withdrawn" : "estimate.made", input, async (tx, log) => {
    const { period, carrier, report } = await findReport(tx, actor, input);
    const key = { periodId: requireNotFinal(period).id, carrierId: carrier.id };
    await tx.estimate.deleteMany({ where: key });
    if (withdraw) return log({ period, carriers: [carrier.code] });

    if (await settlesOnRecord(tx, period)) throw new AppError("conflict", FILLED_BY_RECORD);
    if (!isEditable(report))
      throw new AppError("conflict", `${carrier.name} has submitted its report, so no estimate is needed.`);
    if (toDay(period.reportsDueOn) >= today())
      throw new AppError("conflict", `Reports are due on ${toDay(period.reportsDueOn)}, so this one is not late yet.`);
    const [estimate] = await estimatesFromPlan(tx, period, [carrier]);
    if ("obstacle" in estimate) throw new AppError("conflict", estimate.obstacle);

    await tx.estimate.create({ data: key });
    await announce(tx, { carrierId: carrier.id }, period, {
      key: `estimated ${period.id}`,
      title: (when) => `${when} is being settled on an estimate, because your report is late`,
      path: reportPath(period.id, carrier.id),
    });
    await settleIfDue(tx, period);
    return log({ period, carriers: [carrier.code] });
  });
}
