import type { ReactNode } from "react";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/table";
import type { WaitSavings } from "@/lib/allocation/types";
import { waitName } from "@/lib/settlement/pooling";
import { type Formats, count } from "@/lib/text/format";

export function WaitsCard({ waits, formats }: { waits: WaitSavings[]; formats: Formats }): ReactNode {
  return (
    <Card
      title="Savings against waiting days"
      description="With the other changes made. A member alone gets the same wait, so a longer one need not save more."
      flush
    >
      <div className="px-4 pb-4 sm:px-5">
        <BarChart
          label="Savings against waiting days"
          unit="percent"
          series={["Savings"]}
          points={waits.map(({ maxWait, savings, standAloneCost }) => ({
            label: maxWait === null ? "Whole period" : count(maxWait, "day"),
            values: [savings / standAloneCost],
          }))}
        />
      </div>
      <DataTable
        label="Savings by longest wait"
        rows={waits}
        rowKey={(_, index) => index}
        columns={[
          { header: "Freight may wait", cell: ({ maxWait }) => waitName(maxWait) },
          { header: "Cost alone", kind: "figure", secondary: true, cell: (row) => formats.money(row.standAloneCost) },
          { header: "Cost together", kind: "figure", secondary: true, cell: (row) => formats.money(row.allianceCost) },
          { header: "Savings", kind: "figure", cell: ({ savings }) => formats.money(savings) },
          { header: "Saved", kind: "figure", cell: (row) => formats.percent(row.savings, row.standAloneCost) },
        ]}
      />
    </Card>
  );
}
