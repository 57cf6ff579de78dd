import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { type Query, Pager } from "@/components/ui/pager";
import { DataTable, TwoLines } from "@/components/ui/table";
import { type AloneTours, aloneLines } from "@/lib/server/books/tours/get-alone-tours";
import { pageOf } from "@/lib/server/core/paging";
import type { Formats } from "@/lib/text/format";

/** Where lanes are settled on the record. */
export function AloneToursCard({
  tours,
  formats,
  query,
}: {
  tours: AloneTours;
  formats: Formats;
  query: Query;
}): ReactNode {
  const { tourRate, kmRate, priceIndex } = tours.prices.tariff;
  const listed = pageOf(aloneLines(tours), query.page);
  const index = Number(priceIndex) === 1 ? "" : `, times ${formats.number(Number(priceIndex))}`;
  return (
    <Card
      title="Tour by tour"
      description={`A tour costs ${formats.rate(tourRate)}, and ${formats.rate(kmRate)} a ${formats.units.oneDistance}${index}. They keep the same hours of drivers and docks as the alliance's tours.`}
      flush
    >
      <DataTable
        label="Stand-alone cost by tour"
        rows={listed.rows}
        rowKey={(_, at) => at}
        columns={[
          {
            header: "Tour",
            total: "Stand-alone cost",
            cell: ({ what, when }) => <TwoLines name={what} detail={when ? formats.wallTime(when) : ""} />,
          },
          {
            header: `Length, ${formats.units.distance}`,
            kind: "figure",
            secondary: true,
            cell: ({ km }) => km !== null && formats.number(km),
            total: formats.number(tours.figures.km),
          },
          {
            header: "Cost",
            kind: "figure",
            cell: ({ cost }) => formats.money(cost),
            total: formats.money(tours.figures.cost),
          },
        ]}
      />
      <Pager of={listed} query={query} />
    </Card>
  );
}
