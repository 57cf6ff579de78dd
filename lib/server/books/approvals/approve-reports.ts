import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { id, number, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findPeriod, requireNotFinal } from "@/lib/server/periods/find-period";
import { findReport, requireVersion } from "@/lib/server/periods/reports/find-report";
import { totalCost } from "@/lib/settlement/cost-report";
import { settleIfDue } from "../settlements/settle-if-due";
import { type FlaggedReport, flaggedAmong, requireFlagsAccepted, eachFlag } from "./open-flags";

const SEEN = z.object({ carrierId: id(), version: number("Version", { digits: 0, max: 2 ** 31 }) });

/**
 * Approves submitted reports, each in the version that the admin saw: all of them or none.
 * Flagged ones need `acceptFlags`, and are returned.
 */
export async function approveReports(
  actor: Actor,
  input: Input,
): Promise<{ approved: number; flagged: FlaggedReport[] }> {
  requireRole(actor, "admin");
  const { reports } = parse({ reports: z.array(SEEN, "The list of reports is missing.") }, input);
  return write(actor, "report.approved", input, async (tx, log) => {
    const period = await findPeriod(tx, actor, input.periodId);
    const flagged = await flaggedAmong(tx, period, { id: { in: reports.map(({ carrierId }) => carrierId) } });
    const approved = [];
    for (const { carrierId, version } of reports) {
      const slot = await findReport(tx, actor, { periodId: input.periodId, carrierId });
      requireNotFinal(slot.period);
      requireVersion(slot, version);
      if (slot.report?.status !== "submitted") {
        throw new AppError("conflict", `The report of ${slot.carrier.name} is not waiting for approval.`);
      }
      await tx.report.update({
        where: { id: slot.report.id },
        data: { status: "approved", version: { increment: 1 } },
      });
      await tx.estimate.deleteMany({ where: { periodId: slot.period.id, carrierId } });
      approved.push({ code: slot.carrier.code, version, cost: totalCost(slot.report) });
    }
    requireFlagsAccepted(flagged, input, "approve");
    await settleIfDue(tx, period);
    return log(
      { period, carriers: reports, reports: approved, flags: eachFlag(flagged) },
      { approved: reports.length, flagged },
    );
  });
}
