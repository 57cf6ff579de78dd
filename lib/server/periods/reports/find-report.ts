import { AppError } from "@/lib/base/errors";
import { notFound, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import type { Carrier, Period, Report, ReportStatus } from "@/lib/server/generated/client";
import { isMember } from "@/lib/server/network/carriers/membership";
import { findPeriod } from "../find-period";

export type ReportState = ReportStatus | "missing";

/** What a change has made of a report. */
export type Revised = Pick<Report, "status" | "version">;

export interface ReportSlot {
  period: Period;
  carrier: Carrier;
  report: Report | null;
  /** True while an estimate stands in for it. */
  isEstimated: boolean;
}

/** A member's place in a period, with its report if it has begun one. */
export async function findReport(tx: Tx, actor: Actor, input: Input): Promise<ReportSlot> {
  const carrier = await findCarrier(tx, actor, input.carrierId);
  const period = await findPeriod(tx, actor, input.periodId);
  if (!isMember(carrier, period)) throw notFound("report");
  return slotOf(tx, period, carrier);
}

/** For a caller that has already authorised both. */
export async function slotOf(tx: Tx, period: Period, carrier: Carrier): Promise<ReportSlot> {
  const where = { periodId: period.id, carrierId: carrier.id };
  return {
    period,
    carrier,
    report: await tx.report.findFirst({ where }),
    isEstimated: (await tx.estimate.count({ where })) > 0,
  };
}

export function isEditable(report: Report | null): boolean {
  return report === null || report.status === "draft" || report.status === "returned";
}

/** Refuses to act on figures other than those the user had on screen. A report not yet begun is version 0. */
export function requireVersion({ carrier, report }: ReportSlot, seen: unknown): void {
  if (String(report?.version ?? 0) !== String(seen)) {
    throw new AppError("conflict", `The report of ${carrier.name} has changed since you read it. Reload to see it.`);
  }
}
