import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { DownloadLink } from "@/components/downloads/downloads";
import { SelectField } from "@/components/form/fields";
import { TourMap } from "@/components/map/tour-map";
import { runsOfTours } from "@/components/map/tour-runs";
import { SettlementBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { type Query, queryString } from "@/components/ui/pager";
import { Stats, Stat } from "@/components/ui/stats";
import { Segments } from "@/components/ui/tabs";
import { type Money, sum } from "@/lib/base/money";
import { shortWeekday, weekdayOf } from "@/lib/base/weekdays";
import { total } from "@/lib/game/vectors";
import { projectMap, TOWN_SCALE } from "@/lib/maps/project-map";
import {
  type TourSide,
  type ToursView,
  type RoundTours,
  getTours,
  TOUR_SIDES,
} from "@/lib/server/books/tours/get-tours";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import type { CostedPlan } from "@/lib/settlement/orders/tour-costs";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { type Formats, count } from "@/lib/text/format";
import { statementPath } from "@/lib/web/paths";
import { PeriodTabs } from "../period-tabs";
import { StandAloneDoubts } from "../stand-alone-doubts";
import { TourSteps, TourTable, OutsourcedTable } from "./tour-lists";

export const metadata = { title: "Tours and map" };

const SIDE_NAMES: Record<TourSide, string> = { alone: "Alone", together: "Together" };

const costOf = (parts: { cost: Money }[]): Money => sum(parts.map(({ cost }) => cost));

function StandAloneStats({
  view,
  alone,
  formats,
}: {
  view: ToursView;
  alone: CostedPlan;
  formats: Formats;
}): ReactNode {
  const { terms, books } = view;
  const { distance, oneDistance } = formats.units;
  const index = Number(books.priceIndex) === 1 ? "" : `, times ${formats.number(Number(books.priceIndex))}`;
  const km = formats.number(total(alone.tours.map((tour) => tour.km)));

  return (
    <Stats>
      <Stat
        label={`${count(alone.tours.length, "tour")} alone, ${km} ${distance}`}
        value={formats.money(costOf(alone.tours))}
        hint={`${formats.rate(terms.tourRate)} a tour and ${formats.rate(terms.kmRate)} a ${oneDistance}${index}`}
      />
      <Stat
        label={`${count(alone.outsourced.length, "order")} outsourced`}
        value={formats.money(costOf(alone.outsourced))}
        hint={`Each at ${formats.number(Number(terms.outsourceFactor))} times a tour there and back`}
      />
      <Stat
        label="Stand-alone cost"
        value={formats.money(costOf([...alone.tours, ...alone.outsourced]))}
        hint="For the whole period, as on the statement"
      />
    </Stats>
  );
}

function RoundCards({
  view,
  round,
  formats,
  query,
}: {
  view: ToursView;
  round: RoundTours;
  formats: Formats;
  query: Query;
}): ReactNode {
  const tour = round.tours[Number(query.tour) - 1] as RoundTours["tours"][number] | undefined;
  const drawn = tour ? [tour] : round.tours;
  const depots = new Set(drawn.map(({ depot }) => depot));
  // The map draws any place but a plain terminal as a diamond.
  const frame = projectMap(
    round.places.map((place) => ({ ...place, kind: depots.has(place.code) ? "shared" : "terminal" })),
    TOWN_SCALE,
  );
  const km = `${formats.number(total(drawn.map((one) => one.km)))} ${formats.units.distance}`;
  const shared = { view, round, formats, query };

  return (
    <>
      <Card
        id="map"
        title={
          tour
            ? `Tour ${query.tour}`
            : `${SIDE_NAMES[view.side]}, ${view.terms.round === "week" ? "week of " : ""}${formats.day(round.day)}`
        }
        description={
          tour
            ? `${km} for ${formats.money(tour.cost)}. Time between two steps is a wait, a break or a rest.`
            : `${count(drawn.length, "tour")} of ${km}, and ${count(round.outsourced.length, "order")} outsourced: ${formats.money(costOf([...round.tours, ...round.outsourced]))}.`
        }
        actions={
          tour && (
            <LinkButton href={queryString({ ...query, tour: undefined })} scroll={false}>
              Show all tours
            </LinkButton>
          )
        }
        flush
      >
        <div className={tour && "grid xl:grid-cols-[1fr_26rem]"}>
          <div className="min-w-0">
            <TourMap key={round.day} frame={frame} runs={runsOfTours(drawn, round.orders)} />
          </div>
          {tour && <TourSteps tour={tour} {...shared} />}
        </div>
      </Card>
      <TourTable {...shared} />
      <OutsourcedTable {...shared} />
    </>
  );
}

export default async function ToursPage(props: RouteProps<"periodId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const asked = await queryOf(props);
  const { period, view } = await shown(getTours(actor, { ...asked, ...(await props.params) }));
  const seesAll = isOverseer(actor);
  const title = `Tours, ${formats.period(period)}`;
  const tabs = <PeriodTabs periodId={period.id} current="Tours and map" />;

  if (!view) {
    return (
      <>
        <PageHeader title={title} back={{ href: "/periods", label: "Periods" }} />
        {tabs}
        <Card flush>
          <EmptyState title="No tours yet">
            {SOURCE_TRAITS[period.source].routesOrders
              ? `Tours come with the ${seesAll ? "settlement" : "statement"}, from the orders in the reports. On orders, no plan is made ahead from the contract lanes.`
              : "This period is not settled on orders."}
          </EmptyState>
        </Card>
      </>
    );
  }

  const { books, member, side, round, alone, workload } = view;
  const whose = { carrier: member?.code, revision: String(books.revision) };
  const query = { ...asked, side, round: round?.day };
  const download = (path: string, label: string): ReactNode => (
    <DownloadLink path={`/api/v1/periods/${period.id}/${path}`} query={whose} locale={alliance.locale}>
      {label}
    </DownloadLink>
  );

  return (
    <>
      <PageHeader
        title={title}
        badge={<SettlementBadge {...books} />}
        description={`${member ? `${member.name}. Alone is how its own trucks would carry its own orders.` : "The tours behind the members' stand-alone costs, and behind the alliance's."} They price the orders, and are no record of what was driven.`}
        back={
          member
            ? {
                href: statementPath(period.id, member.carrierId) + queryString({ revision: asked.revision }),
                label: "Statement",
              }
            : { href: "/periods", label: "Periods" }
        }
        actions={
          <>
            {member && download("stand-alone-cost", "Stand-alone cost CSV")}
            {download("tour-steps", member ? "Steps alone CSV" : "Steps together CSV")}
          </>
        }
      />
      {tabs}
      {books.stale && <Notice tone="warning">An input has changed since these tours were planned.</Notice>}
      <StandAloneDoubts doubts={view.doubts} />
      {alone && <StandAloneStats {...{ view, alone, formats }} />}
      {workload && !seesAll && (
        <Notice tone="neutral">
          Together, the plan has your trucks run {count(workload.tours, "tour")} of {formats.number(workload.km, 0)}{" "}
          {formats.units.distance}. Those tours can hold other members&apos; orders, so only the admin and the auditors
          see them.
        </Notice>
      )}
      <div className="flex flex-wrap items-end justify-between gap-3">
        {round && (
          <FilterBar submit="Show">
            {seesAll && <CarrierFilter carriers={await listCarriers(actor)} value={member?.code} all="All members" />}
            <SelectField
              key={round.day}
              name="round"
              label={view.terms.round === "week" ? "Week of" : "Day"}
              options={view.days.map((day) => [day, `${shortWeekday(weekdayOf(day))} ${formats.day(day)}`])}
              defaultValue={round.day}
            />
            <input type="hidden" name="side" value={side} />
            <input type="hidden" name="revision" value={whose.revision} />
          </FilterBar>
        )}
        {seesAll && (
          <Segments
            label="Picture"
            tabs={TOUR_SIDES.map((one) => ({
              label: SIDE_NAMES[one],
              href: queryString({ ...whose, round: round?.day, side: one }),
              isCurrent: one === side,
            }))}
          />
        )}
      </div>
      {round ? (
        <RoundCards {...{ view, round, formats, query }} />
      ) : (
        <Card flush>
          <EmptyState title="No orders in this period" />
        </Card>
      )}
    </>
  );
}
