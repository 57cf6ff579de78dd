import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { DownloadLink } from "@/components/downloads/downloads";
import { Form, Submit } from "@/components/form/form";
import { packRuns } from "@/components/map/packed-runs";
import { AwaitChange } from "@/components/progress/await-change";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { queryString } from "@/components/ui/pager";
import { Segments } from "@/components/ui/tabs";
import { projectMap } from "@/lib/maps/project-map";
import { isOverseer } from "@/lib/server/core/access";
import { getPlan, type PlanPage } from "@/lib/server/workflows/overviews/get-plan";
import { isSettled } from "@/lib/settlement/calendar";
import { explainWait, explainPooling } from "@/lib/settlement/pooling";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { planPath, toursPath } from "@/lib/web/paths";
import { PeriodTabs } from "../period-tabs";
import { ActiveRun, isActive, RunEnding } from "../run-status";
import { releasePlanAction, startPlanAction } from "./actions";
import { CalendarCard, TrucksByDayCard, FreightOfDayCard, pictureOfDay } from "./calendar-cards";
import { PlanMap } from "./plan-map";
import { RealisedCard, SavingsCards } from "./savings-cards";
import { FreightCard, RoundTripsCard, WorkloadsCard } from "./trip-cards";

export const metadata = { title: "Plan and map" };

const SOURCES = { contracts: "Ahead, from the contracts", reports: "Afterwards, from the reports" };

function Planning({ page, isAdmin }: { page: PlanPage; isAdmin: boolean }): ReactNode {
  const { period, source, stale, view, run } = page;
  const notice = stale && (
    <Notice tone="warning">
      The lanes or the terms have changed since this plan was made. A new one follows by itself.
    </Notice>
  );
  if (source === "reports" || isSettled(period)) return notice;
  if (isActive(run))
    return (
      <Card title="Planning">
        <ActiveRun run={run} mayCancel={isAdmin} />
      </Card>
    );
  if (view && !stale) return null;
  return (
    <>
      <AwaitChange />
      {run?.status !== "failed" && notice}
      <RunEnding run={run} />
      {isAdmin && (
        <Form action={startPlanAction} hidden={{ periodId: period.id }}>
          <Submit look="secondary">Plan now</Submit>
        </Form>
      )}
    </>
  );
}

const MOST_LANES_LISTED = 30;

function Release({ page: { period, unreleased, stale }, isAdmin }: { page: PlanPage; isAdmin: boolean }): ReactNode {
  if (!unreleased || stale) return null;
  const { digest, isFirst, changedLanes } = unreleased;
  return (
    <Card
      title={isFirst ? "Members do not see this plan yet" : "Members see an earlier plan"}
      description="A member's round trips show who else runs on its lanes, so look out for a contract that is not real before you release it."
      actions={
        isAdmin && (
          <Form action={releasePlanAction} hidden={{ periodId: period.id, digest }} submit="Release to members" />
        )
      }
    >
      {changedLanes.length > 0 && (
        <p className="text-slate-600">
          <strong className="font-medium text-slate-900">New or changed lanes.</strong>{" "}
          {changedLanes.slice(0, MOST_LANES_LISTED).join(" · ")}
          {changedLanes.length > MOST_LANES_LISTED && ` and ${changedLanes.length - MOST_LANES_LISTED} more`}
        </p>
      )}
    </Card>
  );
}

export default async function PlanAndMapPage(props: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const page = await shown(getPlan(actor, { ...query, ...(await props.params) }));
  const { period, carrier, view, source, available } = page;
  if (SOURCE_TRAITS[period.source].routesOrders)
    redirect(toursPath(period.id) + queryString({ carrier: query.carrier }));
  const names = Object.fromEntries(page.terminals.map(({ code, name }) => [code, name]));
  const download = (part: string, label: string): ReactNode => (
    <DownloadLink
      path={`/api/v1/periods/${period.id}/plan/${part}`}
      query={{ from: source, carrier: carrier?.code }}
      locale={alliance.locale}
    >
      {label}
    </DownloadLink>
  );
  const isDated = Boolean(view?.departures);
  const day = isDated && z.iso.date().safeParse(query.day).success ? query.day : undefined;
  const shared = view && { page, view, formats, names, query: { ...query, day } };
  return (
    <>
      <PageHeader
        title={`Truck plan, ${formats.period(period)}`}
        description={`${carrier?.name ?? "The whole alliance"}. ${SOURCES[source]}.${page.pooling && page.pooling.maxWait !== null ? ` ${explainWait(page.pooling.maxWait)}` : ""}`}
        back={
          isOverseer(actor) && carrier
            ? { href: planPath(period.id) + queryString({ from: query.from }), label: "The whole alliance" }
            : { href: "/periods", label: "Periods" }
        }
      />
      <PeriodTabs periodId={period.id} current="Plan and map" />
      {available.length > 1 && (
        <Segments
          label="Plan"
          tabs={available.map((from) => ({
            label: SOURCES[from],
            href: queryString({ from, carrier: query.carrier }),
            isCurrent: from === source,
          }))}
        />
      )}
      {isOverseer(actor) && <Planning page={page} isAdmin={actor.role === "admin"} />}
      <Release page={page} isAdmin={actor.role === "admin"} />
      {shared ? (
        <>
          {page.pooling?.maxWait === null && <Notice tone="neutral">{explainPooling(page.pooling, formats)}</Notice>}
          {isDated && (
            <CalendarCard
              {...shared}
              download={
                <>
                  {download("trucks-by-day", "Trucks by day CSV")}
                  {carrier && download("freight-by-day", "Freight by day CSV")}
                </>
              }
            />
          )}
          {(day || (isDated && query.link)) && <TrucksByDayCard {...shared} />}
          <FreightOfDayCard {...shared} />
          <PlanMap
            key={`${source} ${carrier?.code} ${day}`}
            frame={projectMap(page.terminals)}
            alone={packRuns(shared.view.alone)}
            together={packRuns(day ? pictureOfDay(shared.view, day) : shared.view.together)}
            day={day}
            names={names}
            isOwn={carrier !== null}
          />
          <SavingsCards {...shared} />
          <RealisedCard {...shared} />
          {!carrier && <WorkloadsCard {...shared} />}
          <RoundTripsCard {...shared} download={download("round-trips", "Round trips CSV")} />
          <FreightCard {...shared} download={download("freight", "Freight CSV")} />
        </>
      ) : (
        <Card flush>
          <EmptyState title="No plan yet" action={<LinkButton href="/contracts">Go to the contract lanes</LinkButton>}>
            A plan is made from the contract lanes that are valid in the period, and members see their part once the
            admin releases it. Another comes with each settlement on lanes.
          </EmptyState>
        </Card>
      )}
    </>
  );
}
