import type { GroupJob } from "@/lib/routing/plan-groups";
import type { RoundLength } from "@/lib/routing/types";

// Effort is counted in steps, of which a core takes some 100 million a second. It follows from a round's own orders, so
// a change to one round moves the tours of no other. Changing a number here or in the router's tuning changes results.

/** Every group is searched for this many times, with seeds and pools of their own. */
export const TRIALS = 2;

/**
 * Why a group is planned: as a member `alone`, for a first `sketch` of the alliance that other groups can start from, as
 * one of the groups `between`, as the whole `alliance`, or to `merge` what the trials found.
 */
export type Purpose = "alone" | "sketch" | "between" | "alliance" | "merge";

/** The most steps for one trial of one round. A month has many rounds of a day, and their luck evens out. */
const ROUND_STEPS: Record<RoundLength, number> = { day: 1.2e9, week: 4e9, all: 6e9 };

/** `care` scales what a group gets where steps are plenty, and `share` is its purpose's part of the round's. */
const PURPOSES: Record<Purpose, { care: number; share: number }> = {
  alone: { care: 1, share: 0.22 },
  sketch: { care: 0.05, share: 0.06 },
  between: { care: 0.35, share: 0.4 },
  alliance: { care: 1, share: 0.32 },
  merge: { care: 0, share: 0 },
};

/** With fewer steps for each order than this, a search cannot afford to forget its start, and begins cooler. */
const STEPS_TO_FORGET = 3e5;
const LEAST_HEAT = 0.2;

/** In larger groups HiGHS seldom beats the search, and its programs are slow. They pick only once, and briefly. */
const MOST_ORDERS_PICKED_WELL = 40;
/** Above this, that one pick would take longer than the group's search. The group keeps its best trial, or its parts. */
const MOST_ORDERS_PICKED = 150;

/** Small groups are solved long before they have had the steps of a large one. */
function plentyFor(orders: number): number {
  const perPair = orders <= MOST_ORDERS_PICKED_WELL ? Math.min(2000 * orders, 30_000) : 62_000;
  return 2e5 + orders * Math.min(orders, 100) * perPair;
}

/** `groups` is about how many lie between the members alone and the alliance. */
export function effortOf(
  purpose: Purpose,
  orders: { group: number; round: number },
  groups: number,
  length: RoundLength,
): Pick<GroupJob, "effort" | "spares"> {
  const { care, share } = PURPOSES[purpose];
  const rivals = purpose === "between" ? Math.max(1, groups / 2) : 1;
  const affordable = (ROUND_STEPS[length] * share * orders.group) / (orders.round * rivals);
  const small = orders.group <= MOST_ORDERS_PICKED_WELL;
  const steps = Math.round(Math.min(care * plentyFor(orders.group), affordable));
  const heat = small ? 1 : Math.max(LEAST_HEAT, Math.min(1, Math.sqrt(steps / orders.group / STEPS_TO_FORGET)));
  const pick = { passes: small ? 6 : 2, tours: 200 + 3 * orders.group, nodes: small ? 60 : 8 };
  const picksOnce = purpose === "merge" && (orders.group <= MOST_ORDERS_PICKED || orders.group === orders.round);
  return {
    effort: { steps, heat, pick: small || picksOnce ? pick : null },
    spares: purpose === "merge" ? 0 : 2 * orders.group,
  };
}
