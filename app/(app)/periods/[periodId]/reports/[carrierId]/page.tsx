import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { statementPath } from "@/components/paths";
import { ReportBadge } from "@/components/status";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isDue } from "@/components/wording";
import { isOverseer } from "@/lib/server/access";
import { getReport } from "@/lib/server/reports/get-report";
import { listTerminalOptions } from "@/lib/server/terminals/list-terminals";
import { ApproveReports, ReturnReport } from "../../review-report";
import { ReportForm } from "./report-form";
import { ReportSummary } from "./report-summary";

export const metadata = { title: "Cost report" };

export default async function ReportPage({ params }: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const report = await shown(getReport(actor, await params));
  const terminals = await listTerminalOptions(actor);
  const { period, carrier, state, version } = report;
  const ids = { periodId: period.id, carrierId: carrier.id };
  const mayReview = actor.role === "admin" && period.status !== "final" && !isDue(state);
  return (
    <>
      <PageHeader
        title={`Cost report, ${formats.period(period)}`}
        badge={<ReportBadge state={state} />}
        description={`${carrier.name}. Only this carrier, the admin and the auditors can see it.`}
        back={
          isOverseer(actor)
            ? { href: `/periods/${period.id}`, label: formats.period(period) }
            : { href: "/periods", label: "Periods" }
        }
        actions={
          <>
            {period.status !== "open" && (
              <LinkButton href={statementPath(period.id, carrier.id)}>See the statement</LinkButton>
            )}
            {mayReview && <ReturnReport look="secondary" name={carrier.name} {...ids} />}
            {mayReview && state === "submitted" && (
              <ApproveReports periodId={period.id} reports={[{ carrierId: carrier.id, version }]}>
                Approve
              </ApproveReports>
            )}
          </>
        }
      />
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
        <ReportSummary report={report} terminals={terminals} />
      )}
    </>
  );
}
