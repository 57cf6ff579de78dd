import { toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { dispatchSettings, type DispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { type Input, parse, flag } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import type { Period } from "@/lib/server/generated/client";
import { isSettled } from "@/lib/settlement/calendar";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { count } from "@/lib/text/format";
import { UNTAKEN } from "../dispatch/tour-rows";
import { listMissedFreight } from "../dispatch/untaken-loads";
import { findUnfinishedPeriod } from "../find-period";
import { fillFromClosedRecord } from "./fill-reports";
import { describeOpenItems, openItems } from "./read-record";
import { settlesOnRecord } from "./record-lock";

async function markClosed(tx: Tx, { id }: Period): Promise<void> {
  await fillFromClosedRecord(
    tx,
    await tx.period.update({ where: { id }, data: { recordClosed: true, recordHeld: false } }),
  );
}

async function markOpen(tx: Tx, { id }: Period, recordHeld: boolean): Promise<void> {
  await tx.period.update({ where: { id }, data: { recordClosed: false, recordHeld } });
  await tx.report.updateMany({ where: { periodId: id }, data: { status: "draft", version: { increment: 1 } } });
}

/** Closes the record once the period is over and nothing is open, and keeps the reports in step with it. */
export async function keepRecord(tx: Tx, period: Period, settings: DispatchSettings): Promise<void> {
  if (isSettled(period) || SOURCE_TRAITS[period.source].isUploaded) return;
  if (!(await settlesOnRecord(tx, period))) {
    if (!period.recordClosed || period.status !== "open") return;
    await markOpen(tx, period, false);
    return void (await record(tx, SYSTEM, "record.reopened", { period }));
  }
  if (period.recordClosed) return fillFromClosedRecord(tx, period);
  await listMissedFreight(tx, period, settings);
  // Closing replaces the reports, so a record that cannot be whole is for the admin to close.
  const { from, today } = settings;
  if (period.recordHeld || from === null || from > toDay(period.startsOn)) return;
  // Owners have until reports are due to say what became of the loads that no truck took.
  const hasUntaken = (await tx.tourLoad.count({ where: { periodId: period.id, ...UNTAKEN } })) > 0;
  if (today <= toDay(hasUntaken ? period.reportsDueOn : period.endsOn)) return;
  if (describeOpenItems(await openItems(tx, period.id)).length > 0) return;
  await record(tx, SYSTEM, "record.closed", { period });
  await markClosed(tx, period);
}

/** Closes it ahead of time, so that no more of the period is planned. `reopen` takes that back. */
export async function closeRecord(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { reopen } = parse({ reopen: flag() }, input);
  await write(actor, reopen ? "record.reopened" : "record.closed", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    if (reopen) {
      if (period.status !== "open")
        throw new AppError("conflict", "The statements of this period are out, so its record stays closed.");
      await markOpen(tx, period, true);
      return log({ period });
    }
    if (!(await settlesOnRecord(tx, period)))
      throw new AppError("conflict", "This period is not settled on the record.");
    if (
      !(await tx.tourLoad.findFirst({ where: { periodId: period.id } })) &&
      (await tx.report.count({ where: { periodId: period.id } })) > 0
    )
      throw new AppError(
        "conflict",
        "Nothing of this period was dispatched, so closing would empty its reports. Settle it on another basis.",
      );
    const open = describeOpenItems(await openItems(tx, period.id));
    if (open.length > 0)
      throw new AppError(
        "conflict",
        "The record cannot be closed yet.",
        open.map((cause) => ({ cause })),
      );
    const today = (await dispatchSettings(tx)).today;
    const later = await tx.reportOrder.count({ where: { report: { periodId: period.id }, day: { gt: today } } });
    if (later > 0)
      throw new AppError(
        "conflict",
        `${count(later, "order is", "orders are")} still to come in this period, and would be lost.`,
      );
    await markClosed(tx, period);
    return log({ period });
  });
}
