import type { ReactNode } from "react";
import { CarrierLink } from "@/components/carriers/carrier-link";
import { UploadDialog, RowActions } from "@/components/form/dialogs";
import { CheckField } from "@/components/form/fields";
import { CsvField } from "@/components/form/upload-fields";
import { ReportBadge } from "@/components/progress/status";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { DataTable } from "@/components/ui/table";
import { uploadColumns, TOUR_COST_COLUMNS } from "@/components/words/order-columns";
import { isDue } from "@/components/words/wording";
import { today, addDays } from "@/lib/base/dates";
import { sum, type Money } from "@/lib/base/money";
import type { DeskReport } from "@/lib/server/workflows/overviews/get-period-desk";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { reportPath, recordPath } from "@/lib/web/paths";
import { importReportsAction } from "./actions";
import type { DeskProps } from "./desk-props";
import { FlaggedReports } from "./flagged-reports";
import { ApproveReports, EstimateReport, ReturnReport, RemindMember } from "./review-report";

const costOf = ({ state, cost, estimate }: DeskReport): Money | null => (isDue(state) ? (estimate ?? cost) : cost);

export function ReportsCard({ desk: { period, reports, terms }, formats, mayEdit }: DeskProps): ReactNode {
  const periodId = period.id;
  if (terms?.basis === "record")
    return (
      <Card
        title="The record"
        description="This period is settled on the tours that were run. Its reports fill themselves."
        actions={<LinkButton href={recordPath(periodId)}>Go to the record</LinkButton>}
      />
    );
  const { routesOrders } = SOURCE_TRAITS[period.source];
  const submitted = reports.filter((report) => report.state === "submitted");
  const isLate = today() > period.reportsDueOn;
  const flagged = reports.filter((report) => report.flags.length > 0);
  const unflagged = submitted.filter((report) => report.flags.length === 0);
  const approved = reports.filter((report) => report.state === "approved");
  const actions = (
    <>
      {approved.length < reports.length && (
        <UploadDialog
          kind={routesOrders ? "orders" : "lanes"}
          title="Upload reports"
          description="Fill in reports for many carriers at once, on their behalf. Either file can be left out."
          action={importReportsAction}
          hidden={{ periodId }}
        >
          {routesOrders ? (
            <CsvField name="orders" label="Orders file" {...uploadColumns("orders", true)} />
          ) : (
            <CsvField
              name="lanes"
              label="Lanes file"
              template="lanes"
              columns="carrier, origin, destination, trips, and optionally pallets, revenue, date"
            />
          )}
          <CsvField
            name="costs"
            label="Costs file"
            template="costs"
            columns={`carrier, and ${routesOrders ? TOUR_COST_COLUMNS : "any of fuel, drivers, vehicles, tolls, handling, other, subcontractors, loaded_km, empty_km, pallets_cross_docked"}`}
          />
          <CheckField
            name="submit"
            label="Mark these reports as submitted"
            hint="Otherwise they stay drafts, for the carriers to check and submit."
          />
        </UploadDialog>
      )}
      {unflagged.length > 0 && unflagged.length < submitted.length && (
        <ApproveReports
          periodId={periodId}
          reports={unflagged}
        >{`Approve ${unflagged.length} unflagged`}</ApproveReports>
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
      description={`${approved.length} of ${reports.length} approved${routesOrders && isLate && reports.some(({ state }) => isDue(state)) ? ". Orders cannot be estimated, so a late report must be entered for its carrier." : ""}${!isLate && reports.some(({ state, hasContracts }) => isDue(state) && hasContracts) ? `. From ${formats.day(addDays(period.reportsDueOn, 1))}, a missing report can be estimated.` : ""}`}
      actions={mayEdit && actions}
      flush
    >
      {flagged.length > 0 && (
        <div className="px-4 pb-4 sm:px-5">
          <FlaggedReports title="Check these: a wrong figure is paid for by the other members" reports={flagged} />
        </div>
      )}
      {reports.length === 0 ? (
        <EmptyState
          title="No members on these dates"
          action={<LinkButton href="/carriers">Go to the carriers</LinkButton>}
        >
          A carrier takes part from the day it joins.
        </EmptyState>
      ) : (
        <DataTable
          label="Cost reports"
          rows={reports}
          rowKey={(report) => report.carrierId}
          columns={[
            {
              header: "Carrier",
              total: "Total",
              cell: (report) => <CarrierLink carrier={report} href={reportPath(periodId, report.carrierId)} />,
            },
            {
              header: "Report",
              cell: ({ state, isEstimated, flags }) => (
                <>
                  <ReportBadge state={state} /> {isEstimated && <Badge tone="warning">Estimated</Badge>}{" "}
                  {flags.length > 0 && <Badge tone="bad">{flags.length} to check</Badge>}
                </>
              ),
            },
            {
              header: routesOrders ? "Orders" : "Lanes",
              kind: "figure",
              secondary: true,
              cell: (report) => (report.cost === null ? "–" : formats.number(report.lanes + report.orders)),
              total: formats.number(reports.reduce((total, report) => total + report.lanes + report.orders, 0)),
            },
            {
              header: "Reported cost",
              kind: "figure",
              cell: (report) => {
                const cost = costOf(report);
                return cost === null ? "–" : formats.money(cost);
              },
              total: formats.money(sum(reports.map((report) => costOf(report) ?? 0n))),
            },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              secondary: true,
              cell: ({ state, carrierId, name, isEstimated, hasContracts }) =>
                !isDue(state) ? (
                  <ReturnReport look="quiet" {...{ periodId, carrierId, name }} />
                ) : (
                  <RowActions>
                    <RemindMember look="quiet" {...{ periodId, carrierId, name }} />
                    {((isLate && hasContracts) || isEstimated) && (
                      <EstimateReport look="quiet" isEstimated={isEstimated} {...{ periodId, carrierId, name }} />
                    )}
                  </RowActions>
                ),
            },
          ]}
        />
      )}
    </Card>
  );
}
