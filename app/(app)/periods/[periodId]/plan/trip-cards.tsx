import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager, queryString, type Query } from "@/components/ui/pager";
import { DataTable, type DataColumn } from "@/components/ui/table";
import type { PlanView } from "@/lib/network/plan-view";
import type { LaneRoute, RoundTrip } from "@/lib/network/plan/types";
import { pageOf } from "@/lib/server/core/paging";
import { listOf } from "@/lib/text/format";
import type { PlanProps } from "./savings-cards";

interface ListProps extends PlanProps {
  names: Record<string, string>;
  query: Query;
  download: ReactNode;
}

export function WorkloadsCard({ page, view: { workloads }, formats, query }: PlanProps & { query: Query }): ReactNode {
  type Workload = PlanView["workloads"][0];
  const total = (key: Exclude<keyof Workload, "code">): number =>
    workloads.reduce((all, workload) => all + workload[key], 0);
  const figure = (header: string, key: "loadedKm" | "emptyKm" | "palletsCrossDocked"): DataColumn<Workload> => ({
    header,
    kind: "figure",
    secondary: true,
    cell: (workload) => formats.number(workload[key], 0),
    total: formats.number(total(key), 0),
  });
  return (
    <Card
      title="Who runs what"
      description="Round trips go to the carriers whose freight and terminals they use, with workloads kept near each member's size."
      flush
    >
      <DataTable
        label="Who runs what"
        rows={workloads}
        rowKey={({ code }) => code}
        columns={[
          {
            header: "Carrier",
            total: "Total",
            cell: ({ code }) => (
              <Link href={queryString({ from: query.from, carrier: code })} prefetch={false} className="link">
                {page.carrierNames.get(code)}
              </Link>
            ),
          },
          figure(`Loaded ${formats.units.distance}`, "loadedKm"),
          figure(`Empty ${formats.units.distance}`, "emptyKm"),
          figure("Pallets cross-docked", "palletsCrossDocked"),
          {
            header: "Size",
            kind: "figure",
            secondary: true,
            cell: ({ standAloneCost }) => formats.percent(standAloneCost, total("standAloneCost")),
          },
          { header: "Workload", kind: "figure", cell: ({ cost }) => formats.percent(cost, total("cost")) },
          {
            header: "Cost",
            kind: "figure",
            cell: ({ cost }) => formats.money(cost),
            total: formats.money(total("cost")),
          },
        ]}
      />
    </Card>
  );
}

export function RoundTripsCard({
  page,
  view: { roundTrips, handling, workloads },
  formats,
  names,
  query,
  download,
}: ListProps): ReactNode {
  const listed = pageOf(roundTrips, query.trips);
  const route = ({ legs, oneWay }: RoundTrip): ReactNode => (
    <>
      <span className="font-medium text-slate-900">{names[legs[0].origin]}</span>
      {legs.map(({ destination, loaded, pallets }, index) => (
        <Fragment key={index}>
          {" "}
          <span className={`text-xs whitespace-nowrap ${loaded ? "text-brand-700" : "text-amber-800"}`}>
            {loaded ? `${formats.number(pallets)} pal.` : "empty"} →
          </span>{" "}
          <span className="font-medium text-slate-900">{names[destination]}</span>
        </Fragment>
      ))}{" "}
      {oneWay && <Badge>One way</Badge>}
    </>
  );
  const cost = formats.money(workloads.reduce((total, workload) => total + workload.cost, 0));
  const points = handling.map(
    ({ terminal, pallets, cost }) => `${formats.pallets(pallets)} at ${names[terminal]} (${formats.money(cost)})`,
  );
  const description = `Pallets are totals over all runs. At the tariff they cost ${cost}${points.length > 0 ? `, with the cross-docking of ${listOf(points)}` : ""}.`;
  return (
    <Card title="Round trips" description={description} actions={download} flush>
      {listed.total === 0 ? (
        <EmptyState title="No round trips">Other members carry all of this freight.</EmptyState>
      ) : (
        <DataTable
          label="Round trips"
          rows={listed.rows}
          rowKey={(_, index) => index}
          columns={[
            !page.carrier && { header: "Carrier", cell: ({ carrier }) => carrier },
            { header: "Route", cell: route },
            { header: "Runs", kind: "figure", cell: ({ count }) => formats.number(count) },
            {
              header: `Length, ${formats.units.distance}`,
              kind: "figure",
              secondary: true,
              cell: ({ km }) => formats.number(km, 0),
            },
            { header: "Cost", kind: "figure", secondary: true, cell: (trip) => formats.money(trip.cost) },
          ]}
        />
      )}
      <Pager of={listed} query={query} name="trips" />
    </Card>
  );
}

export function FreightCard({ page, view: { freight }, formats, names, query, download }: ListProps): ReactNode {
  if (!freight) return null;
  const listed = pageOf(freight, query.freight);
  const carriers = ({ legs }: LaneRoute): ReactNode =>
    legs.map(({ destination, carriedBy }) => (
      <p key={destination}>
        {legs.length > 1 && <span className="text-slate-600">To {names[destination]}: </span>}
        {listOf(
          carriedBy.map(
            ({ carrier, pallets }) =>
              `${page.carrierNames.get(carrier)}${carriedBy.length > 1 ? ` (${formats.number(pallets)})` : ""}`,
          ),
        )}
      </p>
    ));
  return (
    <Card
      title="Who carries the freight"
      description="Its own lanes, and the carriers whose trucks take them."
      actions={download}
      flush
    >
      <DataTable
        label="Who carries the freight"
        rows={listed.rows}
        rowKey={(_, index) => index}
        columns={[
          {
            header: "Lane",
            cell: ({ origin, destination, via }) => (
              <>
                <span className="font-medium text-slate-900">
                  {names[origin]} → {names[destination]}
                </span>{" "}
                {via && <span className="text-xs text-slate-600">via {names[via]}</span>}
              </>
            ),
          },
          { header: "Carried by", cell: carriers },
          { header: "Pallets", kind: "figure", cell: ({ pallets }) => formats.number(pallets) },
        ]}
      />
      <Pager of={listed} query={query} name="freight" />
    </Card>
  );
}
