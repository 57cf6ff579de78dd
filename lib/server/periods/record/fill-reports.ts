import type { Edit } from "@/lib/audit/records";
import { differs } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { Money } from "@/lib/base/money";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { SYSTEM, record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { type Report, type Period, type Carrier, Prisma } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { type CostCategory, byCategory, costAtOwnRate } from "@/lib/settlement/cost-report";
import { bareOrder } from "@/lib/settlement/orders/reported-orders";
import type { MemberRecord } from "@/lib/settlement/record";
import { datedRowsOf } from "@/lib/settlement/reported-lanes";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { requireNotFinal } from "../find-period";
import { ordersOfReport, insertOrders } from "../orders/report-orders";
import { type ReportSlot, findReport, isEditable, requireVersion } from "../reports/find-report";
import { laneEdits } from "../reports/lane-edits";
import { costsToStore, asStated } from "../reports/report-currency";
import { lanesOfReport, replaceLanes } from "../reports/report-lanes";
import { coverageOf } from "./coverage";
import { readRecord, describeOpenItems, openItems } from "./read-record";
import { settlesOnRecord, FILLED_BY_RECORD } from "./record-lock";

type Figures = MemberRecord["activity"] &
  Partial<Record<CostCategory, Money>> & { status?: "approved"; ownRate?: null };

/** On the record basis, a report's only cost is its approved claims. */
function settledFigures({ activity, claims }: MemberRecord): Figures {
  return { ...byCategory(() => 0n), other: claims, ...activity, ownRate: null, status: "approved" };
}

async function holds(tx: Tx, report: Report | null, record: MemberRecord, figures: Figures): Promise<boolean> {
  if (!report || Object.entries(figures).some(([key, value]) => report[key as keyof Figures] !== value)) return false;
  const lanes = (await lanesOfReport(tx, report.id)).flatMap(datedRowsOf);
  const orders = (await ordersOfReport(tx, report.id)).map(bareOrder);
  return !differs([lanes, orders], [record.lanes.flatMap(datedRowsOf), record.orders]);
}

async function fill(
  tx: Tx,
  { period, carrier, report }: Omit<ReportSlot, "isEstimated">,
  record: MemberRecord,
  figures: Figures,
  costs: Prisma.ReportUpdateInput,
): Promise<Edit[]> {
  const key = { periodId: period.id, carrierId: carrier.id };
  const before = report ? await lanesOfReport(tx, report.id) : [];
  const after = await tx.report.upsert({
    where: { periodId_carrierId: key },
    create: { ...key, ...figures },
    update: { ...figures, ...costs, version: { increment: 1 } },
  });
  await replaceLanes(tx, after, record.lanes);
  await tx.reportOrder.deleteMany({ where: { reportId: after.id } });
  await insertOrders(tx, after.id, record.orders);
  return [
    { kind: "report", carriers: [carrier.code], period, before: report, after },
    ...laneEdits(carrier.code, period, before, record.lanes),
  ];
}

/** The members whose reports are not what the record says. */
async function outOfStep(
  tx: Tx,
  period: Period,
): Promise<{ carrier: Carrier; report: Report | null; record: MemberRecord }[]> {
  const members = await membersOf(tx, period);
  const records = await readRecord(
    tx,
    period.id,
    members.map(({ id }) => id),
  );
  const reports = await tx.report.findMany({ where: { periodId: period.id } });
  const stale = [];
  for (const carrier of members) {
    const [record, report] = [
      records.get(carrier.id),
      reports.find(({ carrierId }) => carrierId === carrier.id) ?? null,
    ];
    if (record && !(await holds(tx, report, record, settledFigures(record)))) stale.push({ carrier, report, record });
  }
  return stale;
}

/** Why a period on the record basis cannot be settled yet. */
export async function recordObstacles(tx: Tx, period: Period): Promise<string[]> {
  if (SOURCE_TRAITS[period.source].isUploaded)
    return ["Costs from a table cannot be settled on the record. Change the source or the terms."];
  const open = describeOpenItems(await openItems(tx, period.id));
  if (!period.recordClosed)
    return [
      ...open,
      "The record is not closed. That happens by itself once a period that was dispatched from its first day is over, and all is confirmed. The admin can close it under Dispatch.",
    ];
  if (open.length > 0) return open;
  return (await outOfStep(tx, period)).length > 0 ? ["The reports are about to be filled from the record."] : [];
}

/** Once the record is closed and nothing in it is open, it is every member's approved report. */
export async function fillFromClosedRecord(tx: Tx, period: Period): Promise<void> {
  if (!period.recordClosed || describeOpenItems(await openItems(tx, period.id)).length > 0) return;
  const edits: Edit[] = [];
  for (const { record, ...slot } of await outOfStep(tx, period))
    edits.push(...(await fill(tx, { period, ...slot }, record, settledFigures(record), { stated: Prisma.DbNull })));
  if (edits.length === 0) return;
  await tx.estimate.deleteMany({ where: { periodId: period.id } });
  await record(tx, SYSTEM, "record.filled", { period, edits });
}

/** On the other bases: puts the record's freight and distances into a draft, and leaves its costs as they are. */
export async function fillReport(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "record.filled", input, async (tx, log) => {
    const slot = await findReport(tx, actor, input);
    const { period, carrier, report } = slot;
    if (await settlesOnRecord(tx, requireNotFinal(period))) throw new AppError("conflict", FILLED_BY_RECORD);
    if (!isEditable(report))
      throw new AppError("conflict", `This report is ${report?.status}. The admin can return it for changes.`);
    requireVersion(slot, input.version);
    const [recorded, coverage] = [
      (await readRecord(tx, period.id, [carrier.id])).get(carrier.id),
      await coverageOf(tx, period, carrier),
    ];
    if (!recorded || !coverage?.isWhole)
      throw new AppError(
        "conflict",
        "The record does not cover all of this period yet, so it cannot replace the report.",
      );
    const { activity } = recorded;
    const ownRateCost = report?.ownRate
      ? costAtOwnRate(report.ownRate.toFixed(), activity, (await getAlliance(tx)).currencyDigits)
      : undefined;
    const costs =
      report && ownRateCost !== undefined ? await costsToStore(tx, slot, { ...asStated(report), ownRateCost }) : {};
    return log({ period, edits: await fill(tx, slot, recorded, { ...activity, ownRateCost }, costs) });
  });
}
