import { today, toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Actor, requireRole } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { reportPath } from "@/lib/web/paths";
import { settlesOnRecord, FILLED_BY_RECORD } from "../record/record-lock";
import { findReport, isEditable } from "./find-report";

/** Besides the reminders that go by themselves. One a day at most. */
export async function remindMember(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "report.reminded", input, async (tx, log) => {
    const { period, carrier, report } = await findReport(tx, actor, input);
    if (!isEditable(report)) throw new AppError("conflict", `${carrier.name} has handed in its report.`);
    if (await settlesOnRecord(tx, period)) throw new AppError("conflict", FILLED_BY_RECORD);
    const [key, to] = [`reminded ${period.id} ${today()}`, { carrierId: carrier.id }];
    if ((await tx.user.count({ where: { ...to, disabledAt: null } })) === 0)
      throw new AppError(
        "conflict",
        `${carrier.name} has no user to remind. Invite one, or enter its report yourself.`,
      );
    if ((await tx.notification.count({ where: { key, user: to } })) > 0)
      throw new AppError("conflict", `${carrier.name} has been reminded today already.`);
    const dueOn = toDay(period.reportsDueOn);
    await announce(tx, to, period, {
      key,
      title: (when, formats) =>
        `The admin is waiting for your report for ${when}, which ${today() > dueOn ? "was due on" : "is due by"} ${formats.day(dueOn)}`,
      path: reportPath(period.id, carrier.id),
    });
    return log({ period, carriers: [carrier.code] });
  });
}
