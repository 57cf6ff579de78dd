export const SOURCE_KINDS = ["lanes", "table", "orders"] as const;

export type SourceKind = (typeof SOURCE_KINDS)[number];

/** What pages need to know of a cost source. */
export interface SourceTraits {
  /** As a choice under "Costs come from". */
  option: string;
  /** As in "on costs from ...". */
  phrase: string;
  /** Why a report's lanes are optional, or null where they make the costs. */
  lanesOptional: string | null;
  /** Whether the admin uploads the coalition costs. */
  isUploaded: boolean;
  /** Whether a large alliance searches for a proof, for as long as the admin allows. */
  hasTimeLimit: boolean;
  /** Whether the longest wait of the terms applies. */
  poolsLanes: boolean;
  /** Whether reports hold orders in place of lanes. Contracts then foretell nothing: no plan and no estimate. */
  routesOrders: boolean;
}

export const SOURCE_TRAITS: Record<SourceKind, SourceTraits> = {
  lanes: {
    option: "The lanes in the reports",
    phrase: "the lanes",
    lanesOptional: null,
    isUploaded: false,
    hasTimeLimit: true,
    poolsLanes: true,
    routesOrders: false,
  },
  table: {
    option: "A table from a routing study",
    phrase: "a table",
    lanesOptional: "this period's costs come from a routing study",
    isUploaded: true,
    hasTimeLimit: false,
    poolsLanes: false,
    routesOrders: false,
  },
  orders: {
    option: "The orders in the reports, routed into tours",
    phrase: "routing the orders",
    lanesOptional: "this period's costs come from its orders",
    isUploaded: false,
    hasTimeLimit: false,
    poolsLanes: false,
    routesOrders: true,
  },
};
