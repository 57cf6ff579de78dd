import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { InvoicesCard, ComingInvoicesCard } from "@/components/money/invoices-table";
import { PaymentsCard } from "@/components/money/payments-card";
import { SettlementBadge } from "@/components/progress/status";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stats";
import { fullRuleName } from "@/components/words/wording";
import { ORDER_NOTICES } from "@/lib/allocation/orders/notices";
import { oneStop } from "@/lib/base/errors";
import { getReview, type Review } from "@/lib/server/books/settlements/get-review";
import { outcomeOf } from "@/lib/settlement/balances";
import { explainWait, explainPooling } from "@/lib/settlement/pooling";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { listOf } from "@/lib/text/format";
import { FlaggedReports } from "../flagged-reports";
import { PeriodTabs } from "../period-tabs";
import { CorrectionCard, RevisionPicker, SealNote } from "../revisions";
import { DoubtedMembers } from "../stand-alone-doubts";
import { RoutedAloneCard } from "./alone-card";
import { BalancesCard } from "./balances-card";
import { CoalitionsCard } from "./coalitions-card";
import { ContributionsCard } from "./contributions-card";
import { BindingCard, ConflictCard } from "./evidence-cards";
import { NextStep } from "./next-step";
import type { ReviewProps } from "./parts";
import { ResponsesCard } from "./responses-card";
import { RoutingCard } from "./routing-card";
import { RulesCard } from "./rules-card";
import { ToursCard, OutsourcedCard } from "./tour-cards";
import { Verdict } from "./verdict";

export const metadata = { title: "Settlement" };

function warningsOf({ books, allocation, finalised }: Review): string[] {
  const losers = books.lines.filter((line) => line.share < 0n).map((line) => line.name);
  const estimated = books.lines.filter((line) => line.estimated).map((line) => line.name);
  const outcome = outcomeOf(books.totals.plannedSavings, books.totals.realisedSavings);
  return [
    ...(losers.length > 0 ? [`${listOf(losers)} would pay more than alone.`] : []),
    ...(outcome === "by-size"
      ? [
          "There are no savings to split by the rule, so the result is shared in proportion to stand-alone cost. The verdict on stability, the rules and the groups below speak of the planned savings, not of what happened.",
        ]
      : []),
    // No cost can be missing from the record.
    ...(outcome === "beyond-plan" && books.basis !== "record"
      ? [
          "The members saved more than the plan allows. Check that no cost is missing from the reports. The excess is shared in proportion to stand-alone cost.",
        ]
      : []),
    ...(estimated.length > 0
      ? [`Settled on an estimate: ${listOf(estimated)}. Correct the period once the report is in.`]
      : []),
    ...(finalised?.overrideReason ? [`Finalised over an open dispute: ${finalised.overrideReason}`] : []),
    // The verdict and the cards on tours say these two in their own place.
    ...allocation.notices.filter((notice) => notice !== ORDER_NOTICES.heuristic && notice !== ORDER_NOTICES.outsourced),
    ...(outcome === "by-size" ? [] : allocation.splits[0].notices),
  ];
}

function Totals({ review: { books, impliedPriceIndex }, formats }: ReviewProps): ReactNode {
  const { standAloneCost, plannedSavings, realisedSavings } = books.totals;
  const implied =
    impliedPriceIndex === null
      ? books.basis === "record"
        ? "Scales the tariff"
        : "No distance was reported, so prices cannot be checked"
      : `Scales the tariff. Reported costs are ${formats.number(impliedPriceIndex, 3)} times the tariff`;
  return (
    <Stats>
      <Stat label="Cost if each worked alone" value={formats.money(standAloneCost)} />
      <Stat
        label="Planned savings"
        value={formats.money(plannedSavings)}
        hint={`${formats.percent(plannedSavings, standAloneCost)} of that cost`}
      />
      <Stat
        label="Realised savings"
        value={formats.money(realisedSavings)}
        hint={plannedSavings > 0n && `${formats.percent(realisedSavings, plannedSavings)} of the plan`}
      />
      <Stat label="Price index" value={formats.number(Number(books.priceIndex))} hint={implied} />
    </Stats>
  );
}

export default async function ReviewPage(props: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const { page, revision, outsourced } = await queryOf(props);
  const input = { page, revision, outsourced, ...(await props.params) };
  const review = await shown(getReview(actor, input));
  const { books, revisions, responses, finalised } = review;
  const shared = { review, formats };
  const warnings = warningsOf(review);
  const wait = review.pooling && review.pooling.maxWait !== null ? `${explainWait(review.pooling.maxWait)} ` : "";
  const when = finalised
    ? `Finalised by ${finalised.by} on ${formats.moment(finalised.at)}.`
    : `Computed on ${formats.moment(review.computedAt)}.`;
  return (
    <>
      <PageHeader
        title={`${books.revision > 1 ? "Correction" : "Settlement"}, ${formats.period(books.period)}`}
        badge={<SettlementBadge {...books} />}
        description={`Rule: ${fullRuleName(books.rule)}, on costs from ${SOURCE_TRAITS[review.source].phrase}. ${wait}${when}`}
        back={{ href: "/periods", label: "Periods" }}
        actions={actor.role === "admin" && <NextStep review={review} responses={responses} />}
      />
      <PeriodTabs periodId={books.period.id} current="Settlement" />
      <RevisionPicker revisions={revisions} current={books.revision} />
      {books.stale && (
        <Notice tone="bad" title="This draft is out of date">
          An input has changed since it was computed, so it can be neither published nor finalised.
        </Notice>
      )}
      <Totals {...shared} />
      <FlaggedReports title="These reports look out of line, and the figures rest on them" reports={review.flagged} />
      {warnings.length > 0 && (
        <Notice tone="warning">
          {warnings.map((warning) => (
            <p key={warning}>{oneStop(warning)}</p>
          ))}
        </Notice>
      )}
      {Boolean(review.invoicing?.obstacles.length) && (
        <Notice tone="warning" title="This cannot be invoiced yet">
          {review.invoicing?.obstacles.map((obstacle) => (
            <p key={obstacle}>{obstacle}</p>
          ))}
          <p>Members&apos; details are entered under Bookkeeping. No new run is needed.</p>
        </Notice>
      )}
      <DoubtedMembers members={review.doubted} periodId={books.period.id} />
      {review.pooling?.maxWait === null && <Notice tone="neutral">{explainPooling(review.pooling, formats)}</Notice>}
      <Verdict {...shared} />
      <CorrectionCard books={books} revisions={revisions} formats={formats} />
      <ResponsesCard {...shared} responses={responses} />
      <ConflictCard {...shared} />
      <BalancesCard {...shared} locale={alliance.locale} />
      <ComingInvoicesCard documents={review.invoicing?.documents} formats={formats} />
      <InvoicesCard books={books} formats={formats} />
      <PaymentsCard books={books} formats={formats} />
      {review.allocation.members.length > 0 && (
        <>
          <RulesCard {...shared} />
          <ContributionsCard {...shared} />
        </>
      )}
      <RoutedAloneCard {...shared} />
      <RoutingCard {...shared} />
      <ToursCard {...shared} />
      <OutsourcedCard {...shared} />
      <BindingCard {...shared} />
      <CoalitionsCard {...shared} />
      <SealNote books={books} />
    </>
  );
}
