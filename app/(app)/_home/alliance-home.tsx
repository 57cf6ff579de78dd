import Link from "next/link";
import type { ReactNode } from "react";
import type { Viewer } from "@/app/_lib/page";
import { recalled } from "@/app/_lib/remembered";
import { AllianceSavingsChart } from "@/components/charts/history-charts";
import { ReportProgress } from "@/components/progress/report-progress";
import { PeriodBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stats";
import { sum } from "@/lib/base/money";
import { getRecentHistory } from "@/lib/server/books/settlements/get-recent-history";
import { listPeriodsInProgress } from "@/lib/server/periods/list-periods";
import { getSetupProgress } from "@/lib/server/workflows/overviews/get-setup-progress";
import type { Books } from "@/lib/settlement/books";
import { count, type Formats } from "@/lib/text/format";
import { reviewPath } from "@/lib/web/paths";
import { SetupChecklist } from "./setup-checklist";
import { Task, TaskList } from "./task-list";

function Headlines({ history, formats }: { history: Books[]; formats: Formats }): ReactNode {
  const latest = history[history.length - 1];
  const total = (key: keyof Books["totals"]): bigint => sum(history.map((books) => books.totals[key]));
  const ofCost = (part: bigint, whole: bigint): string => `${formats.percent(part, whole)} of stand-alone cost`;
  const span = `Over the last ${count(history.length, "period")}`;
  return (
    <Stats>
      <Stat
        label={`Saved in ${formats.period(latest.period)}`}
        value={formats.money(latest.totals.realisedSavings)}
        hint={ofCost(latest.totals.realisedSavings, latest.totals.standAloneCost)}
      />
      <Stat
        label={`Saved in ${count(history.length, "period")}`}
        value={formats.money(total("realisedSavings"))}
        hint={ofCost(total("realisedSavings"), total("standAloneCost"))}
      />
      <Stat
        label="Plan realised"
        value={formats.percent(total("realisedSavings"), total("plannedSavings"))}
        hint={span}
      />
      <Stat
        label="Stable splits"
        value={`${history.filter((books) => books.stability === "stable").length} of ${history.length}`}
        hint="No group better off leaving"
      />
    </Stats>
  );
}

export async function AllianceHome({ actor, alliance, formats }: Viewer): Promise<ReactNode> {
  const [unfinished, history] = await Promise.all([
    recalled("in progress", listPeriodsInProgress, actor),
    recalled("recent", getRecentHistory, actor),
  ]);
  const isNew = history.length === 0 && actor.role === "admin";
  return (
    <>
      <PageHeader title={alliance.name} />
      {history.length > 0 && <Headlines history={history} formats={formats} />}
      {unfinished.length > 0 && (
        <Card title="Periods in progress" flush>
          <TaskList>
            {unfinished.map((period) => (
              <Task
                key={period.id}
                title={formats.period(period)}
                badge={<PeriodBadge period={period} />}
                action={
                  <LinkButton look="primary" href={period.isInReview ? reviewPath(period.id) : `/periods/${period.id}`}>
                    {period.isInReview ? "Go to the settlement" : "Go to the period"}
                  </LinkButton>
                }
              >
                <ReportProgress reports={period.reports} />
                {period.openDisputes > 0 && (
                  <Link href={`/periods/${period.id}/disputes`} prefetch={false} className="link">
                    {count(period.openDisputes, "open dispute")}
                  </Link>
                )}
              </Task>
            ))}
          </TaskList>
        </Card>
      )}
      {unfinished.length === 0 && !isNew && (
        <Card
          title="No period is in progress"
          description="Members can report once the next one is open."
          actions={<LinkButton href="/periods">Go to periods</LinkButton>}
        />
      )}
      {isNew && <SetupChecklist progress={await getSetupProgress(actor)} />}
      {history.length > 0 && <AllianceSavingsChart history={history} formats={formats} />}
    </>
  );
}
