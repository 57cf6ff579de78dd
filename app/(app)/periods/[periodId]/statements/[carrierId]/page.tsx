import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { BalanceHeadline } from "@/components/balance-headline";
import { PeriodDownloads } from "@/components/downloads";
import { reviewPath } from "@/components/paths";
import { PaymentsCard } from "@/components/payments-card";
import { SettlementBadge } from "@/components/status";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Facts } from "@/components/ui/stats";
import { BASIS_NAMES, RULE_EXPLANATIONS } from "@/components/wording";
import { RULE_NAMES } from "@/lib/game/rules";
import { isOverseer } from "@/lib/server/access";
import { getBooks } from "@/lib/server/settlements/get-books";
import { Walk } from "./walk";

export const metadata = { title: "Statement" };

const STABILITY = {
  stable: "This period's split is stable: no group of members would save more by leaving.",
  unstable: "This period's split is not stable: some members would save more on their own. The admin has the details.",
  unproven: "No group was found that would save more by leaving, though this was not proven for every group.",
};

export default async function StatementPage({ params }: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const books = await shown(getBooks(actor, await params));
  const { period, totals } = books;
  const [{ name, code, revenue, standAloneCost, netCost }] = books.lines;
  return (
    <>
      <PageHeader
        title={`Statement, ${formats.period(period)}`}
        badge={<SettlementBadge {...books} />}
        description={`${name}. Amounts are net of tax.`}
        back={
          isOverseer(actor)
            ? { href: reviewPath(period.id), label: "Settlement" }
            : { href: "/history", label: "History" }
        }
        actions={<PeriodDownloads periodId={period.id} carrier={code} locale={alliance.locale} />}
      />
      {books.stale && (
        <Notice tone="warning" title="These figures are out of date">
          An input has changed since they were computed. A new statement will replace this one.
        </Notice>
      )}
      {!books.stale && books.status === "published" && (
        <Notice>Check this statement, and tell the admin of any mistake before the period is finalised.</Notice>
      )}
      <BalanceHeadline books={books} formats={formats} />
      <Walk books={books} formats={formats} />
      <PaymentsCard books={books} formats={formats} />
      <div className="grid gap-6 md:grid-cols-2">
        <Card title="The alliance as a whole">
          <Facts
            facts={[
              ["Cost if each worked alone", formats.money(totals.standAloneCost)],
              ["Cost borne together", formats.money(totals.costBorne)],
              ["Realised savings", formats.money(totals.realisedSavings)],
              ["Planned savings", formats.money(totals.plannedSavings)],
              ["Cost borne is", BASIS_NAMES[books.basis]],
              ["Price index on the tariff", formats.number(Number(books.priceIndex))],
            ]}
          />
        </Card>
        <div className="grid gap-6">
          {revenue !== null && (
            <Card title="Your profit">
              <Facts
                facts={[
                  ["Revenue, which stays yours", formats.money(revenue)],
                  ["Profit alone", formats.money(revenue - standAloneCost)],
                  ["Profit in the alliance", formats.money(revenue - netCost)],
                ]}
              />
            </Card>
          )}
          <Card
            title={`The rule: ${RULE_NAMES[books.rule]}`}
            description={`${RULE_EXPLANATIONS[books.rule]} ${STABILITY[books.stability]}`}
          />
        </div>
      </div>
    </>
  );
}
