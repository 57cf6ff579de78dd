import { addDays, today, toDay, type Day } from "@/lib/base/dates";
import { findEstimates } from "@/lib/server/books/approvals/estimates";
import { settleIfDue } from "@/lib/server/books/settlements/settle-if-due";
import { dispatchSettings, type DispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { isSetUp } from "@/lib/server/core/alliance/get-alliance";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import { db, type Tx } from "@/lib/server/core/db";
import { announce } from "@/lib/server/core/notifications/announce";
import { UNSETTLED } from "@/lib/server/core/settled-periods";
import { transact } from "@/lib/server/core/write";
import type { Period } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { createPeriod } from "@/lib/server/periods/create-period";
import { dispatchIfDue } from "@/lib/server/periods/dispatch/proposals";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { planIfDue } from "@/lib/server/periods/plans/plan-if-due";
import { keepRecord } from "@/lib/server/periods/record/close-record";
import { confirmBySilence } from "@/lib/server/periods/record/confirm-loads";
import { settlesOnRecord } from "@/lib/server/periods/record/record-lock";
import { periodsDue, isSettled } from "@/lib/settlement/calendar";
import { reportPath } from "@/lib/web/paths";

async function openDuePeriods(tx: Tx, day: Day): Promise<void> {
  const { cadence, leadDays, calendarFrom } = await settingsOf(tx);
  const existing = (await tx.period.findMany({ orderBy: { startsOn: "desc" } })).map(toPeriodView);
  for (const range of periodsDue(cadence, existing, toDay(calendarFrom), addDays(day, leadDays))) {
    const latest = existing.find(({ startsOn }) => startsOn < range.startsOn);
    const period = await createPeriod(tx, range, latest?.source ?? "lanes");
    await record(tx, SYSTEM, "period.opened", { period, before: null, after: period });
  }
}

/** Once when the period has ended, and once more when the deadline has passed. */
async function remind(tx: Tx, period: Period, day: Day): Promise<void> {
  if (day <= toDay(period.endsOn) || (await settlesOnRecord(tx, period))) return;
  const dueOn = toDay(period.reportsDueOn);
  const handedIn = await tx.report.findMany({
    where: { periodId: period.id, status: { not: "draft" } },
    select: { carrierId: true },
  });
  for (const { id } of await membersOf(tx, period)) {
    if (handedIn.some(({ carrierId }) => carrierId === id)) continue;
    await announce(tx, { carrierId: id }, period, {
      key: `${day > dueOn ? "overdue" : "due"} ${period.id}`,
      title: (when, formats) =>
        `Your report for ${when} ${day > dueOn ? "was due on" : "is due by"} ${formats.day(dueOn)}`,
      path: reportPath(period.id, id),
    });
  }
}

async function keepPeriod(tx: Tx, id: string, day: Day, clock: DispatchSettings): Promise<void> {
  const found = await tx.period.findUnique({ where: { id } });
  if (found) await keepRecord(tx, found, clock);
  const period = await tx.period.findUnique({ where: { id } });
  if (period) await settleIfDue(tx, period);
  if (!period || isSettled(period)) return;
  const isCorrection = period.status === "final";
  // A correction needs a plan only where an estimate waits for one.
  if (!isCorrection || [...(await findEstimates(tx, period)).values()].some((estimate) => "obstacle" in estimate))
    await planIfDue(tx, period);
  if (!isCorrection) await remind(tx, period, day);
}

/** A worker's job, after every change and every few minutes: does whatever has become due. Doing it twice is harmless. */
export async function keepSchedule(day: Day = today()): Promise<void> {
  if (!(await isSetUp())) return;
  await transact((tx) => openDuePeriods(tx, day));
  const clock = await dispatchSettings();
  const periods = await db().period.findMany({ where: UNSETTLED, orderBy: { startsOn: "asc" } });
  const steps = [
    (tx: Tx) => confirmBySilence(tx, clock.today),
    dispatchIfDue,
    ...periods.map(
      ({ id }) =>
        (tx: Tx) =>
          keepPeriod(tx, id, day, clock),
    ),
  ];
  // A fault in one period must not hold up the others.
  const failures: unknown[] = [];
  for (const step of steps) await transact(step).catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}
