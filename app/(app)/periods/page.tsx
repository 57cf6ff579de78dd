import Link from "next/link";
import type { ReactNode } from "react";
import { queryOf, viewer, type RouteProps } from "@/app/_lib/page";
import { AddDialog } from "@/components/form/dialogs";
import { FieldRow, SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { ReportProgress } from "@/components/progress/report-progress";
import { PeriodBadge, ReportBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { DataTable, type DataColumn } from "@/components/ui/table";
import { SOURCE_OPTIONS } from "@/components/words/wording";
import { monthOf, nextRange, today } from "@/lib/base/dates";
import type { PeriodView } from "@/lib/server/periods/find-period";
import { getCalendar, type CalendarPeriod } from "@/lib/server/periods/list-periods";
import { isSettled } from "@/lib/settlement/calendar";
import { reportPath, reviewPath, statementPath } from "@/lib/web/paths";
import { openPeriodAction } from "./actions";

export const metadata = { title: "Periods" };

function OpenPeriod({ latest }: { latest: PeriodView | null }): ReactNode {
  const { startsOn, endsOn } = latest ? nextRange(latest) : monthOf(today());
  return (
    <AddDialog title="Open period" description="Its members will see that a report is due.">
      <Form action={openPeriodAction} submit="Open period">
        <FieldRow>
          <TextField name="startsOn" label="First day" type="date" defaultValue={startsOn} />
          <TextField name="endsOn" label="Last day" type="date" defaultValue={endsOn} />
        </FieldRow>
        <SelectField
          name="source"
          label="Costs come from"
          options={SOURCE_OPTIONS}
          defaultValue={latest?.source}
          hint="How LaneShare learns what each member, and each group of members, would spend on its own."
        />
      </Form>
    </AddDialog>
  );
}

function reportsCell(period: CalendarPeriod): ReactNode {
  const { reports } = period;
  const isComplete = isSettled(period) && reports.every(({ state }) => state === "approved");
  return isComplete ? (
    <span className="text-slate-600">All {reports.length} approved</span>
  ) : (
    <ReportProgress reports={reports} />
  );
}

function periodPath({ id, reports }: CalendarPeriod, carrierId: string | null): string {
  if (!carrierId) return `/periods/${id}`;
  return (reports.length > 0 ? reportPath : statementPath)(id, carrierId);
}

export default async function PeriodsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const query = await queryOf(props);
  const calendar = await getCalendar(actor, query);
  const { carrierId } = actor;
  const columns: DataColumn<CalendarPeriod>[] = [
    {
      header: "Period",
      cell: (period) => (
        <Link href={periodPath(period, carrierId)} prefetch={false} className="link">
          {formats.period(period)}
        </Link>
      ),
    },
    { header: "Status", secondary: true, cell: (period) => <PeriodBadge period={period} /> },
    carrierId
      ? {
          header: "Your report",
          cell: ({ reports }) => (reports.length > 0 ? <ReportBadge state={reports[0].state} /> : "None due"),
        }
      : { header: "Reports", cell: reportsCell },
    {
      header: "Reports due",
      secondary: true,
      cell: (period) => (period.status === "open" ? formats.day(period.reportsDueOn) : "–"),
    },
    {
      header: "Result",
      kind: "actions",
      cell: ({ id, status }) =>
        status !== "open" && (
          <LinkButton look="quiet" href={carrierId ? statementPath(id, carrierId) : reviewPath(id)}>
            {carrierId ? "Statement" : "Settlement"}
          </LinkButton>
        ),
    },
  ];
  return (
    <>
      <PageHeader
        title="Periods"
        description="A period is open while reports come in, in review once its statements are published, and then final."
        actions={actor.role === "admin" && <OpenPeriod latest={calendar.latest} />}
      />
      <Card flush>
        {calendar.total === 0 ? (
          <EmptyState title="No periods yet">Reports become due when the admin opens a period.</EmptyState>
        ) : (
          <DataTable label="Periods" rows={calendar.rows} rowKey={(period) => period.id} columns={columns} />
        )}
        <Pager of={calendar} query={query} />
      </Card>
    </>
  );
}
