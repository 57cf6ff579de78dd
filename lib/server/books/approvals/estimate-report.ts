import { today, toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { asJson } from "@/lib/server/core/db";
import { flag, parse, type Input } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { toLane, totalRevenue } from "@/lib/server/network/lane-fields";
import { requireNotFinal } from "@/lib/server/periods/find-period";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { plannedWorkloads } from "@/lib/server/periods/plans/planned-workloads";
import type { EstimatedReport } from "@/lib/server/periods/reports/estimates";
import { findReport, isEditable } from "@/lib/server/periods/reports/find-report";
import { contractedLanes } from "@/lib/server/periods/reports/report-lanes";
import { activityOf } from "@/lib/settlement/cost-report";
import { reportPath } from "@/lib/web/paths";
import { settleIfDue } from "../settlements/settle-if-due";

/**
 * Lets a period be settled without a late report: the member's contracts stand in for its lanes, and its planned
 * round trips for its cost. Its own draft is left as it is. `withdraw` removes the estimate again.
 */
export async function estimateReport(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { withdraw } = parse({ withdraw: flag() }, input);
  await write(actor, withdraw ? "Withdrew an estimate" : "Estimated a late report", input, async (tx) => {
    const { period, carrier, report } = await findReport(tx, actor, input);
    const key = { periodId: requireNotFinal(period).id, carrierId: carrier.id };
    await tx.estimate.deleteMany({ where: key });
    if (withdraw) return;

    if (!isEditable(report))
      throw new AppError("conflict", `${carrier.name} has submitted its report, so no estimate is needed.`);
    if (toDay(period.reportsDueOn) >= today())
      throw new AppError("conflict", `Reports are due on ${toDay(period.reportsDueOn)}, so this one is not late yet.`);
    const lanes = await contractedLanes(tx, carrier.id, period);
    if (lanes.length === 0)
      throw new AppError(
        "conflict",
        `${carrier.name} has no contract lanes in this period to estimate from. Enter its report instead.`,
      );
    const plan = await tx.plan.findUnique({ where: { periodId: period.id }, select: { digest: true } });
    const workload = (await plannedWorkloads(tx, period.id, "latest")).get(carrier.code);
    if (!workload || plan?.digest !== (await contractGame(tx, period))?.digest) {
      throw new AppError(
        "conflict",
        "The truck plan from the contracts is not up to date. Open the plan, and try again once it is ready.",
      );
    }
    const figures: EstimatedReport = {
      lanes: lanes.map((lane) => toLane(carrier.code, lane)),
      reportedCost: String(workload.cost),
      activity: activityOf(workload),
      revenue: totalRevenue(lanes),
    };
    await tx.estimate.create({ data: { ...key, figures: asJson(figures) } });
    await announce(tx, { carrierId: carrier.id }, period, {
      key: `estimated ${period.id}`,
      title: (when) => `${when} is being settled on an estimate, because your report is late`,
      path: reportPath(period.id, carrier.id),
    });
    await settleIfDue(tx, period);
  });
}
