import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { parse, text, type Input } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { reportPath } from "@/lib/web/paths";
import { requireNotFinal } from "../find-period";
import { settlesOnRecord, FILLED_BY_RECORD } from "../record/record-lock";
import { findReport, isEditable, type Revised } from "./find-report";

/** Hands a submitted or approved report back to its carrier, with the reason. */
export async function returnReport(actor: Actor, input: Input): Promise<Revised> {
  requireRole(actor, "admin");
  const { reason } = parse({ reason: text("The reason", 2000) }, input);
  return write(actor, "report.returned", input, async (tx, log) => {
    const { period, carrier, report } = await findReport(tx, actor, input);
    if (await settlesOnRecord(tx, requireNotFinal(period))) throw new AppError("conflict", FILLED_BY_RECORD);
    if (!report || isEditable(report)) throw new AppError("conflict", `The report is already with ${carrier.name}.`);
    const { status, version } = await tx.report.update({
      where: { id: report.id },
      data: { status: "returned", returnReason: reason, version: { increment: 1 } },
    });
    await announce(tx, { carrierId: carrier.id }, period, {
      key: `returned ${report.id} ${report.version}`,
      title: (when) => `Your report for ${when} was returned for changes`,
      path: reportPath(period.id, carrier.id),
    });
    return log({ period, carriers: [carrier.code], reason }, { status, version });
  });
}
