import type { ReactNode } from "react";
import { CarrierLink } from "@/components/carriers/carrier-link";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { queryString, Pager } from "@/components/ui/pager";
import { type DataColumn, DataTable, TwoLines } from "@/components/ui/table";
import { total } from "@/lib/game/vectors";
import { OUTSOURCE_REASONS } from "@/lib/routing/reasons";
import { count } from "@/lib/text/format";
import { toursPath } from "@/lib/web/paths";
import { type ReviewProps, namesOf } from "./parts";

/** Each member's tours alone and in the alliance's plan, and how much of its share is the search's luck. */
export function ToursCard({ review, formats }: ReviewProps): ReactNode {
  const { books, allocation, outsourcing } = review;
  const { workloads, groups, seedSpread = [], members } = allocation;
  if (!workloads || !groups) return null;

  const rows = workloads.map((workload, at) => ({
    ...workload,
    name: namesOf(review, [workload.code])[0],
    toursAlone: groups.find((group) => group.members.join("+") === workload.code)?.trucks ?? 0,
    outsourcedAlone: outsourcing?.alone.get(workload.code) ?? 0,
    spread: seedSpread.at(at) ?? 0,
    standAloneCost: members[at].standAloneCost,
  }));
  type Member = (typeof rows)[number];
  const figure = (header: string, of: (row: Member) => number, secondary = false): DataColumn<Member> => ({
    ...{ header, secondary },
    kind: "figure",
    cell: (row) => formats.number(of(row), 0),
    total: formats.number(total(rows.map(of)), 0),
  });
  const link = (carrier?: string): string =>
    toursPath(books.period.id) + queryString({ carrier, revision: String(books.revision) });

  return (
    <Card
      title="Tours, alone and together"
      description="Each cost is that of the best tours that a search found, which are not proven the cheapest. The search ran twice with different seeds, and the result takes the best of both. The last column says how far apart the three put a share."
      actions={<LinkButton href={link()}>See the tours</LinkButton>}
      flush
    >
      <DataTable
        label="Tours, alone and together"
        rows={rows}
        rowKey={({ code }) => code}
        columns={[
          { header: "Member", total: "All", cell: (row) => <CarrierLink carrier={row} href={link(row.code)} /> },
          figure("Tours alone", (row) => row.toursAlone),
          figure("Outsourced alone", (row) => row.outsourcedAlone, true),
          figure("Tours together", (row) => row.tours),
          figure("Outsourced together", (row) => row.outsourced, true),
          figure(`Its trucks' ${formats.units.distance}`, (row) => row.km, true),
          {
            header: "Share moves with the seed",
            kind: "figure",
            cell: ({ spread, standAloneCost }) => (
              <>
                {formats.money(spread)}
                <div className="text-xs text-slate-600 max-md:hidden">
                  {formats.number((100 * spread) / standAloneCost, 2)}% of its cost alone
                </div>
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function OutsourcedCard({ review: { outsourcing, books }, formats }: ReviewProps): ReactNode {
  if (!outsourcing || outsourcing.orders.total === 0) return null;
  const { orders } = outsourcing;

  return (
    <Card
      title="Outsourced orders"
      description={`No truck of the alliance takes ${count(orders.total, "order")} in the plan. Each counts at the tariff's price for outsourcing.`}
      flush
    >
      <DataTable
        label="Outsourced orders"
        rows={orders.rows}
        rowKey={(_, index) => index}
        columns={[
          {
            header: "Order",
            cell: ({ order, round }) => <TwoLines name={order} detail={`Round of ${formats.day(round)}`} />,
          },
          { header: "It is outsourced because", cell: ({ reason }) => OUTSOURCE_REASONS[reason] },
          {
            header: `Direct ${formats.units.distance}`,
            kind: "figure",
            secondary: true,
            cell: ({ km }) => formats.number(km, 0),
          },
        ]}
      />
      <Pager of={orders} query={{ revision: String(books.revision) }} name="outsourced" />
    </Card>
  );
}
