import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { PeriodBadge } from "@/components/progress/status";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { listExchangeRates } from "@/lib/server/periods/exchange-rates";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { isSettled } from "@/lib/settlement/calendar";
import { CostsCard } from "./costs-card";
import { PeriodActions } from "./period-actions";
import { PeriodTabs } from "./period-tabs";
import { RatesCard } from "./rates-card";
import { ReportsCard } from "./reports-card";
import { SettlementCard } from "./settlement-card";
import { Steps } from "./steps";

export const metadata = { title: "Period" };

export default async function PeriodPage({ params }: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const desk = await shown(getPeriodDesk(actor, (await params).periodId));
  const { period } = desk;
  const mayEdit = actor.role === "admin" && !isSettled(period);
  const exported = { query: { periodId: period.id }, locale: alliance.locale };
  const shared = { desk, formats, mayEdit };
  return (
    <>
      <PageHeader
        title={formats.period(period)}
        badge={<PeriodBadge period={period} />}
        back={{ href: "/periods", label: "Periods" }}
        actions={actor.role === "admin" && <PeriodActions desk={desk} />}
      />
      <PeriodTabs periodId={period.id} current="Overview" />
      {period.correctionReason && (
        <Notice tone="warning" title="This period is being corrected">
          <p>{period.correctionReason}</p>
          <p>
            Return a report or change another input. The final settlement stands, and only the differences are paid.
          </p>
        </Notice>
      )}
      <Steps desk={desk} />
      <div className="grid gap-6 md:grid-cols-2">
        <SettlementCard {...shared} />
        <CostsCard {...shared} />
      </div>
      <RatesCard
        periodId={period.id}
        rates={await listExchangeRates(actor, period.id)}
        own={alliance.currency}
        mayEdit={mayEdit}
      />
      <ReportsCard {...shared} />
      <div className="flex flex-wrap gap-2">
        {desk.reports.some(({ lanes }) => lanes > 0) && (
          <ListDownload list={desk.hasDates ? "lanes-by-day" : "lanes"} {...exported}>
            Export lanes
          </ListDownload>
        )}
        {desk.reports.some(({ orders }) => orders > 0) && (
          <ListDownload list="orders" {...exported}>
            Export orders
          </ListDownload>
        )}
        {desk.reports.some(({ cost }) => cost !== null) && (
          <ListDownload list="costs" {...exported}>
            Export costs
          </ListDownload>
        )}
        {desk.costTable && (
          <ListDownload list="coalition-costs" {...exported}>
            Export the cost table
          </ListDownload>
        )}
      </div>
    </>
  );
}
