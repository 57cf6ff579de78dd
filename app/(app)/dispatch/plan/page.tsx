import type { ReactNode } from "react";
import { type RouteProps, viewer, shown, queryOf } from "@/app/_lib/page";
import { Form, Submit } from "@/components/form/form";
import { AwaitChange } from "@/components/progress/await-change";
import { type Look, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { type Query, Pager } from "@/components/ui/pager";
import { DataTable, TwoLines } from "@/components/ui/table";
import { sortedCodes } from "@/lib/base/codes";
import { backAt } from "@/lib/dispatch/cargo";
import { UNTAKEN_REASONS } from "@/lib/dispatch/names";
import { pageOf } from "@/lib/server/core/paging";
import { type ProposalDesk, getProposalDesk } from "@/lib/server/periods/dispatch/get-proposal";
import { dayOfOrder } from "@/lib/settlement/orders/reported-orders";
import type { Formats } from "@/lib/text/format";
import { isActive, ActiveRun, RunEnding } from "../../periods/[periodId]/run-status";
import { startDispatchAction, releaseToursAction } from "../actions";
import { DispatchHeader } from "../dispatch-header";
import { SavingsStats, MemberWorkloads } from "../plan-parts";
import { Timeline } from "../timeline";

export const metadata = { title: "Dispatch plan" };

interface ProposedProps {
  plan: NonNullable<ProposalDesk["proposed"]>;
  formats: Formats;
  query: Query;
}

function Proposed({ plan, formats, query }: ProposedProps): ReactNode {
  const untaken = pageOf(plan.untaken, query.untaken);
  const endsOn =
    [plan.days.endsOn, ...plan.tours.map((tour) => backAt(tour).slice(0, 10))].sort().at(-1) ?? plan.days.endsOn;
  return (
    <>
      <SavingsStats plan={plan} formats={formats} />
      <MemberWorkloads title="What this plan changes" plan={plan} formats={formats} />
      {untaken.total > 0 && (
        <Card title="No truck would take this" flush>
          <DataTable
            label="No truck would take this"
            rows={untaken.rows}
            rowKey={(_, index) => index}
            columns={[
              {
                header: "Freight",
                cell: (haul) => (
                  <TwoLines
                    name={`${formats.pallets(haul.pallets)}, ${plan.nameOf(haul.origin)} → ${plan.nameOf(haul.destination)}`}
                    detail={`${formats.day(dayOfOrder(haul))} · ${sortedCodes(haul.cargo.map(({ carrier }) => carrier)).join(", ")}`}
                  />
                ),
              },
              { header: "Because", cell: ({ reason }) => UNTAKEN_REASONS[reason] },
            ]}
          />
          <Pager of={untaken} query={query} name="untaken" />
        </Card>
      )}
      {plan.tours.length > 0 && (
        <Card title="The new tours" flush>
          <Timeline
            {...{ formats, query }}
            days={{ ...plan.days, endsOn }}
            tours={plan.tours.map((tour) => ({ ...tour, state: "offered" }))}
            rowName={({ carrier, truck }) => `${carrier}, truck ${truck}`}
          />
        </Card>
      )}
    </>
  );
}

export default async function DispatchPlanPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const { days, gaps, run, released, proposed } = await shown(getProposalDesk(actor));
  const isAdmin = actor.role === "admin";
  const planNow = (look: Look): ReactNode =>
    isAdmin && (
      <Form action={startDispatchAction}>
        <Submit look={look}>{released || proposed ? "Plan again" : "Plan the tours"}</Submit>
      </Form>
    );
  const state = proposed
    ? proposed.isReleasable
      ? "A new plan is ready. Members see nothing of it until it is released."
      : "Freight, trucks or answers have changed since this plan was made. A new one follows by itself."
    : released
      ? "The members have the latest plan. A new one is made by itself each day, and when freight changes or a tour is declined."
      : "Once members have entered their fleets, plan the first tours. You see them before anyone else does.";

  return (
    <>
      <DispatchHeader current="Plan" description="A new plan moves only the tours that are not yet accepted." />
      {days ? (
        <Card
          title={`The plan for ${formats.period(days)}`}
          description={state}
          actions={
            !isActive(run) && (
              <>
                {planNow(released || proposed ? "secondary" : "primary")}
                {isAdmin && proposed?.isReleasable && (
                  <Form action={releaseToursAction} hidden={{ madeAt: proposed.madeAt.toISOString() }}>
                    <Submit>Release the plan</Submit>
                  </Form>
                )}
              </>
            )
          }
        >
          {(run?.status ?? "done") !== "done" &&
            (isActive(run) ? <ActiveRun run={run} mayCancel={isAdmin} /> : <RunEnding run={run} />)}
        </Card>
      ) : (
        <Card flush>
          <EmptyState
            title="Dispatch is off"
            action={isAdmin && <LinkButton href="/settings">Go to Settings</LinkButton>}
          />
        </Card>
      )}
      {!isActive(run) && !proposed?.isReleasable && (released || proposed) && <AwaitChange />}
      {gaps.map((gap) => (
        <Notice key={gap} tone="warning">
          {gap}
        </Notice>
      ))}
      {proposed ? (
        <Proposed plan={proposed} formats={formats} query={await queryOf(props)} />
      ) : (
        released && (
          <>
            <SavingsStats plan={released} formats={formats} />
            <MemberWorkloads title="The released plan" plan={released} formats={formats} />
          </>
        )
      )}
    </>
  );
}
