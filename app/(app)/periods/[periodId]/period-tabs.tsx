import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { recalled } from "@/app/_lib/remembered";
import { Tabs } from "@/components/ui/tabs";
import { getPeriodSections } from "@/lib/server/periods/get-period-sections";
import { planPath, reportPath, reviewPath, statementPath, ordersPath, toursPath } from "@/lib/web/paths";

type Section =
  "Overview" | "Report" | "Orders" | "Settlement" | "Statement" | "Plan and map" | "Tours and map" | "Disputes";

export async function PeriodTabs({ periodId, current }: { periodId: string; current: Section }): Promise<ReactNode> {
  const { actor } = await viewer();
  const { takesPart, hasSettlement, disputes, routesOrders } = await recalled(
    "sections",
    getPeriodSections,
    actor,
    periodId,
  );
  const own = actor.carrierId;
  const sections: ([Section, string] | false)[] = [
    takesPart && (own ? ["Report", reportPath(periodId, own)] : ["Overview", `/periods/${periodId}`]),
    takesPart && routesOrders && own !== null && ["Orders", ordersPath(periodId, own)],
    hasSettlement && (own ? ["Statement", statementPath(periodId, own)] : ["Settlement", reviewPath(periodId)]),
    takesPart && (routesOrders ? ["Tours and map", toursPath(periodId)] : ["Plan and map", planPath(periodId)]),
    (disputes > 0 || current === "Disputes") && ["Disputes", `/periods/${periodId}/disputes`],
  ];
  const tabs = sections
    .filter((section) => section !== false)
    .map(([label, href]) => ({ label, href, isCurrent: label === current }));
  return <Tabs label="This period" tabs={tabs} />;
}
