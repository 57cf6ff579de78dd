import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { recalled } from "@/app/_lib/remembered";
import { PeriodDownloads } from "@/components/downloads/downloads";
import { BalanceHeadline } from "@/components/money/balance-headline";
import { InvoicesCard } from "@/components/money/invoices-table";
import { PaymentsCard } from "@/components/money/payments-card";
import { SettlementBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { queryString } from "@/components/ui/pager";
import { Facts } from "@/components/ui/stats";
import { fullRuleName, RULE_EXPLANATIONS } from "@/components/words/wording";
import { othersEstimated } from "@/lib/files/export/cost-steps";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { isOverseer } from "@/lib/server/core/access";
import { outcomeOf } from "@/lib/settlement/balances";
import { statementNumber } from "@/lib/settlement/books";
import { BASIS_NAMES } from "@/lib/settlement/names";
import { explainPooling } from "@/lib/settlement/pooling";
import { reviewPath, statementPath, toursPath } from "@/lib/web/paths";
import { PeriodTabs } from "../../period-tabs";
import { CarriedInCard, CorrectionCard, RevisionPicker, SealNote } from "../../revisions";
import { StandAloneDoubts } from "../../stand-alone-doubts";
import { ResponseCard } from "./response-card";
import { Walk } from "./walk";
import { WhyThisShare } from "./why-this-share";

export const metadata = { title: "Statement" };

const STABILITY = {
  stable: "This period's split is stable: no group of members would save more by leaving.",
  unstable: "This period's split is not stable: some members would save more on their own. The admin has the details.",
  unproven: "No group was found that would save more by leaving, though this was not proven for every group.",
};

export default async function StatementPage(props: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const input = { revision: (await queryOf(props)).revision, ...(await props.params) };
  const { books, revisions, responses, why, pooling, doubts } = await shown(
    recalled("statement", getStatement, actor, input),
  );
  const { period, totals } = books;
  const [{ name, code, carrierId, estimated, revenue, standAloneCost, netCost }] = books.lines;
  const others = othersEstimated(books, books.lines[0]);
  const revision = String(books.revision);
  const breakdown = books.isRouted
    ? toursPath(period.id) + queryString({ carrier: code, revision })
    : `${statementPath(period.id, carrierId)}/stand-alone${queryString({ revision })}`;
  return (
    <>
      <PageHeader
        title={`Statement, ${formats.period(period)}`}
        badge={<SettlementBadge {...books} />}
        description={`${name}. ${books.seal ? `No. ${statementNumber(books, code)}. ` : ""}${books.invoices ? "Only the invoices and payments include tax." : `Amounts are net of tax${alliance.invoiceForm && !books.seal && books.revision === 1 ? ", which the invoices will add" : ""}.`}`}
        back={
          isOverseer(actor)
            ? { href: reviewPath(period.id), label: "Settlement" }
            : { href: "/history", label: "History" }
        }
        actions={<PeriodDownloads books={books} carrier={code} locale={alliance.locale} />}
      />
      {!isOverseer(actor) && <PeriodTabs periodId={period.id} current="Statement" />}
      <RevisionPicker revisions={revisions} current={books.revision} />
      {books.stale && (
        <Notice tone="warning" title="These figures are out of date">
          An input has changed since they were computed. A new statement will replace this one.
        </Notice>
      )}
      {revisions.underWay && books.status === "final" && (
        <Notice tone="warning" title="This period is being corrected">
          {revisions.underWay}
        </Notice>
      )}
      {estimated && (
        <Notice tone="warning" title="This statement rests on an estimate">
          Your report was late, so your contracts and planned round trips stood in for it. A correction follows once it
          is in.
        </Notice>
      )}
      {others && <Notice>{others}</Notice>}
      <BalanceHeadline books={books} formats={formats} />
      <ResponseCard books={books} responses={responses} formats={formats} isManager={actor.role === "manager"} />
      <CorrectionCard books={books} revisions={revisions} formats={formats} />
      <StandAloneDoubts doubts={doubts} />
      <Walk
        books={books}
        formats={formats}
        action={
          (pooling || books.isRouted) && why && <LinkButton href={breakdown}>Check your stand-alone cost</LinkButton>
        }
      />
      <CarriedInCard books={books} revisions={revisions} formats={formats} />
      <InvoicesCard books={books} formats={formats} />
      <PaymentsCard books={books} formats={formats} />
      {why && <WhyThisShare books={books} why={why} formats={formats} />}
      <div className="grid gap-6 md:grid-cols-2">
        <Card title="The alliance as a whole" description={pooling && explainPooling(pooling, formats)}>
          <Facts
            facts={[
              ["Cost if each worked alone", formats.money(totals.standAloneCost)],
              ["Cost borne together", formats.money(totals.costBorne)],
              ["Realised savings", formats.money(totals.realisedSavings)],
              ["Planned savings", formats.money(totals.plannedSavings)],
              ["Members are credited with", BASIS_NAMES[books.basis]],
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
            title={`The rule: ${fullRuleName(books.rule)}`}
            description={
              outcomeOf(totals.plannedSavings, totals.realisedSavings) === "by-size"
                ? "It was not applied, as there were no savings for it to split."
                : `${RULE_EXPLANATIONS[books.rule]} ${STABILITY[books.stability]}${books.isRouted ? " That holds for the tours that were found." : ""}`
            }
          />
        </div>
      </div>
      <SealNote books={books} />
    </>
  );
}
