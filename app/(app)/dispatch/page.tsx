import type { ReactNode } from "react";
import Link from "next/link";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { DownloadLink } from "@/components/downloads/downloads";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { type Query, queryString, Pager } from "@/components/ui/pager";
import { Segments } from "@/components/ui/tabs";
import { countDays, addDays } from "@/lib/base/dates";
import { pageOf } from "@/lib/server/core/paging";
import { type DispatchBoard, getBoard } from "@/lib/server/periods/dispatch/get-board";
import { getLatestPlan } from "@/lib/server/periods/dispatch/get-proposal";
import { count, listOf } from "@/lib/text/format";
import { BOARD_PATH, RECORD_PATH, PROPOSAL_PATH } from "@/lib/web/paths";
import { DispatchHeader, CarrierPicker } from "./dispatch-header";
import { UntakenCard, HandoversCard, CrossDockingCard } from "./freight-cards";
import { describeChanges } from "./plan-parts";
import { Timeline } from "./timeline";
import { AcceptTours, TourList, DeclineTour, DispatchMap } from "./tour-parts";

export const metadata = { title: "Dispatch" };

function DayPicker({ board: { days, settings }, query }: { board: DispatchBoard; query: Query }): ReactNode {
  const { carrier, span } = query;
  const length = countDays(days);
  const step = (label: string, by: number): ReactNode => (
    <LinkButton href={queryString({ carrier, span, from: addDays(days.startsOn, by) })} scroll={false}>
      {label}
    </LinkButton>
  );
  const isNow = days.startsOn === settings.today;
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Segments
        label="Days"
        tabs={[
          { label: "Today", href: queryString({ carrier, span: "day" }), isCurrent: isNow && length === 1 },
          { label: "This week", href: BOARD_PATH + queryString({ carrier }), isCurrent: isNow && length > 1 },
        ]}
      />
      {step("Earlier", -length)}
      {step("Later", length)}
    </div>
  );
}

function Calls({ board: { toRecord, toConfirm, carrier } }: { board: DispatchBoard }): ReactNode {
  const waiting = [
    toRecord > 0 && `${count(toRecord, "tour is", "tours are")} back and not yet recorded`,
    toConfirm > 0 &&
      (carrier
        ? `${count(toConfirm, "load waits", "loads wait")} to be confirmed`
        : `${count(toConfirm, "objection waits", "objections wait")} for a decision`),
  ].filter((part) => part !== false);
  return (
    waiting.length > 0 && (
      <Notice tone="warning">
        {listOf(waiting)}.{" "}
        <Link prefetch={false} href={RECORD_PATH} className="link">
          Go to the record
        </Link>
      </Notice>
    )
  );
}

export default async function BoardPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const board = await shown(getBoard(actor, { carrier: query.carrier, from: query.from, span: query.span }));
  const { released, isProposed } = await getLatestPlan(actor);
  const { days, settings, carrier, tours, toAnswer, docks } = board;
  const mayAct = actor.role !== "auditor";
  const shared = { board, formats, query };
  const changes = released?.changes.find(({ code }) => code === carrier?.code);
  const offers = pageOf(toAnswer, query.offers);
  const exported = { query: { from: days.startsOn, to: days.endsOn, carrier: query.carrier }, locale: alliance.locale };

  return (
    <>
      <DispatchHeader
        current="Board"
        description={`${carrier ? `The tours and freight of ${carrier.name}` : "All members' tours"}. Times are those of ${(alliance.timeZone ?? "UTC").replaceAll("_", " ")}.`}
        actions={
          <>
            <DownloadLink path="/api/v1/dispatch/tours" {...exported}>
              Export tours
            </DownloadLink>
            <DownloadLink path="/api/v1/dispatch/handovers" {...exported}>
              Export handovers
            </DownloadLink>
          </>
        }
      />
      {settings.from === null && (
        <Notice tone="neutral">
          Dispatch is off, so no new tours are planned. The admin can turn it on in Settings.
        </Notice>
      )}
      {isProposed && (
        <Notice title="A new plan is ready">
          Members see it once it is released.{" "}
          <Link prefetch={false} href={PROPOSAL_PATH} className="link">
            Look at the plan
          </Link>
        </Notice>
      )}
      <Calls board={board} />
      {changes && released && (
        <Notice tone="neutral" title={`The latest plan, for ${formats.period(released.days)}`}>
          {describeChanges(changes)} Together the members save{" "}
          {formats.percent(released.savings.alone - released.savings.together, released.savings.alone)} on these days.
        </Notice>
      )}
      {offers.total > 0 && (
        <Card
          title={carrier ? "To answer" : "Leaving soon, and not yet accepted"}
          description={carrier && "Until a tour is accepted, a new plan may change it."}
          actions={
            mayAct &&
            carrier &&
            offers.total > 1 && <AcceptTours tours={toAnswer}>{`Accept all ${offers.total}`}</AcceptTours>
          }
          flush
        >
          <TourList
            {...{ docks, formats }}
            label="Offered tours"
            tours={offers.rows}
            withCarrier={!carrier}
            actions={(tour) =>
              mayAct &&
              carrier && (
                <>
                  <AcceptTours tours={[tour]} look="quiet">
                    Accept
                  </AcceptTours>
                  <DeclineTour tour={tour} look="quiet" />
                </>
              )
            }
          />
          <Pager of={offers} query={query} name="offers" />
        </Card>
      )}
      <UntakenCard {...shared} mayAct={mayAct} />
      <div className="flex flex-wrap items-end justify-between gap-3">
        <DayPicker board={board} query={query} />
        <CarrierPicker query={query} all="All members" />
      </div>
      <Card
        title={`Tours, ${formats.period(days)}`}
        description={
          tours.length > 0 && "Amber is offered, blue accepted, green run and red declined. Open a tour for its sheet."
        }
        flush
      >
        {tours.length === 0 ? (
          <EmptyState
            title="No tours on these days"
            action={
              actor.role === "admin" &&
              settings.from !== null && <LinkButton href={PROPOSAL_PATH}>Go to the plan</LinkButton>
            }
          >
            Tours appear here once the admin has released a plan.
          </EmptyState>
        ) : (
          <Timeline
            {...{ days, formats, query }}
            now={settings.now}
            tours={tours.map((tour) => ({ ...tour, link: tour, carrier: tour.carrier.code }))}
            rowName={(tour) =>
              carrier ? `Truck ${tour.truck}, ${docks.at(tour.depot).name}` : `${tour.carrier}, truck ${tour.truck}`
            }
          />
        )}
      </Card>
      {carrier && (
        <div className="grid items-start gap-6 xl:grid-cols-2">
          <HandoversCard side="leaving" {...shared} />
          <HandoversCard side="arriving" {...shared} />
        </div>
      )}
      <CrossDockingCard {...shared} />
      {tours.length > 0 && (
        <Card title="Map" flush>
          <DispatchMap
            key={queryString(query)}
            tours={tours.filter(({ state }) => state !== "declined")}
            places={board.places}
          />
        </Card>
      )}
    </>
  );
}
