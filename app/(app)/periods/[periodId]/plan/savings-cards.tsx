import type { ReactNode } from "react";
import { SavingsSources } from "@/components/charts/savings-sources";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/table";
import type { PlanView } from "@/lib/network/plan-view";
import type { PlanPage } from "@/lib/server/workflows/overviews/get-plan";
import type { Formats } from "@/lib/text/format";

export interface PlanProps {
  page: PlanPage;
  view: PlanView;
  formats: Formats;
}

type Row = [label: string, first: string, second: string];

function Comparison({ label, headers, rows }: { label: string; headers: [string, string]; rows: Row[] }): ReactNode {
  return (
    <DataTable
      label={label}
      rows={rows}
      rowKey={([name]) => name}
      columns={[
        { header: "Measure", cell: (row) => row[0] },
        { header: headers[0], kind: "figure", cell: (row) => row[1] },
        {
          header: headers[1],
          kind: "figure",
          cell: (row) => <span className="font-medium text-slate-900">{row[2]}</span>,
        },
      ]}
    />
  );
}

function kmRows(sides: { loadedKm: number; emptyKm: number }[], { page: { co2 }, formats }: PlanProps): Row[] {
  const row = (label: string, show: (side: (typeof sides)[0]) => string): Row => [
    label,
    show(sides[0]),
    show(sides[1]),
  ];
  return [
    row(`Loaded ${formats.units.distance}`, ({ loadedKm }) => formats.number(loadedKm, 0)),
    row(`Empty ${formats.units.distance}`, ({ emptyKm }) => formats.number(emptyKm, 0)),
    row("Part run empty", ({ loadedKm, emptyKm }) => formats.percent(emptyKm, loadedKm + emptyKm)),
    row("Tonnes of CO₂", ({ loadedKm, emptyKm }) =>
      formats.number((loadedKm * co2.loaded + emptyKm * co2.empty) / 1000, 1),
    ),
  ];
}

export function SavingsCards(props: PlanProps): ReactNode {
  const { page, view, formats } = props;
  const { savings, alone, together } = view.explanation;
  const factors = `CO₂ is reckoned at ${formats.number(page.co2.loaded)} kg a loaded ${formats.units.oneDistance} and ${formats.number(page.co2.empty)} kg an empty one.`;
  return (
    <div className="grid gap-6 md:grid-cols-2">
      <Card
        title="Where the savings come from"
        description={
          page.carrier
            ? `${formats.money(savings.total)} is saved on this carrier's freight, of ${formats.money(view.alliance.savings.total)} in all. Its share is set by the rule, and can differ.`
            : `${formats.money(savings.total)} in all.`
        }
      >
        <SavingsSources amounts={savings} formats={formats} />
      </Card>
      <Card
        title="Alone against together"
        description={`${page.carrier ? "For its own freight, whoever drives it. " : ""}${factors}`}
        flush
      >
        <Comparison
          label="Alone against together"
          headers={["Alone", "Together"]}
          rows={[
            ...kmRows([alone, together], props),
            ["Truck fill", formats.percent(alone.fill), formats.percent(together.fill)],
          ]}
        />
      </Card>
    </div>
  );
}

export function RealisedCard(props: PlanProps): ReactNode {
  const {
    page: { realised, carrier },
    view,
    formats,
  } = props;
  if (!realised) return null;
  const planned = (key: "loadedKm" | "emptyKm" | "palletsCrossDocked"): number =>
    view.workloads.reduce((total, workload) => total + workload[key], 0);
  const hasKm = realised.activity.loadedKm + realised.activity.emptyKm > 0;
  const activity: Row[] = [
    ...kmRows([{ loadedKm: planned("loadedKm"), emptyKm: planned("emptyKm") }, realised.activity], props),
    [
      "Pallets cross-docked",
      formats.number(planned("palletsCrossDocked"), 0),
      formats.number(realised.activity.palletsCrossDocked),
    ],
  ];
  const description = hasKm
    ? `The trucks that ${carrier ? "this carrier" : "the members"} reported running, against the plan.`
    : "No distance was reported, so only the savings can be compared.";
  return (
    <Card title="Planned against realised" description={description} flush>
      <Comparison
        label="Planned against realised"
        headers={["Planned", "Realised"]}
        rows={[
          ["Savings of the alliance", formats.money(view.alliance.savings.total), formats.money(realised.savings)],
          ...(hasKm ? activity : []),
        ]}
      />
    </Card>
  );
}
