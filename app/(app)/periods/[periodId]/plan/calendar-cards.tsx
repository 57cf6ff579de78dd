import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { SelectField } from "@/components/form/fields";
import { CalendarGrid } from "@/components/ui/calendar-grid";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { type Query, queryString, Pager } from "@/components/ui/pager";
import { type DataColumn, DataTable } from "@/components/ui/table";
import type { Day } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { shortWeekday, weekdayOf } from "@/lib/base/weekdays";
import { total } from "@/lib/game/vectors";
import { trucksByDay, type DatedTrucks, freightByDay, type DatedFreight } from "@/lib/network/plan-days";
import type { PlanView } from "@/lib/network/plan-view";
import type { Stretch, Picture } from "@/lib/network/plan/types";
import { pageOf } from "@/lib/server/core/paging";
import { count } from "@/lib/text/format";
import { planPath } from "@/lib/web/paths";
import type { PlanProps } from "./savings-cards";

interface CalendarProps extends PlanProps {
  names: Record<string, string>;
  query: Query;
}

const keyOf = ({ origin, destination }: Pick<Stretch, "origin" | "destination">): string => `${origin}+${destination}`;

/** What the query's `link` and `day` leave of these rows. */
function chosen<Row extends Stretch & { date: Day | null }>(rows: Row[], { link, day }: Query): Row[] {
  return rows.filter((row) => (!link || keyOf(row) === link) && (!day || row.date === day));
}

/** The loaded trucks of the query's day, for the map. Empty runs have no dates. */
export function pictureOfDay(view: PlanView, day: Day): Picture {
  const links = [...groupBy(chosen(trucksByDay(view), { day }), keyOf).values()].map((same) => ({
    ...same[0],
    trucks: total(same.map(({ trucks }) => trucks)),
    pallets: total(same.map(({ pallets }) => pallets)),
  }));
  return { links, emptyRuns: [] };
}

export function CalendarCard({
  page,
  view,
  formats,
  names,
  query,
  download,
}: CalendarProps & { download: ReactNode }): ReactNode {
  const all = trucksByDay(view);
  const byDay = groupBy(chosen(all, { link: query.link }), ({ date }) => date);
  const trucksOn = (day: Day | null): number => total((byDay.get(day) ?? []).map(({ trucks }) => trucks));
  const busiest = Math.max(1, ...[...byDay.keys()].filter(Boolean).map(trucksOn));
  // Freight that waits, or changes truck, can leave after the period's last day.
  const endsOn = all.reduce((last, { date }) => (date && date > last ? date : last), page.period.endsOn);
  const links = [...new Map(all.map((row) => [keyOf(row), `${names[row.origin]} → ${names[row.destination]}`]))];
  const kept = { from: query.from, carrier: query.carrier };
  return (
    <Card
      actions={download}
      title="Calendar"
      description={`The loaded trucks that leave each day${page.carrier ? ", of those that this carrier drives" : ""}. Choose a day or a link to list its trucks.`}
    >
      <FilterBar submit="Show">
        {Object.entries(kept).map(([name, value]) => value && <input key={name} type="hidden" {...{ name, value }} />)}
        <SelectField
          key={query.link}
          name="link"
          label="Link"
          options={[["", "All links"], ...links.sort((a, b) => a[1].localeCompare(b[1], "en"))]}
          defaultValue={query.link}
        />
      </FilterBar>
      <CalendarGrid label="Trucks by day" days={{ startsOn: page.period.startsOn, endsOn }}>
        {(day) => {
          const [trucks, isChosen] = [trucksOn(day), day === query.day];
          const pallets = total((byDay.get(day) ?? []).map((row) => row.pallets));
          return (
            <Link
              prefetch={false}
              scroll={false}
              href={
                planPath(page.period.id) + queryString({ ...kept, link: query.link, day: isChosen ? undefined : day })
              }
              title={`${formats.day(day)}: ${count(trucks, "truck")}`}
              aria-current={isChosen ? "date" : undefined}
              className={clsx(
                "block h-full min-h-12 rounded-md p-1 text-xs text-slate-700 tabular-nums ring-inset sm:min-h-16 sm:p-2",
                isChosen ? "ring-brand-700 ring-2" : "hover:ring-brand-600 ring-1 ring-slate-200",
                trucks > busiest / 2 ? "bg-brand-100" : trucks > 0 && "bg-brand-50",
              )}
            >
              {Number(day.slice(8))}
              {trucks > 0 && (
                <>
                  <span className="block text-sm font-semibold text-slate-900 max-sm:text-right">
                    {formats.number(trucks)} <span className="max-sm:hidden">{trucks === 1 ? "truck" : "trucks"}</span>
                  </span>
                  <span className="block max-md:hidden">{formats.pallets(pallets, 0)}</span>
                </>
              )}
            </Link>
          );
        }}
      </CalendarGrid>
      {trucksOn(null) > 0 && (
        <p className="text-slate-600">
          {count(trucksOn(null), "truck is", "trucks are")} not on the calendar, because the freight has no dates.
        </p>
      )}
    </Card>
  );
}

function dayColumns<Row extends Stretch & { date: Day | null }>({
  formats,
  names,
  query,
}: CalendarProps): (DataColumn<Row> | false)[] {
  return [
    !query.day && {
      header: "Leaves",
      cell: ({ date }) => (date ? `${shortWeekday(weekdayOf(date))} ${formats.day(date)}` : "No date"),
    },
    {
      header: "Link",
      cell: ({ origin, destination }) => (
        <span className="font-medium text-slate-900">
          {names[origin]} → {names[destination]}
        </span>
      ),
    },
  ];
}

const when = ({ formats, query }: CalendarProps): string => (query.day ? `on ${formats.day(query.day)}` : "by day");

export function TrucksByDayCard(props: CalendarProps): ReactNode {
  const { page, view, formats, query } = props;
  const listed = pageOf(chosen(trucksByDay(view), query), query.trucks);
  return (
    <Card title={`Trucks ${when(props)}`} flush>
      {listed.total === 0 ? (
        <EmptyState title="No truck leaves" />
      ) : (
        <DataTable
          label="Trucks by day"
          rows={listed.rows}
          rowKey={(_, index) => index}
          columns={[
            ...dayColumns<DatedTrucks>(props),
            !page.carrier && {
              header: "Driven by",
              secondary: true,
              cell: ({ carrier }) => page.carrierNames.get(carrier),
            },
            { header: "Trucks", kind: "figure", cell: ({ trucks }) => formats.number(trucks) },
            { header: "Pallets", kind: "figure", cell: ({ pallets }) => formats.number(pallets) },
          ]}
        />
      )}
      <Pager of={listed} query={query} name="trucks" />
    </Card>
  );
}

/** Who takes one carrier's own freight on the chosen day. */
export function FreightOfDayCard(props: CalendarProps): ReactNode {
  const { page, view, formats, query } = props;
  const rows = chosen(freightByDay(view), query);
  if (!query.day || rows.length === 0) return null;
  return (
    <Card title={`Own freight that leaves ${when(props)}`} flush>
      <DataTable
        label="Own freight of the day"
        rows={rows}
        rowKey={(_, index) => index}
        columns={[
          ...dayColumns<DatedFreight>(props),
          { header: "Taken by", cell: ({ carrier }) => page.carrierNames.get(carrier) },
          { header: "Pallets", kind: "figure", cell: ({ pallets }) => formats.number(pallets) },
        ]}
      />
    </Card>
  );
}
