import type { Routed, RouteTask } from "@/lib/network/exchange/route-groups";

/** How the routes through exchange points were found. Amounts are the whole alliance's, in whole minor units. */
export interface RoutingReport {
  /** `exact` where every cost that was worked out is proven the cheapest. */
  method: "exact" | "heuristic";
  /** No routes cost less. It equals the alliance's cost where that is proven the cheapest. */
  lowerBound: number;
  /** With every lane direct. */
  directCost: number;
  standAloneExact: boolean;
  groupsPriced: number;
  /** Those of them whose cost is proven the cheapest. */
  groupsExact: number;
}

export interface RouteUnit extends RouteTask {
  kind: "route";
}

export interface RouteResult {
  kind: "route";
  routed: Routed[];
}
