import type { AllocationResult } from "@/lib/allocation/types";
import type { EventCode } from "@/lib/audit/events";
import { addDays, toDate, toDay, type DayRange } from "@/lib/base/dates";
import { canonicalJson } from "@/lib/base/digest";
import { Random } from "@/lib/game/random";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { makeFinal } from "@/lib/server/books/settlements/make-final";
import { remittanceSeal } from "@/lib/server/books/settlements/seal";
import { storeDraft } from "@/lib/server/books/settlements/store-draft";
import { hashEntry, record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import { STORED_PLAN } from "@/lib/server/core/stored/plan";
import type { Period } from "@/lib/server/generated/client";
import { createPeriod } from "@/lib/server/periods/create-period";
import { byCategory, COST_CATEGORIES } from "@/lib/settlement/cost-report";
import { statementPath } from "@/lib/web/paths";
import { ADMIN } from "./alliance";

const after = (period: Period, days: number): Date => toDate(addDays(toDay(period.endsOn), days));

/** Chains many entries in one statement, where `record` would take several for each. */
async function recordAll(tx: Tx, period: Period, action: EventCode, details: object[]): Promise<void> {
  let last = await tx.auditEntry.findFirst({ orderBy: { number: "desc" } });
  const common = { at: new Date(), actor: ADMIN.email, action, period: toDay(period.startsOn), carrier: null };
  const data = details.map((one) => {
    const entry = { ...common, number: (last?.number ?? 0) + 1, details: canonicalJson(one) };
    return (last = { ...entry, hash: hashEntry(last?.hash ?? "", entry) });
  });
  await tx.auditEntry.createMany({ data });
}

/** Every user of a carrier hears of it. Old notifications have been read. */
async function notifyAll(tx: Tx, period: Period, key: string, readAt: Date | null): Promise<void> {
  const users = await tx.user.findMany({ select: { id: true, carrierId: true } });
  const notification = { key, readAt, title: `Your statement for the month from ${toDay(period.startsOn)} is ready` };
  await tx.notification.createMany({
    data: users.flatMap(({ id, carrierId }) =>
      carrierId ? [{ ...notification, userId: id, path: statementPath(period.id, carrierId) }] : [],
    ),
  });
}

/** Opens a month in which every carrier has an approved report, with its contracts' lanes and no costs yet. */
export async function openMonth(tx: Tx, range: DayRange): Promise<Period> {
  const period = await createPeriod(tx, range, "lanes");
  const carriers = await tx.carrier.findMany({ select: { id: true } });
  const reports = carriers.map(({ id }) => ({ periodId: period.id, carrierId: id, status: "approved" as const }));
  await tx.report.createMany({ data: reports });
  await tx.$executeRaw`
    INSERT INTO "ReportLane" ("reportId", position, origin, destination, trips, pallets, revenue, days)
    SELECT r.id, row_number() OVER (PARTITION BY r.id ORDER BY c.reference) - 1,
      c.origin, c.destination, c.trips, c.pallets, c.revenue, '{}'
    FROM "Report" r JOIN "ContractLane" c USING ("carrierId") WHERE r."periodId" = ${period.id} AND c."validTo" IS NULL`;
  await recordAll(tx, period, "report.submitted", reports);
  await recordAll(tx, period, "report.approved", reports);
  return period;
}

/** The plan is megabytes, so it is sent once and then copied within the database. */
export async function releasePlan(tx: Tx, { id: periodId }: Period, result: AllocationResult): Promise<void> {
  const copied = await tx.$executeRaw`
    INSERT INTO "Plan" ("periodId", plan, digest, "computedAt", released, "releasedDigest")
    SELECT ${periodId}, plan, digest, "computedAt", released, "releasedDigest" FROM "Plan" LIMIT 1`;
  if (copied > 0) return;
  const plan = result.plan ? STORED_PLAN.write(result.plan) : {};
  await tx.plan.createMany({ data: { periodId, plan, released: plan, digest: "", computedAt: new Date() } });
}

/** Each member spends what the plan has it run, give or take a few percent, so that no two months are alike. */
export async function reportCosts(tx: Tx, period: Period, { plan }: AllocationResult): Promise<void> {
  const random = new Random(period.startsOn.getUTCFullYear(), period.startsOn.getUTCMonth());
  const rows = (plan?.members ?? []).map(({ code, workload }) => ({
    ...byCategory(() => Math.round((workload.cost / COST_CATEGORIES.length) * (0.97 + 0.08 * random.next()))),
    ...{ code, loaded: Math.round(workload.loadedKm), empty: Math.round(workload.emptyKm) },
  }));
  await tx.$executeRaw`
    UPDATE "Report" r SET (fuel, drivers, vehicles, tolls, handling, other, "loadedKm", "emptyKm")
      = (n.fuel, n.drivers, n.vehicles, n.tolls, n.handling, n.other, n.loaded, n.empty)
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS n (code text, fuel int8, drivers int8, vehicles int8,
      tolls int8, handling int8, other int8, loaded int, empty int) JOIN "Carrier" c USING (code)
    WHERE r."periodId" = ${period.id} AND r."carrierId" = c.id`;
}

/** Stores the result as the period's next revision, and returns that draft. */
export async function storeResult(
  tx: Tx,
  period: Period,
  result: AllocationResult,
): Promise<{ id: string; periodId: string; revision: number }> {
  const ready = await requireInputs(tx, period);
  const id = await storeDraft(tx, period.id, ready, DEFAULT_SETTINGS, { ...result, plan: undefined });
  await tx.$executeRaw`
    UPDATE "Settlement" s SET plan = p.plan FROM "Plan" p WHERE s.id = ${id} AND p."periodId" = s."periodId"`;
  return { id, periodId: period.id, revision: ready.inputs.revision };
}

/** Stores the result, has every member accept it, and makes it final. */
export async function settle(tx: Tx, period: Period, result: AllocationResult): Promise<void> {
  const draft = await storeResult(tx, period, result);
  await tx.settlement.updateMany({
    where: { id: draft.id },
    data: { publishedAt: after(period, 11), reviewEndsOn: after(period, 18) },
  });
  const carriers = await tx.carrier.findMany({ select: { id: true } });
  const data = carriers.map(({ id }) => ({ settlementId: draft.id, carrierId: id, acceptedBy: "A manager" }));
  await tx.acceptance.createMany({ data });
  await recordAll(tx, period, "statement.accepted", data);
  await makeFinal(tx, draft, { by: ADMIN.name, at: after(period, 19), overrideReason: null }, (event) =>
    record(tx, ADMIN, "settlement.finalised", event),
  );
  for (const event of ["published", "final"]) await notifyAll(tx, period, `${event} ${draft.id}`, after(period, 20));
}

/** Records the period's payments as made, but for the `left` largest. */
export async function pay(tx: Tx, period: Period, left: number): Promise<void> {
  const payments = await tx.payment.findMany({
    where: { settlement: { periodId: period.id } },
    orderBy: { amount: "desc" },
    skip: left,
  });
  const entry = { paidOn: after(period, 25), note: "", recordedBy: ADMIN.name };
  const remittances = await tx.remittance.createManyAndReturn({
    data: payments.map(({ id, amount }) => ({ ...entry, paymentId: id, amount })),
  });
  const seals = remittances.map((remittance) => ({ remittance: remittanceSeal(remittance) }));
  await recordAll(tx, period, "payment.recorded", seals);
}

/** One member disputes its costs, and the month is settled again with them. */
export async function correct(tx: Tx, period: Period, result: AllocationResult): Promise<void> {
  const { id: carrierId } = await tx.carrier.findFirstOrThrow({ orderBy: { code: "asc" } });
  const key = { periodId: period.id, carrierId };
  const reason = "A toll invoice arrived late.";
  const messages = { create: { author: "A manager", fromAdmin: false, text: reason } };
  await tx.dispute.create({ data: { ...key, line: "costBorne", closedAt: after(period, 22), messages } });
  await tx.report.updateMany({ where: key, data: { tolls: { increment: 84_250n } } });
  await settle(tx, await tx.period.update({ where: { id: period.id }, data: { correctionReason: reason } }), result);
}
