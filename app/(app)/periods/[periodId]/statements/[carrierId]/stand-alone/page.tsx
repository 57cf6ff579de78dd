import type { ReactNode } from "react";
import { StandAloneDoubts } from "@/app/(app)/periods/[periodId]/stand-alone-doubts";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { DownloadLink } from "@/components/downloads/downloads";
import { SettlementBadge } from "@/components/progress/status";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { type Query, Pager, queryString } from "@/components/ui/pager";
import { Stats, Stat } from "@/components/ui/stats";
import { type DataColumn, DataTable } from "@/components/ui/table";
import { type Money, sum } from "@/lib/base/money";
import { total } from "@/lib/game/vectors";
import type { Stretch } from "@/lib/network/plan/types";
import { type StandAlonePage, getStandAlone } from "@/lib/server/books/settlements/get-stand-alone";
import { getAloneTours } from "@/lib/server/books/tours/get-alone-tours";
import { pageOf } from "@/lib/server/core/paging";
import type { Books } from "@/lib/settlement/books";
import { explainWait } from "@/lib/settlement/pooling";
import type { StandAloneLane } from "@/lib/settlement/stand-alone";
import type { Formats } from "@/lib/text/format";
import { statementPath } from "@/lib/web/paths";
import { AloneToursCard } from "./alone-tours";

export const metadata = { title: "Stand-alone cost" };

interface CardProps {
  page: StandAlonePage;
  formats: Formats;
  query: Query;
}

function linkName({ names }: StandAlonePage, { origin, destination }: Stretch): ReactNode {
  return (
    <span className="font-medium text-slate-900">
      {names.get(origin) ?? origin} → {names.get(destination) ?? destination}
    </span>
  );
}

function LanesCard({ page, formats, query }: CardProps): ReactNode {
  const { lanes } = page.cost;
  const listed = pageOf(lanes, query.page);
  const { distance } = formats.units;
  const figure = (
    header: string,
    of: (lane: StandAloneLane) => number,
    secondary = true,
  ): DataColumn<StandAloneLane> => ({
    header,
    kind: "figure",
    secondary,
    cell: (lane) => formats.number(Number(of(lane).toFixed(2))),
    total: formats.number(Number(total(lanes.map(of)).toFixed(2))),
  });
  const cost = ({ loadedCost, emptyCost }: StandAloneLane): Money => loadedCost + emptyCost;
  return (
    <Card
      title="Lane by lane"
      description={`A lane costs its trucks times its length at the loaded rate, plus its empty ${distance} at the empty rate. The costliest come first.`}
      flush
    >
      <DataTable
        label="Stand-alone cost by lane"
        rows={listed.rows}
        rowKey={(_, index) => index}
        columns={[
          { header: "Lane", total: "All lanes", cell: (lane) => linkName(page, lane) },
          figure("Pallets", ({ pallets }) => pallets),
          figure("Trucks", ({ trucks }) => trucks, false),
          { header: "Fill", kind: "figure", secondary: true, cell: ({ fill }) => formats.percent(fill) },
          { ...figure(`Length, ${distance}`, ({ km }) => km), total: undefined },
          figure(`Loaded ${distance}`, ({ loadedKm }) => loadedKm),
          figure(`Empty return, ${distance}`, ({ emptyKm }) => emptyKm),
          {
            header: "Cost",
            kind: "figure",
            cell: (lane) => formats.money(cost(lane)),
            total: formats.money(sum(lanes.map(cost))),
          },
        ]}
      />
      <Pager of={listed} query={query} />
    </Card>
  );
}

function EmptyRunsCard({ page, formats, query }: CardProps): ReactNode {
  const listed = pageOf(page.cost.emptyRuns, query.runs);
  if (listed.total === 0) return null;
  return (
    <Card
      title="The empty returns"
      description="The shortest runs that bring every truck back to where it is needed. Each counts, above, for the lanes that end where it starts."
      flush
    >
      <DataTable
        label="Empty returns"
        rows={listed.rows}
        rowKey={(_, index) => index}
        columns={[
          { header: "Run", cell: (run) => linkName(page, run) },
          { header: "Trucks", kind: "figure", cell: ({ trucks }) => formats.number(trucks) },
          { header: `Length, ${formats.units.distance}`, kind: "figure", cell: ({ km }) => formats.number(km) },
        ]}
      />
      <Pager of={listed} query={query} name="runs" />
    </Card>
  );
}

interface HeaderProps extends Pick<CardProps, "formats" | "query"> {
  books: Books;
  locale: string;
  children: string;
}

function Header({ books, formats, query, locale, children }: HeaderProps): ReactNode {
  const [{ name, code, carrierId }] = books.lines;
  return (
    <PageHeader
      title={`Stand-alone cost, ${formats.period(books.period)}`}
      badge={<SettlementBadge {...books} />}
      description={`${name}. ${children}`}
      back={{
        href: statementPath(books.period.id, carrierId) + queryString({ revision: query.revision }),
        label: "Statement",
      }}
      actions={
        <DownloadLink
          path={`/api/v1/periods/${books.period.id}/stand-alone-cost`}
          query={{ carrier: code, revision: String(books.revision) }}
          locale={locale}
        >
          Download CSV
        </DownloadLink>
      }
    />
  );
}

export default async function StandAloneCostPage(props: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const [input, shared] = [
    { revision: query.revision, ...(await props.params) },
    { formats, query, locale: alliance.locale },
  ];
  const tours = await shown(getAloneTours(actor, input));
  if (tours)
    return (
      <>
        <Header books={tours.books} {...shared}>
          What its confirmed freight would have cost on its own trucks, without the alliance.
        </Header>
        <AloneToursCard tours={tours} {...shared} />
      </>
    );

  const page = await shown(getStandAlone(actor, input));
  const { books, cost, tariff, doubts } = page;
  const index = Number(tariff.priceIndex) === 1 ? "" : `, times ${formats.number(Number(tariff.priceIndex))}`;
  const per = (rate: string, what = formats.units.oneDistance): string => `${formats.rate(rate)} a ${what}${index}`;
  const part = (key: "loadedCost" | "emptyCost"): string => formats.money(sum(cost.lanes.map((lane) => lane[key])));
  return (
    <>
      <Header books={books} {...shared}>
        {`What its freight would have cost without the alliance, on trucks of ${formats.pallets(tariff.capacity)}. ${explainWait(tariff.maxWait ?? null)}`}
      </Header>
      <StandAloneDoubts doubts={doubts} />
      <Stats>
        <Stat label="Driving loaded" value={part("loadedCost")} hint={per(tariff.loadedRate)} />
        <Stat label="Returning empty" value={part("emptyCost")} hint={per(tariff.emptyRate)} />
        {cost.handling.pallets > 0 && (
          <Stat
            label="Cross-docking at its own points"
            value={formats.money(cost.handling.cost)}
            hint={`${formats.pallets(cost.handling.pallets)}, at ${per(tariff.handlingRate, "pallet")}`}
          />
        )}
        <Stat label="Stand-alone cost" value={formats.money(cost.total)} hint="As on the statement" />
      </Stats>
      <LanesCard {...{ page, formats, query }} />
      <EmptyRunsCard {...{ page, formats, query }} />
    </>
  );
}
