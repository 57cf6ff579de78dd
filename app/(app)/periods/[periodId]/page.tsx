import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { RemoveDialog } from "@/components/form/dialogs";
import { PeriodBadge } from "@/components/status";
import { PageHeader } from "@/components/ui/page-header";
import { getPeriodDesk } from "@/lib/server/periods/get-period-desk";
import { deletePeriodAction } from "./actions";
import { CostsCard } from "./costs-card";
import { ReportsCard } from "./reports-card";
import { SettlementCard } from "./settlement-card";
import { Steps } from "./steps";

export const metadata = { title: "Period" };

export default async function PeriodPage({ params }: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const desk = await shown(getPeriodDesk(actor, (await params).periodId));
  const { period, reports } = desk;
  const mayEdit = actor.role === "admin" && period.status !== "final";
  const shared = { desk, formats, mayEdit };
  return (
    <>
      <PageHeader
        title={formats.period(period)}
        badge={<PeriodBadge status={period.status} />}
        back={{ href: "/periods", label: "Periods" }}
        actions={
          mayEdit &&
          reports.every((report) => report.state === "missing") && (
            <RemoveDialog
              label="Remove this period"
              title="Remove this period"
              action={deletePeriodAction}
              hidden={{ periodId: period.id }}
            />
          )
        }
      />
      <Steps desk={desk} />
      <div className="grid gap-6 md:grid-cols-2">
        <SettlementCard {...shared} />
        <CostsCard {...shared} />
      </div>
      <ReportsCard {...shared} />
    </>
  );
}
