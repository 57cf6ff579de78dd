import Link from "next/link";
import type { ReactNode } from "react";
import { UploadDialog } from "@/components/form/dialogs";
import { CheckField } from "@/components/form/fields";
import { CsvField } from "@/components/form/upload-fields";
import { reportPath } from "@/components/paths";
import { ReportBadge } from "@/components/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Named, Table } from "@/components/ui/table";
import { isDue } from "@/components/wording";
import type { Formats } from "@/lib/format";
import type { PeriodDesk } from "@/lib/server/periods/get-period-desk";
import { sum } from "@/lib/settlement/money";
import { importReportsAction } from "./actions";
import { ApproveReports, ReturnReport } from "./review-report";

export function ReportsCard({
  desk: { period, reports },
  formats,
  mayEdit,
}: {
  desk: PeriodDesk;
  formats: Formats;
  mayEdit: boolean;
}): ReactNode {
  const periodId = period.id;
  const submitted = reports.filter((report) => report.state === "submitted");
  const approved = reports.filter((report) => report.state === "approved");
  const actions = (
    <>
      {approved.length < reports.length && (
        <UploadDialog
          title="Upload reports"
          description="Fill in reports for many carriers at once, on their behalf. Either file can be left out."
          action={importReportsAction}
          hidden={{ periodId }}
        >
          <CsvField
            name="lanes"
            label="Lanes file"
            template="lanes"
            columns="carrier, origin, destination, trips, and optionally pallets, revenue"
          />
          <CsvField
            name="costs"
            label="Costs file"
            template="costs"
            columns="carrier, and any of fuel, drivers, vehicles, tolls, handling, other, loaded_km, empty_km, pallets_cross_docked"
          />
          <CheckField
            name="submit"
            label="Mark these reports as submitted"
            hint="Otherwise they stay drafts, for the carriers to check and submit."
          />
        </UploadDialog>
      )}
      {submitted.length > 0 && (
        <ApproveReports
          periodId={periodId}
          reports={submitted}
        >{`Approve ${submitted.length} submitted`}</ApproveReports>
      )}
    </>
  );
  return (
    <Card
      title="Cost reports"
      description={`${approved.length} of ${reports.length} approved`}
      actions={mayEdit && actions}
      flush
    >
      {reports.length === 0 ? (
        <EmptyState
          title="No members on these dates"
          action={<LinkButton href="/carriers">Go to the carriers</LinkButton>}
        >
          A carrier takes part from the day it joins.
        </EmptyState>
      ) : (
        <Table
          label="Cost reports"
          rows={reports}
          rowKey={(report) => report.carrierId}
          columns={[
            {
              header: "Carrier",
              total: "Total",
              cell: ({ carrierId, name, code }) => (
                <Named
                  name={
                    <Link href={reportPath(periodId, carrierId)} prefetch={false} className="link">
                      {name}
                    </Link>
                  }
                  detail={code === name ? undefined : code}
                />
              ),
            },
            { header: "Report", cell: (report) => <ReportBadge state={report.state} /> },
            {
              header: "Lanes",
              kind: "figure",
              secondary: true,
              cell: (report) => (report.cost === null ? "–" : formats.number(report.lanes)),
              total: formats.number(reports.reduce((total, report) => total + report.lanes, 0)),
            },
            {
              header: "Reported cost",
              kind: "figure",
              cell: ({ cost }) => (cost === null ? "–" : formats.money(cost)),
              total: formats.money(sum(reports.map(({ cost }) => cost ?? 0n))),
            },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              secondary: true,
              cell: ({ state, carrierId, name }) =>
                !isDue(state) && <ReturnReport look="quiet" {...{ periodId, carrierId, name }} />,
            },
          ]}
        />
      )}
    </Card>
  );
}
