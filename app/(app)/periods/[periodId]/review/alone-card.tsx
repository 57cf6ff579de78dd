import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DataTable, Named } from "@/components/ui/table";
import type { ReviewProps } from "./parts";

/** Where lanes are settled on the record. */
export function RoutedAloneCard({ review: { allocation, books }, formats }: ReviewProps): ReactNode {
  const byLanes = new Map(allocation.members.map(({ code, standAloneCost }) => [code, standAloneCost]));
  return (
    allocation.routedAlone && (
      <Card
        title="Each member on its own trucks"
        description="The balances rest on these costs, which count depots and hours as the alliance's tours do. The lanes give only the proportions of the split. A member gains from a low cost here, so check that its depots are real, above all where it declines their tours."
        flush
      >
        <DataTable
          label="Each member on its own trucks"
          rows={allocation.routedAlone}
          rowKey={({ code }) => code}
          columns={[
            {
              header: "Member",
              cell: ({ code }) => (
                <Named name={books.lines.find((line) => line.code === code)?.name ?? code} detail={code} />
              ),
            },
            { header: "Tours", kind: "figure", secondary: true, cell: ({ tours }) => formats.number(tours) },
            { header: "Loads outsourced", kind: "figure", cell: ({ outsourced }) => formats.number(outsourced) },
            {
              header: "By the lanes",
              kind: "figure",
              secondary: true,
              cell: ({ code }) => formats.money(byLanes.get(code) ?? 0),
            },
            { header: "Stand-alone cost", kind: "figure", cell: ({ cost }) => formats.money(cost) },
          ]}
        />
      </Card>
    )
  );
}
