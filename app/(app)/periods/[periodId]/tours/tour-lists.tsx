import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { type Query, queryString, Pager } from "@/components/ui/pager";
import { TwoLines, DataTable } from "@/components/ui/table";
import { sum } from "@/lib/base/money";
import { ENDS } from "@/lib/files/import/shipments/columns";
import { total } from "@/lib/game/vectors";
import { OUTSOURCE_REASONS } from "@/lib/routing/reasons";
import type { PlannedTour, TourStep } from "@/lib/routing/types";
import type { ToursView, RoundTours } from "@/lib/server/books/tours/get-tours";
import { pageOf } from "@/lib/server/core/paging";
import { describeWindow } from "@/lib/settlement/orders/reported-orders";
import { type Formats, count } from "@/lib/text/format";

interface RoundProps {
  view: ToursView;
  round: RoundTours;
  formats: Formats;
  query: Query;
}

/** A member's own orders need no code before them, while it is alone. */
function orderLabel({ view, round }: RoundProps, name: string): string {
  return view.member && view.side === "alone" ? (round.orders.get(name)?.reference ?? name) : name;
}

function placeNames({ places }: RoundTours): (code: string) => string {
  const names = new Map(places.map(({ code, name }) => [code, name]));
  return (code) => names.get(code) ?? code;
}

export function TourSteps({ tour, ...props }: RoundProps & { tour: PlannedTour }): ReactNode {
  const { round, formats } = props;
  const nameOf = placeNames(round);
  const describe = (step: TourStep): ReactNode => {
    if (step.kind === "drive") return <span className="text-slate-600">Drive to {nameOf(step.place)}</span>;
    const pallets = formats.pallets(round.orders.get(step.order)?.pallets ?? 0);
    const work = `${step.kind === "pickup" ? "Pick up" : "Deliver"} ${orderLabel(props, step.order)}`;
    return <TwoLines name={work} detail={`${pallets}, ${nameOf(step.place)}`} />;
  };

  return (
    <DataTable
      label="Steps of the tour"
      rows={tour.steps}
      rowKey={(_, index) => index}
      columns={[
        {
          header: "When",
          cell: ({ start, end }) => <span className="tabular-nums">{describeWindow(start, end, formats)}</span>,
        },
        { header: "What", cell: describe },
      ]}
    />
  );
}

export function TourTable(props: RoundProps): ReactNode {
  const { view, round, formats, query } = props;
  const nameOf = placeNames(round);
  const listed = pageOf(
    round.tours.map((tour, at) => ({ ...tour, number: at + 1 })),
    query.page,
  );
  const pickups = ({ steps }: PlannedTour): number => steps.filter(({ kind }) => kind === "pickup").length;
  if (listed.total === 0) return null;

  return (
    <Card title="Tours" description="Choose one to see its steps, and it alone on the map." flush>
      <DataTable
        label="Tours"
        rows={listed.rows}
        rowKey={({ number }) => number}
        columns={[
          {
            header: "Tour",
            total: count(listed.total, "tour"),
            cell: ({ number, carrier, depot }) => (
              <>
                <Link prefetch={false} href={`${queryString({ ...query, tour: String(number) })}#map`} className="link">
                  Tour {number}
                </Link>
                <div className="text-xs wrap-anywhere text-slate-600">
                  {view.member ? "From" : `${carrier}, from`} {nameOf(depot)}
                </div>
              </>
            ),
          },
          {
            header: "Out",
            secondary: true,
            cell: ({ steps }) => describeWindow(steps[0].start, steps[steps.length - 1].end, formats),
          },
          {
            header: "Orders",
            kind: "figure",
            cell: (tour) => formats.number(pickups(tour)),
            total: formats.number(total(round.tours.map(pickups))),
          },
          {
            header: `Length, ${formats.units.distance}`,
            kind: "figure",
            secondary: true,
            cell: ({ km }) => formats.number(km),
            total: formats.number(total(round.tours.map(({ km }) => km))),
          },
          {
            header: "Cost",
            kind: "figure",
            cell: ({ cost }) => formats.money(cost),
            total: formats.money(sum(round.tours.map(({ cost }) => cost))),
          },
        ]}
      />
      <Pager of={listed} query={query} />
    </Card>
  );
}

export function OutsourcedTable(props: RoundProps): ReactNode {
  const { round, formats, query } = props;
  const nameOf = placeNames(round);
  const listed = pageOf(round.outsourced, query.outsourced);
  const linkOf = (name: string): string => ENDS.map((end) => nameOf(round.orders.get(name)?.[end] ?? "")).join(" → ");
  if (listed.total === 0) return null;

  return (
    <Card title="Outsourced in this round" flush>
      <DataTable
        label="Outsourced in this round"
        rows={listed.rows}
        rowKey={(_, index) => index}
        columns={[
          { header: "Order", cell: ({ order }) => <TwoLines name={orderLabel(props, order)} detail={linkOf(order)} /> },
          { header: "It is outsourced because", cell: ({ reason }) => OUTSOURCE_REASONS[reason] },
          { header: "Cost", kind: "figure", cell: ({ cost }) => formats.money(cost) },
        ]}
      />
      <Pager of={listed} query={query} name="outsourced" />
    </Card>
  );
}
