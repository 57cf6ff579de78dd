import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { ReportBadge } from "@/components/progress/status";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isDue } from "@/components/words/wording";
import { today } from "@/lib/base/dates";
import { isOverseer } from "@/lib/server/core/access";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { isSettled } from "@/lib/settlement/calendar";
import { PeriodTabs } from "../../period-tabs";
import { ApproveReports, EstimateReport, ReturnReport, RemindMember } from "../../review-report";
import { EvidenceCard } from "./evidence-card";
import { MembershipNotices } from "./membership-notices";
import { OrderNotices } from "./order-notices";
import { RecordNotices } from "./record-notices";
import { ReportForm } from "./report-form";
import { ReportSummary } from "./report-summary";

export const metadata = { title: "Cost report" };

export default async function ReportPage({ params }: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const report = await shown(getReport(actor, await params));
  const terminals = await listTerminalOptions(actor);
  const { period, carrier, state, version } = report;
  const ids = { periodId: period.id, carrierId: carrier.id };
  const exported = { query: { periodId: period.id, carrier: carrier.code }, locale: alliance.locale };
  const mayDecide = actor.role === "admin" && !isSettled(period) && report.basis !== "record";
  const mayReview = mayDecide && !isDue(state);
  const mayEstimate =
    mayDecide && isDue(state) && (report.isEstimated || (report.hasContracts && today() > period.reportsDueOn));
  return (
    <>
      <PageHeader
        title={`Cost report, ${formats.period(period)}`}
        badge={(report.basis !== "record" || state === "approved") && <ReportBadge state={state} />}
        description={`${carrier.name}. ${isDue(state) && report.basis !== "record" ? `Due by ${formats.day(period.reportsDueOn)}. ` : ""}Only this carrier, the admin and the auditors can see it.`}
        back={
          isOverseer(actor)
            ? { href: `/periods/${period.id}`, label: formats.period(period) }
            : { href: "/periods", label: "Periods" }
        }
        actions={
          <>
            {state !== "missing" && report.lanes.length > 0 && (
              <ListDownload
                list={report.lanes.some(({ days }) => days.length > 0) ? "lanes-by-day" : "lanes"}
                {...exported}
              >
                Export lanes
              </ListDownload>
            )}
            {state !== "missing" && (
              <ListDownload list="costs" {...exported}>
                Export costs
              </ListDownload>
            )}
            {mayDecide && isDue(state) && <RemindMember look="secondary" name={carrier.name} {...ids} />}
            {mayEstimate && (
              <EstimateReport look="secondary" name={carrier.name} isEstimated={report.isEstimated} {...ids} />
            )}
            {mayReview && <ReturnReport look="secondary" name={carrier.name} {...ids} />}
            {mayReview && state === "submitted" && (
              <ApproveReports
                periodId={period.id}
                reports={[{ ...carrier, carrierId: carrier.id, flags: report.flags, version }]}
              >
                Approve
              </ApproveReports>
            )}
          </>
        }
      />
      {!isOverseer(actor) && <PeriodTabs periodId={period.id} current="Report" />}
      {report.isEstimated && (
        <Notice tone="warning" title="An estimate stands in for this report">
          Once the report is submitted and approved,{" "}
          {period.status === "final" ? "a correction settles the difference" : "it takes the estimate's place"}.
        </Notice>
      )}
      {report.flags.length > 0 && (
        <Notice
          tone="warning"
          title={state === "submitted" ? "Check before approving" : "Approved, but it looks out of line"}
        >
          {report.flags.map((flag) => (
            <p key={flag}>{flag}</p>
          ))}
        </Notice>
      )}
      <RecordNotices report={report} />
      <MembershipNotices report={report} formats={formats} />
      {report.orders && (
        <OrderNotices orders={report.orders} ownDays={report.ownDays} carrierId={carrier.id} {...{ period, formats }} />
      )}
      {report.returnReason && (
        <Notice tone="warning" title="The admin returned this report">
          <p className="whitespace-pre-line">{report.returnReason}</p>
        </Notice>
      )}
      {state === "submitted" && !isOverseer(actor) && (
        <Notice>It is waiting for approval. To change it, ask the admin to return it.</Notice>
      )}
      {report.canEdit ? (
        <ReportForm key={version} report={report} terminals={terminals} maySubmit={actor.role !== "staff"} />
      ) : (
        (report.basis !== "record" || state !== "missing") && <ReportSummary report={report} terminals={terminals} />
      )}
      <EvidenceCard report={report} actor={actor} formats={formats} />
    </>
  );
}
