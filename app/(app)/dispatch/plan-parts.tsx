import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Stats, Stat } from "@/components/ui/stats";
import { DataTable, TwoLines } from "@/components/ui/table";
import { total } from "@/lib/game/vectors";
import type { PlanOverview, NamedChanges } from "@/lib/server/periods/dispatch/get-proposal";
import { type Formats, listOf, count } from "@/lib/text/format";

export function SavingsStats({ plan: { savings }, formats }: { plan: PlanOverview; formats: Formats }): ReactNode {
  const { alone, together, promised } = savings;
  return (
    <Stats>
      <Stat label="Each on its own trucks" value={formats.money(alone)} />
      <Stat label="These tours" value={formats.money(together)} hint="With handling and outsourcing" />
      <Stat
        label="The tours save"
        value={formats.money(alone - together)}
        hint={`${formats.percent(alone - together, alone)} of the cost alone`}
      />
      {promised && (
        <Stat
          label="The lanes promised"
          value={formats.money(promised.alone - promised.together)}
          hint={`${formats.percent(promised.alone - promised.together, promised.alone)}, without depots and hours`}
        />
      )}
    </Stats>
  );
}

export function describeChanges({ offered, withdrawn, reloaded, freightMoves, untaken }: NamedChanges): string {
  const numbers = (tours: NamedChanges["withdrawn"]): string =>
    `${tours.length === 1 ? "Tour" : "Tours"} ${listOf(tours.map(({ number }) => String(number)))}`;
  return [
    offered > 0 && `${count(offered, "new tour")}.`,
    withdrawn.length > 0 && `${numbers(withdrawn)} withdrawn.`,
    reloaded.length > 0 && `${numbers(reloaded)} with other pallets.`,
    freightMoves && "New handovers for own freight.",
    untaken > 0 && `${count(untaken, "load")} without a truck.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function MemberWorkloads({
  title,
  plan,
  formats,
}: {
  title: string;
  plan: PlanOverview;
  formats: Formats;
}): ReactNode {
  const [size, work] = [
    total(plan.members.map(({ alone }) => alone)),
    total(plan.members.map(({ workload }) => workload)),
  ];
  const changeOf = (code: string): string => {
    const own = plan.changes.find((one) => one.code === code);
    return own ? describeChanges(own) : "No change.";
  };
  return (
    <Card
      title={title}
      description="A member's size is its part of the cost alone. Tours go to those who drive less than that, where it costs little."
      flush
    >
      <DataTable
        label={title}
        rows={plan.members}
        rowKey={({ code }) => code}
        columns={[
          { header: "Member", cell: ({ code, name }) => <TwoLines name={name} detail={changeOf(code)} /> },
          { header: "Tours", kind: "figure", secondary: true, cell: ({ tours }) => formats.number(tours) },
          {
            header: `Length, ${formats.units.distance}`,
            kind: "figure",
            secondary: true,
            cell: ({ km }) => formats.number(km),
          },
          { header: "Size", kind: "figure", cell: ({ alone }) => formats.percent(alone, size) },
          { header: "Workload", kind: "figure", cell: ({ workload }) => formats.percent(workload, work) },
        ]}
      />
    </Card>
  );
}
