import Link from "next/link";
import type { ReactNode } from "react";
import { SavingsSources } from "@/components/charts/savings-sources";
import { signedMoney } from "@/components/money/signed-money";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/stats";
import { DataTable } from "@/components/ui/table";
import { RULE_NAMES } from "@/lib/game/rules";
import type { ShareExplanation } from "@/lib/server/books/settlements/explain-share";
import type { Books } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { planPath } from "@/lib/web/paths";

interface WhyProps {
  books: Books;
  why: ShareExplanation;
  formats: Formats;
}

function Standing({ books, why: { standing }, formats }: WhyProps): ReactNode {
  if (!standing) {
    return (
      <Card
        title="What you add"
        description="With fewer than four members, contributions and the other rules' shares are left out: they would give away the others' figures."
      />
    );
  }
  const { members, weight, weightInterval, contribution } = standing;
  const average = 1 - 1 / members;
  const comparison =
    weight === 1
      ? "In this period all weights are equal."
      : `You add ${weight < average ? "more" : "less"} than the average member.`;
  const effect =
    books.rule === "wrsm"
      ? "The more you add, the lower your weight, and the higher the percentage that WRSM gives you, as far as no group would then leave."
      : "Only WRSM uses the weight.";
  return (
    <Card title="What you add" description={`${comparison} ${effect}`}>
      <Facts
        facts={[
          [
            "Your contribution: what you add to a group's savings, on average",
            formats.money(contribution / 2 ** (members - 1)),
          ],
          ["Your weight (lower is better)", formats.number(weight, 4)],
          weightInterval !== undefined && [
            "Estimated from a sample; 95% range",
            weightInterval.map((end) => formats.number(end, 4)).join(" to "),
          ],
          weight !== 1 && ["An average member's weight", formats.number(average, 4)],
        ]}
      />
    </Card>
  );
}

function SinceLast({
  books: {
    lines: [line],
  },
  why: { sinceLast },
  formats,
}: WhyProps): ReactNode {
  if (!sinceLast) return null;
  const { period, line: last, change } = sinceLast;
  const rate = ({ plannedShare, standAloneCost }: typeof line): string => formats.percent(plannedShare, standAloneCost);
  const realised = ({ share, plannedShare }: typeof line): string => formats.percent(share, plannedShare);
  return (
    <Card title={`Since ${formats.period(period)}`}>
      <Facts
        facts={[
          ["Your share then", formats.money(last.share)],
          change !== null && [
            `Your stand-alone cost went from ${formats.money(last.standAloneCost)} to ${formats.money(line.standAloneCost)}`,
            signedMoney(change.volume, formats),
          ],
          change !== null && [
            `Your planned saving went from ${rate(last)} to ${rate(line)}`,
            signedMoney(change.rate, formats),
          ],
          change !== null && [
            `The part of it realised went from ${realised(last)} to ${realised(line)}`,
            signedMoney(change.realisation, formats),
          ],
          ["Your share now", formats.money(line.share)],
        ]}
      />
    </Card>
  );
}

export function WhyThisShare(props: WhyProps): ReactNode {
  const { books, why, formats } = props;
  const [line] = books.lines;
  return (
    <section aria-labelledby="why" className="space-y-3">
      <h2 id="why" className="text-lg font-semibold text-slate-900">
        Why this share
      </h2>
      <div className="grid gap-6 md:grid-cols-2">
        {why.sources && (
          <Card title="Where it comes from" description="Your share, split as the savings on your own freight are.">
            <SavingsSources amounts={why.sources} formats={formats} />
            <Link
              href={`${planPath(books.period.id)}?${new URLSearchParams({ carrier: line.code })}`}
              prefetch={false}
              className="link"
            >
              See it on the map
            </Link>
          </Card>
        )}
        <Standing {...props} />
        <SinceLast {...props} />
        {why.otherRules.length > 0 && (
          <Card title="Under the other rules" description="What your share of the same savings would be." flush>
            <DataTable
              label="Under the other rules"
              rows={why.otherRules}
              rowKey={({ rule }) => rule}
              columns={[
                {
                  header: "Rule",
                  cell: ({ rule, isStable }) => (
                    <>
                      {RULE_NAMES[rule]}{" "}
                      <span className="text-xs text-slate-600">
                        {rule === books.rule ? "in use" : !isStable && "a group might leave"}
                      </span>
                    </>
                  ),
                },
                { header: "Your share", kind: "figure", cell: ({ share }) => formats.money(share) },
                {
                  header: "Difference",
                  kind: "figure",
                  cell: ({ rule, share }) => (rule === books.rule ? "" : signedMoney(share - line.share, formats)),
                },
              ]}
            />
          </Card>
        )}
      </div>
    </section>
  );
}
