import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { RULE_NAMES } from "@/lib/game/rules";
import { count, listOf } from "@/lib/text/format";
import { namesOf, type ReviewProps } from "./parts";

function EmptyCore({ review, formats }: ReviewProps): ReactNode {
  const { epsilon, largestStable } = review.allocation.core;
  return (
    <>
      <p>
        No rule can mend this: the groups&apos; claims add up to more than the alliance saves.
        {epsilon !== null && ` Any split leaves some group at least ${formats.money(epsilon)} short.`}
      </p>
      {largestStable && (
        <p>
          {largestStable.exact
            ? "The largest alliance that has a stable split"
            : "The largest alliance with a stable split that was found (a larger one may exist)"}{" "}
          is <strong>{listOf(namesOf(review, largestStable.members), Infinity)}</strong>:{" "}
          {count(largestStable.members.length, "member")}, saving {formats.money(largestStable.savings)}.
        </p>
      )}
    </>
  );
}

/** Whether anyone would be better off outside the alliance, in plain words. */
export function Verdict({ review, formats }: ReviewProps): ReactNode {
  const { splits, core, everyCoalitionPriced } = review.allocation;
  const { stability } = splits[0];
  if (stability.status === "stable") {
    return (
      <Notice tone="good" title="The planned split is stable">
        No member and no group of members would save more by leaving.{" "}
        {!review.allocation.costsExact &&
          "This holds for the routes that were found; a group might find cheaper ones. "}
        {everyCoalitionPriced
          ? "Every possible group was checked."
          : "This is proven for every possible group, though only some had to be priced."}
      </Notice>
    );
  }
  if (stability.status === "unproven") {
    const bound = stability.shortfallBound;
    return (
      <Notice tone="warning" title="Stability is not proven">
        <p>
          No group was found that would save more by leaving, but that is not proven for every group.{" "}
          {bound !== null &&
            `What is proven: no group could gain more than ${formats.money(Math.ceil(bound))}, which is ${formats.number((100 * bound) / review.allocation.totalSavings, 3)}% of the savings. `}
          {review.allocation.groups &&
            `The verdict covers the ${count(review.allocation.groups.length, "group")} whose orders were routed, with the tours that were found. `}
          {!review.allocation.routing &&
            !review.allocation.groups &&
            "A longer time limit or more workers may finish the proof."}
        </p>
      </Notice>
    );
  }
  const stableRules = splits
    .filter((split) => split.stability.status === "stable")
    .map((split) => RULE_NAMES[split.rule]);
  return (
    <Notice tone="bad" title="The planned split is not stable">
      <p>
        <strong>{listOf(namesOf(review, stability.blockingCoalition), Infinity)}</strong> would save{" "}
        {formats.money(Math.max(1, stability.maxShortfall))} more by leaving
        {stability.blockingCoalition.length > 1 ? " together" : ""}.
      </p>
      {core.empty && <EmptyCore review={review} formats={formats} />}
      <p>
        Other groups may stand to gain as well. {review.books.status === "draft" && "You can still publish this split."}
      </p>
      {stableRules.length > 0 && <p>Stable for this period: {listOf(stableRules)}.</p>}
    </Notice>
  );
}
