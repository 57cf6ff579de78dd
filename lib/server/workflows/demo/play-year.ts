import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import { addDays, monthOf, toDate, today, toDay } from "@/lib/base/dates";
import { addRemittance } from "@/lib/server/books/payments/remittances";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { makeFinal } from "@/lib/server/books/settlements/make-final";
import { storeDraft } from "@/lib/server/books/settlements/store-draft";
import { record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import { announce } from "@/lib/server/core/notifications/announce";
import { STORED_PLAN } from "@/lib/server/core/stored/plan";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { statementPath } from "@/lib/web/paths";
import { CARRIERS, USERS } from "./cast";
import { startInvoicing } from "./demo-invoicing";
import { playRecordMonth, playDispatchedWeek } from "./play-dispatch";
import { playPeriod, type PlayedMonth } from "./play-period";

const [ADMIN, , MANAGER] = USERS;
const OWN = { code: CARRIERS[0].code };
/** The alliance tried the record for one month, so that the demo shows both that and typed reports. */
export const RECORD_MONTH_AGO = 4;
/** Before these, members paid each other on their statements. */
const INVOICED_MONTHS = 3;
const FORGOTTEN_TOLLS = 84_250n;

/** So many days after a month's end, but never in the future. */
function after({ period }: PlayedMonth, days: number): Date {
  return new Date(Math.min(Date.now(), toDate(addDays(toDay(period.endsOn), days)).getTime() + 9 * 3_600_000));
}

export async function settleAsPlayed(tx: Tx, month: PlayedMonth, days: number): Promise<void> {
  const { period, result } = month;
  const ready = await requireInputs(tx, period);
  const id = await storeDraft(tx, period.id, ready, DEFAULT_SETTINGS, result);
  const at = after(month, days);
  await tx.settlement.updateMany({
    where: { id },
    data: { publishedAt: at, reviewEndsOn: toDate(addDays(toDay(at), 7)) },
  });
  await makeFinal(
    tx,
    { id, periodId: period.id, revision: ready.inputs.revision },
    { by: ADMIN.name, at, overrideReason: null },
    (event) => record(tx, ADMIN, "settlement.finalised", event),
  );
}

/** In the latest month, only others' payments have come in, and one of them in part. */
async function pay(tx: Tx, month: PlayedMonth, isLatest: boolean): Promise<void> {
  const where = { settlement: { periodId: month.period.id }, NOT: isLatest ? { payer: OWN } : undefined };
  for (const [index, { id, amount }] of (await tx.payment.findMany({ where, orderBy: { amount: "desc" } })).entries()) {
    const data = {
      paymentId: id,
      amount: isLatest && index === 0 ? amount / 2n : amount,
      paidOn: toDate(toDay(after(month, 20))),
      note: "",
    };
    await addRemittance(tx, ADMIN, data);
  }
}

/** The first carrier finds a toll invoice it left out, disputes its statement, and the month is corrected. */
async function disputeAndCorrect(tx: Tx, month: PlayedMonth): Promise<void> {
  const periodId = month.period.id;
  const { id: carrierId } = await tx.carrier.findUniqueOrThrow({ where: OWN });
  const create = [
    {
      author: MANAGER.name,
      fromAdmin: false,
      sentAt: after(month, 14),
      text: "A toll invoice of €842.50 reached us late and is missing from our report.",
    },
    {
      author: ADMIN.name,
      fromAdmin: true,
      sentAt: after(month, 16),
      text: "Thank you, the invoice checks out. I have corrected the month, and further invoices settle the difference.",
    },
  ];
  const { line } = await tx.dispute.create({
    data: { periodId, carrierId, line: "costBorne", closedAt: after(month, 16), messages: { create } },
  });
  await record(tx, MANAGER, "dispute.raised", {
    period: month.period,
    carriers: [OWN.code],
    line,
    message: create[0].text,
  });
  const reason = "A member's toll invoice arrived late.";
  await tx.period.update({ where: { id: periodId }, data: { correctionReason: reason } });
  await record(tx, ADMIN, "correction.started", { period: month.period, reason });
  await tx.report.updateMany({ where: { periodId, carrierId }, data: { tolls: { increment: FORGOTTEN_TOLLS } } });
  await settleAsPlayed(tx, month, 17);
}

/** The current month: planned ahead, with one report still to submit and one to approve. */
async function leaveOpen(tx: Tx, { period }: PlayedMonth): Promise<void> {
  const periodId = period.id;
  await tx.report.updateMany({ where: { periodId, carrier: OWN }, data: { status: "draft" } });
  await tx.report.updateMany({
    where: { periodId, carrier: { code: CARRIERS[1].code } },
    data: { status: "submitted" },
  });
  const contracted = await contractGame(tx, period);
  if (!contracted) return;
  const [plan, { digest }] = [STORED_PLAN.write(await planAlliance(contracted.network)), contracted];
  await tx.plan.create({
    data: { periodId, digest, plan, released: plan, releasedDigest: digest, computedAt: new Date() },
  });
}

export async function playYear(tx: Tx, months: number): Promise<void> {
  const { id: carrierId } = await tx.carrier.findUniqueOrThrow({ where: OWN });
  for (let ago = months; ago > 0; ago--) {
    if (ago === INVOICED_MONTHS) await startInvoicing(tx);
    const month = await (ago === RECORD_MONTH_AGO ? playRecordMonth : playPeriod)(tx, monthOf(today(), -ago));
    await settleAsPlayed(tx, month, 12);
    if (ago === 2) await disputeAndCorrect(tx, month);
    await pay(tx, month, ago === 1);
    if (ago > 1) continue;
    const path = statementPath(month.period.id, carrierId);
    await announce(tx, { carrierId }, month.period, {
      key: "demo",
      title: (when) => `Your statement for ${when} is final`,
      path,
    });
  }
  const current = await playPeriod(tx, monthOf(today()));
  await leaveOpen(tx, current);
  await playDispatchedWeek(tx, current.period);
}
