import type { ReactNode } from "react";
import { BarChart } from "@/components/charts/bar-chart";
import { StabilityBadge } from "@/components/progress/status";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { DataTable, type DataColumn } from "@/components/ui/table";
import { RULE_EXPLANATIONS } from "@/components/words/wording";
import type { MemberResult, Split } from "@/lib/allocation/types";
import { roundSplit } from "@/lib/base/money";
import { RULE_NAMES } from "@/lib/game/rules";
import { groupLabel, type ReviewProps } from "./parts";

const MAIN_RULES = 4;
const MOST_CHARTED = 16;

function SharesTable({ label, splits, review, formats }: ReviewProps & { label: string; splits: Split[] }): ReactNode {
  const { members, totalSavings } = review.allocation;
  const columns = splits.map((split): DataColumn<MemberResult> => {
    const shares = roundSplit(
      BigInt(totalSavings),
      members.map(({ code }, index) => ({ code, weight: split.savings[index] })),
    );
    return {
      header: RULE_NAMES[split.rule] + (split === review.allocation.splits[0] ? " (in use)" : ""),
      kind: "figure",
      total: <StabilityBadge status={split.stability.status} />,
      cell: (member) => {
        const index = members.indexOf(member);
        const interval = split.intervals?.[index];
        return (
          <>
            <div className="font-medium text-slate-900">{formats.money(shares[index])}</div>
            <div className="text-xs text-slate-600">
              {formats.percent(shares[index], member.standAloneCost)} · planned net{" "}
              {formats.money(BigInt(member.standAloneCost) - shares[index])}
            </div>
            {interval && <div className="text-xs text-slate-600">95%: {interval.map(formats.money).join(" to ")}</div>}
          </>
        );
      },
    };
  });
  return (
    <DataTable
      label={label}
      rows={members}
      rowKey={({ code }) => code}
      columns={[{ header: "Carrier", cell: ({ code }) => code }, ...columns]}
    />
  );
}

function RuleNotes({ split, review, formats }: ReviewProps & { split: Split }): ReactNode {
  const { rule, stability, notices, kohlbergPassed } = split;
  return (
    <li>
      <strong className="font-medium text-slate-900">{RULE_NAMES[rule]}.</strong> {RULE_EXPLANATIONS[rule]}{" "}
      {notices.join(" ")} {kohlbergPassed && "Confirmed by an independent test. "}
      {stability.status === "unstable" && (
        <span className="text-red-800">
          Here {groupLabel(review, stability.blockingCoalition)} would gain{" "}
          {formats.money(Math.max(1, stability.maxShortfall))} by leaving.
        </span>
      )}
    </li>
  );
}

/** The paper's Table 2, for this period. */
export function RulesCard(props: ReviewProps): ReactNode {
  const { members, splits, unavailable } = props.review.allocation;
  const [main, more] = [splits.slice(0, MAIN_RULES), splits.slice(MAIN_RULES)];
  const charted = members.map((member, index) => ({ ...member, index }));
  if (charted.length > MOST_CHARTED) charted.sort((a, b) => b.standAloneCost - a.standAloneCost).splice(MOST_CHARTED);
  const notes = (some: Split[]): ReactNode =>
    some.map((split) => <RuleNotes key={split.rule} split={split} {...props} />);
  return (
    <Card
      title="The rules side by side"
      description={`Each member's share of the planned savings, and the part of its stand-alone cost that this saves.${charted.length < members.length ? ` The chart shows the ${MOST_CHARTED} largest members.` : ""}`}
      flush
    >
      <div className="px-4 pb-4 sm:px-5">
        <BarChart
          label="Savings as a part of stand-alone cost, by rule"
          unit="percent"
          series={main.map((split) => RULE_NAMES[split.rule])}
          points={charted.map(({ code, standAloneCost, index }) => ({
            label: code,
            values: main.map((split) => split.savings[index] / standAloneCost),
          }))}
        />
      </div>
      <SharesTable label="The rules side by side" splits={main} {...props} />
      <div className="space-y-4 border-t border-slate-200 p-4 text-slate-600 sm:p-5">
        <ul className="space-y-1.5">{notes(main)}</ul>
        {more.length + unavailable.length > 0 && (
          <Disclosure summary="More rules">
            {more.length > 0 && (
              <div className="-mx-4 sm:-mx-5">
                <SharesTable label="More rules" splits={more} {...props} />
              </div>
            )}
            <ul className="space-y-1.5">
              {notes(more)}
              {unavailable.map(({ rule, reason }) => (
                <li key={rule}>
                  <strong className="font-medium text-slate-900">{RULE_NAMES[rule]}: not available.</strong> {reason}
                </li>
              ))}
            </ul>
          </Disclosure>
        )}
      </div>
    </Card>
  );
}
