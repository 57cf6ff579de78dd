import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Named, DataTable } from "@/components/ui/table";
import type { Interval } from "@/lib/allocation/types";
import { namesOf, type ReviewProps } from "./parts";

/** With `CoalitionsCard`, the paper's Table 1 for this period. */
export function ContributionsCard({ review, formats }: ReviewProps): ReactNode {
  const { members } = review.allocation;
  const isSampled = members.some((member) => member.weightInterval);
  const total = members.reduce((all, member) => all + member.contribution, 0);
  // A contribution adds up 2^(n-1) groups, which in a large alliance is a figure without meaning. Its average has one.
  const groupsEach = isSampled ? 2 ** (members.length - 1) : 1;
  const range = (interval: Interval | undefined, show: (value: number) => string): ReactNode =>
    interval && <div className="text-xs text-slate-600">{interval.map(show).join(" to ")}</div>;
  const money = (contribution: number): string => formats.money(contribution / groupsEach);
  const weight = (value: number): string => formats.number(value, isSampled ? 5 : 4);
  return (
    <Card
      title="Contributions and weights"
      description={
        isSampled
          ? "What each member adds to the savings of a group, on average. It is estimated from a sample of groups; the ranges hold the true figure 95 times in 100. The more a member adds, the lower its weight and the more WRSM gives it."
          : "A contribution is what a member adds to the savings, summed over every group it could be in; its statement shows the average. The more it adds, the lower its weight and the more WRSM gives it."
      }
      flush
    >
      <DataTable
        label="Contributions and weights"
        rows={members}
        rowKey={({ code }) => code}
        columns={[
          { header: "Carrier", cell: ({ code }) => <Named name={namesOf(review, [code])[0]} detail={code} /> },
          {
            header: "Stand-alone cost",
            kind: "figure",
            secondary: true,
            cell: (member) => formats.money(member.standAloneCost),
          },
          {
            header: isSampled ? "Average contribution" : "Contribution",
            kind: "figure",
            cell: (member) => (
              <>
                {money(member.contribution)}
                {range(member.contributionInterval, money)}
              </>
            ),
          },
          {
            header: "Part of all contributions",
            kind: "figure",
            secondary: true,
            cell: (member) => formats.percent(member.contribution, total),
          },
          {
            header: "Weight (lower is better)",
            kind: "figure",
            cell: (member) => (
              <>
                {weight(member.weight)}
                {range(member.weightInterval, weight)}
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}
