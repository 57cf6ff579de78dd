import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/table";
import { groupLabel, type ReviewProps } from "./parts";

const MOST_LISTED = 12;

/** With an empty core: the proof, as a sum that anyone can check. */
export function ConflictCard({ review, formats }: ReviewProps): ReactNode {
  const { core, totalSavings } = review.allocation;
  if (!core.conflict) return null;
  const claimed = core.conflict.reduce((total, group) => total + group.weight * group.savings, 0);
  return (
    <Card
      title="Why no split is stable"
      description={`Each of these groups can ask for what it would save on its own. They overlap, so each claim counts only in part, and no member counts more than once. Even so the claims come to ${formats.money(claimed)}, and the alliance plans to save only ${formats.money(totalSavings)}.`}
      flush
    >
      <DataTable
        label="Why no split is stable"
        rows={core.conflict}
        rowKey={({ members }) => members.join("+")}
        columns={[
          { header: "Group", total: "Together", cell: ({ members }) => groupLabel(review, members) },
          { header: "Saves on its own", kind: "figure", cell: ({ savings }) => formats.money(savings) },
          { header: "Counts for", kind: "figure", cell: ({ weight }) => formats.percent(weight) },
          {
            header: "Claim",
            kind: "figure",
            total: formats.money(claimed),
            cell: ({ weight, savings }) => formats.money(weight * savings),
          },
        ]}
      />
    </Card>
  );
}

export function BindingCard({ review, formats }: ReviewProps): ReactNode {
  const { binding, bindingCount = binding.length, core } = review.allocation;
  if (binding.length === 0) return null;
  const meaning = core.empty
    ? "These groups are left furthest short of what they would save on their own. Giving one of them more would leave another shorter still."
    : "Each of these groups gets just what it would save on its own. With any less it would be better off leaving, which is why the shares cannot be made more even.";
  const cut =
    bindingCount > MOST_LISTED ? ` These are the ${MOST_LISTED} smallest of ${formats.number(bindingCount)}.` : "";
  return (
    <Card title="Groups that hold the split in place" description={meaning + cut} flush>
      <DataTable
        label="Groups that hold the split in place"
        rows={binding.slice(0, MOST_LISTED)}
        rowKey={({ members }) => members.join("+")}
        columns={[
          { header: "Group", cell: ({ members }) => groupLabel(review, members) },
          { header: "Saves on its own", kind: "figure", cell: ({ savings }) => formats.money(savings) },
        ]}
      />
    </Card>
  );
}
