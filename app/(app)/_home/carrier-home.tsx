import Link from "next/link";
import type { ReactNode } from "react";
import type { Viewer } from "@/app/_lib/page";
import { recalled } from "@/app/_lib/remembered";
import { ShareChart } from "@/components/charts/history-charts";
import { BalanceHeadline } from "@/components/money/balance-headline";
import { ReportBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isDue } from "@/components/words/wording";
import { today } from "@/lib/base/dates";
import { listOutstanding } from "@/lib/server/books/payments/list-payments";
import { getRecentHistory } from "@/lib/server/books/settlements/get-recent-history";
import { getBookkeeping } from "@/lib/server/network/carriers/get-bookkeeping";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listPeriodsInProgress } from "@/lib/server/periods/list-periods";
import type { ReportState } from "@/lib/server/periods/reports/find-report";
import { planPath, reportPath, statementPath, recordPath } from "@/lib/web/paths";
import { PaymentsTable } from "../payments/payments-table";
import { Task, TaskList } from "./task-list";

const ADVICE: Record<ReportState, [advice: string, button: string]> = {
  missing: ["Tell the alliance what you shipped and what you spent. It cannot settle without you.", "Start report"],
  draft: ["It is saved, but a manager still has to submit it.", "Continue report"],
  returned: ["The admin has asked for changes.", "Correct report"],
  submitted: ["Nothing to do: it is waiting for the admin's approval.", "See report"],
  approved: ["Nothing to do: your statement follows once the period is settled.", "See report"],
};

export async function CarrierHome({ actor, formats }: Viewer): Promise<ReactNode> {
  const [[carrier], periods, history, outstanding] = await Promise.all([
    recalled("carriers", listCarriers, actor),
    recalled("in progress", listPeriodsInProgress, actor),
    recalled("recent", getRecentHistory, actor),
    recalled("outstanding", listOutstanding, actor, {}),
  ]);
  const unfinished = periods.filter(
    ({ status, isInReview, reports }) => isInReview || reports.some(({ state }) => status !== "final" || isDue(state)),
  );
  const isOwed = outstanding.rows.some(({ payee }) => payee === carrier.code);
  const lacksBank = isOwed && !(await recalled("bookkeeping", getBookkeeping, actor, carrier.id)).bank;
  const latest = history.at(-1);
  return (
    <>
      <PageHeader title={carrier.name} />
      {latest?.stale && (
        <Notice tone="warning">
          The figures for {formats.period(latest.period)} are out of date. A new statement will replace them.
        </Notice>
      )}
      {latest && (
        <BalanceHeadline
          books={latest}
          formats={formats}
          action={<LinkButton href={statementPath(latest.period.id, carrier.id)}>See the statement</LinkButton>}
        />
      )}
      <Card
        title="What is due"
        description={
          unfinished.length === 0 && "No report or statement is waiting. The next report is due once its period opens."
        }
        flush
      >
        {unfinished.length > 0 && (
          <TaskList>
            {unfinished.map((period) => {
              const state = period.reports.at(0)?.state ?? "approved";
              const [advice, button] = ADVICE[state];
              return period.isInReview && (!isDue(state) || period.reports[0].isEstimated) ? (
                <Task
                  key={period.id}
                  title={`Check your statement for ${formats.period(period)}`}
                  action={
                    <LinkButton look="primary" href={statementPath(period.id, carrier.id)}>
                      Check statement
                    </LinkButton>
                  }
                >
                  A manager can accept it, or dispute a line of it.
                </Task>
              ) : period.isOnRecord ? (
                <Task
                  key={period.id}
                  title={`The record of ${formats.period(period)}`}
                  action={<LinkButton href={recordPath(period.id)}>Go to the record</LinkButton>}
                >
                  Record your tours and confirm your loads. There is no report to type.
                </Task>
              ) : (
                <Task
                  key={period.id}
                  title={`Cost report for ${formats.period(period)}`}
                  badge={<ReportBadge state={state} />}
                  action={
                    <div className="flex gap-2">
                      {period.isPlanReleased && <LinkButton href={planPath(period.id)}>Your round trips</LinkButton>}
                      <LinkButton
                        look={isDue(state) ? "primary" : "secondary"}
                        href={reportPath(period.id, carrier.id)}
                      >
                        {button}
                      </LinkButton>
                    </div>
                  }
                >
                  {isDue(state) && (
                    <strong
                      className={
                        today() > period.reportsDueOn ? "font-medium text-red-800" : "font-medium text-slate-900"
                      }
                    >
                      {today() > period.reportsDueOn ? "Overdue since" : "Due by"} {formats.day(period.reportsDueOn)}
                      .{" "}
                    </strong>
                  )}
                  {period.reports.at(0)?.isEstimated && state === "missing"
                    ? "An estimate stands in for it. Send it all the same, and a correction settles the difference."
                    : advice}
                </Task>
              );
            })}
          </TaskList>
        )}
      </Card>
      {lacksBank && (
        <Notice title="Others owe you money, and have no account to pay it into">
          A manager can enter your IBAN under{" "}
          <Link href="/bookkeeping" prefetch={false} className="link">
            Bookkeeping
          </Link>
          .
        </Notice>
      )}
      {outstanding.total > 0 && (
        <Card title="Payments outstanding" actions={<LinkButton href="/payments">Go to payments</LinkButton>} flush>
          <PaymentsTable label="Payments outstanding" payments={outstanding.rows} formats={formats} />
        </Card>
      )}
      {latest ? (
        <ShareChart history={history} formats={formats} />
      ) : (
        <Card flush>
          <EmptyState
            title="No statement yet"
            action={<LinkButton href="/contracts">Enter your contract lanes</LinkButton>}
          >
            What you pay or receive appears here after the first settlement.
          </EmptyState>
        </Card>
      )}
    </>
  );
}
