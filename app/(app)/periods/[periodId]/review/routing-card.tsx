import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/stats";
import type { ReviewProps } from "./parts";

/** How freight was routed through exchange points, and how much cheaper it could be at most. */
export function RoutingCard({ review: { allocation }, formats }: ReviewProps): ReactNode {
  const { routing, allianceCost } = allocation;
  if (!routing) return null;
  const gap = allianceCost - routing.lowerBound;
  const description =
    routing.method === "exact"
      ? "The routes were solved exactly: every cost is proven the cheapest."
      : `The routes were searched for, which never costs more than going direct. ${formats.number(routing.groupsExact)} of the ${formats.number(routing.groupsPriced)} groups priced have a cost that is proven the cheapest.`;
  return (
    <Card title="Routes through exchange points" description={description}>
      <Facts
        facts={[
          ["The alliance's cost with every lane direct", formats.money(routing.directCost)],
          ["With the routes found", formats.money(allianceCost)],
          ["No routes can cost less than", formats.money(routing.lowerBound)],
          ["Gap", gap === 0 ? "None" : `${formats.money(gap)} (${formats.number((100 * gap) / allianceCost, 2)}%)`],
        ]}
      />
    </Card>
  );
}
