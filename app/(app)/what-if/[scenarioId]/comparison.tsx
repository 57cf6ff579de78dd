import type { ReactNode } from "react";
import { BarChart } from "@/components/charts/bar-chart";
import { signedMoney } from "@/components/money/signed-money";
import { StabilityBadge } from "@/components/progress/status";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import { Named, DataTable } from "@/components/ui/table";
import type { Allocation } from "@/lib/allocation/types";
import { compareCodes } from "@/lib/base/codes";
import { roundSplit, type Money } from "@/lib/base/money";
import { listOf, type Formats } from "@/lib/text/format";

interface ComparisonProps {
  before: Allocation;
  after: Allocation;
  names: Record<string, string>;
  formats: Formats;
}

const MOST_CHARTED = 20;

function sharesOf({
  members,
  splits,
  totalSavings,
}: Allocation): Map<string, { share: Money; standAloneCost: number }> {
  const shares = roundSplit(
    BigInt(totalSavings),
    members.map(({ code }, index) => ({ code, weight: splits[0].savings[index] })),
  );
  return new Map(members.map(({ code, standAloneCost }, index) => [code, { share: shares[index], standAloneCost }]));
}

/** Each member's share of the planned savings, without the changes and with them. */
export function Comparison({ before, after, names, formats }: ComparisonProps): ReactNode {
  const sides = [sharesOf(before), sharesOf(after)];
  const codes = [...new Set(sides.flatMap((side) => [...side.keys()]))].sort(compareCodes);
  const change = BigInt(after.totalSavings - before.totalSavings);
  const { stability, notices } = after.splits[0];
  const share = (side: number, code: string): ReactNode => {
    const own = sides[side].get(code);
    if (!own) return <span className="text-slate-600">Not a member</span>;
    return (
      <>
        {formats.money(own.share)}{" "}
        <span className="inline-block w-12 text-xs text-slate-600 max-sm:hidden">
          {formats.percent(own.share, own.standAloneCost)}
        </span>
      </>
    );
  };
  const amount = (side: number, code: string): Money => sides[side].get(code)?.share ?? 0n;
  const total = (savings: number): ReactNode => (
    <>
      {formats.money(savings)} <span className="inline-block w-12 max-sm:hidden" />
    </>
  );
  return (
    <>
      <Stats>
        <Stat
          label="Planned savings before"
          value={formats.money(before.totalSavings)}
          hint={<StabilityBadge status={before.splits[0].stability.status} />}
        />
        <Stat
          label="Planned savings after"
          value={formats.money(after.totalSavings)}
          hint={<StabilityBadge status={stability.status} />}
        />
        <Stat
          label="Change"
          value={signedMoney(change, formats)}
          hint={`${formats.percent(change, before.totalSavings)} of the savings before`}
        />
      </Stats>
      {stability.status === "unstable" && (
        <Notice tone="bad" title="After the changes the split is not stable">
          {listOf(stability.blockingCoalition.map((code) => names[code]))} would save{" "}
          {formats.money(Math.max(1, stability.maxShortfall))} more by leaving.{" "}
          {after.core.empty && "No rule can mend that."}
        </Notice>
      )}
      {[...after.notices, ...notices].map((notice) => (
        <Notice key={notice}>{notice}</Notice>
      ))}
      <Card
        title="Each member's share"
        description="Of the planned savings, with the part of its stand-alone cost that this saves."
        flush
      >
        {codes.length <= MOST_CHARTED && (
          <div className="px-4 pb-4 sm:px-5">
            <BarChart
              label="Shares before and after"
              unit="money"
              series={["Before", "After"]}
              points={codes.map((code) => ({
                label: code,
                values: [0, 1].map((side) => formats.major(amount(side, code))),
              }))}
            />
          </div>
        )}
        <DataTable
          label="Each member's share"
          rows={codes}
          rowKey={(code) => code}
          columns={[
            { header: "Carrier", total: "Total", cell: (code) => <Named name={names[code]} detail={code} /> },
            {
              header: "Before",
              kind: "figure",
              secondary: true,
              total: total(before.totalSavings),
              cell: (code) => share(0, code),
            },
            { header: "After", kind: "figure", total: total(after.totalSavings), cell: (code) => share(1, code) },
            {
              header: "Change",
              kind: "figure",
              total: signedMoney(change, formats),
              cell: (code) => signedMoney(amount(1, code) - amount(0, code), formats),
            },
          ]}
        />
      </Card>
    </>
  );
}
