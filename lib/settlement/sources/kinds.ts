export const SOURCE_KINDS = ["lanes", "table"] as const;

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
}

export const SOURCE_TRAITS: Record<SourceKind, SourceTraits> = {
  lanes: {
    option: "The lanes in the reports",
    phrase: "the lanes",
    lanesOptional: null,
    isUploaded: false,
    hasTimeLimit: true,
    poolsLanes: true,
  },
  table: {
    option: "A table from a routing study",
    phrase: "a table",
    lanesOptional: "this period's costs come from a routing study",
    isUploaded: true,
    hasTimeLimit: false,
    poolsLanes: false,
  },
};
