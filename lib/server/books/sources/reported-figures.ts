import { groupBy } from "@/lib/base/group-by";
import type { Money } from "@/lib/base/money";
import type { Tx } from "@/lib/server/core/db";
import type { Report, Period } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { totalRevenue } from "@/lib/server/network/lane-fields";
import { toReportedLane } from "@/lib/server/periods/reports/report-lanes";
import { totalCost, activityOf } from "@/lib/settlement/cost-report";
import type { MemberInput } from "@/lib/settlement/inputs";
import { splitByMembership, toLane } from "@/lib/settlement/reported-lanes";
import type { Gatherer } from "./gatherer";

export function reportedMember(code: string, report: Report, freight: { revenue: Money | null }[]): MemberInput {
  const reportedCost = String(totalCost(report));
  return { code, reportedCost, activity: activityOf(report), revenue: totalRevenue(freight), estimated: false };
}

/** For the sources whose reports hold lanes. */
export async function readLaneReports(tx: Tx, period: Period): ReturnType<Gatherer<"lanes">["readReports"]> {
  const all = await tx.reportLane.findMany({
    where: { report: { periodId: period.id } },
    orderBy: { position: "asc" },
  });
  const byReport = groupBy(all, ({ reportId }) => reportId);

  return (carrier, report) => {
    const reported = (byReport.get(report.id) ?? []).map(toReportedLane);
    const lanes = splitByMembership(reported, ownDaysOf(carrier, period)).counted;
    return {
      member: reportedMember(carrier.code, report, lanes),
      lanes: lanes.map((lane) => toLane(carrier.code, lane)),
    };
  };
}
