import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Pager } from "@/components/ui/pager";
import { DataTable } from "@/components/ui/table";
import { count } from "@/lib/text/format";
import { groupLabel, type ReviewProps } from "./parts";

const SHOWN_OPEN = 15;

export function CoalitionsCard({ review, formats }: ReviewProps): ReactNode {
  const { coalitions } = review;
  if (!coalitions) return null;
  const isRouted = Boolean(review.books.isRouted);
  const title = review.allocation.everyCoalitionPriced ? "Every group" : "The groups that were priced";
  const isLong = coalitions.total > SHOWN_OPEN;
  const list = (
    <>
      <DataTable
        label={title}
        rows={coalitions.rows}
        rowKey={({ members }) => members.join("+")}
        columns={[
          { header: "Group", cell: ({ members }) => groupLabel(review, members) },
          isRouted && { header: "Orders", kind: "figure", cell: ({ routed }) => formats.number(routed?.orders ?? 0) },
          isRouted && { header: "Tours", kind: "figure", cell: ({ routed }) => formats.number(routed?.trucks ?? 0) },
          { header: "Cost on its own", kind: "figure", cell: ({ cost }) => formats.money(cost) },
          {
            header: "Saves on its own",
            kind: "figure",
            secondary: isRouted,
            cell: ({ savings }) => formats.money(savings),
          },
          {
            header: "Its planned share",
            kind: "figure",
            secondary: true,
            cell: ({ given }) => formats.money(given),
          },
          {
            header: "Planned gain from staying",
            secondary: isRouted,
            kind: "figure",
            cell: ({ given, savings }) => (
              <span className={given - savings < -0.5 ? "font-medium text-red-800" : undefined}>
                {formats.money(given - savings)}
              </span>
            ),
          },
        ]}
      />
      <Pager of={coalitions} query={{ revision: String(review.books.revision) }} />
    </>
  );
  return (
    <Card
      title={title}
      description={`What each group of members would spend and save if it worked by itself.${isRouted ? " Its orders are the requests that it serves, and each tour takes one vehicle for one round." : ""}`}
      flush={!isLong}
    >
      {isLong ? (
        <Disclosure summary={`Show the ${count(coalitions.total, "group")}`} open={coalitions.page > 1}>
          <div className="-mx-4 -mb-4 sm:-mx-5 sm:-mb-5">{list}</div>
        </Disclosure>
      ) : (
        list
      )}
    </Card>
  );
}
