import type { GroupJob } from "@/lib/routing/plan-groups";
import type { RoundLength } from "@/lib/routing/types";

// Effort is counted in steps, of which a core takes some 100 million a second. It follows from a round's own orders, so
// a change to one round moves the tours of no other. Changing a number here or in the router's tuning changes results.

/** Every group is searched for this many times, with seeds and pools of their own. */
export const TRIALS = 2;

/**
 * Why a group is planned: as a member `alone`, as the whole `alliance` (which comes up twice), as one of the groups
 * `between`, as `everyone` when no other group is wanted, or to `merge` what the trials found.
 */
export type Purpose = "alone" | "alliance" | "between" | "everyone" | "merge";

/** The most steps for one trial of one round. A month has many rounds of a day, and their luck evens out. */
const ROUND_STEPS: Record<RoundLength, number> = { day: 1.6e9, week: 4e9, all: 6e9 };

/** `care` scales what a group gets where steps are plenty, and `share` is its purpose's part of the round's. */
const PURPOSES: Record<Purpose, { care: number; share: number; heat: number }> = {
  alone: { care: 1, share: 0.25, heat: 1 },
  alliance: { care: 0.5, share: 0.2, heat: 1 },
  between: { care: 0.5, share: 0.35, heat: 1 },
  everyone: { care: 1, share: 0.5, heat: 1 },
  merge: { care: 0, share: 0, heat: 1 },
};

/** Small groups are solved long before they have had the steps of a large one. */
function plentyFor(orders: number): number {
  return 2e5 + orders * Math.min(orders, 100) * Math.min(2000 * orders, 30_000);
}

/** `groups` is about how many the alliance will have priced in the end. */
export function effortOf(
  purpose: Purpose,
  orders: { group: number; round: number },
  groups: number,
  length: RoundLength,
): Pick<GroupJob, "effort" | "spares"> {
  const { care, share, heat } = PURPOSES[purpose];
  const rivals = purpose === "between" ? groups / 2 : 1;
  const affordable = (ROUND_STEPS[length] * share * orders.group) / (orders.round * rivals);
  const steps = Math.round(Math.min(care * plentyFor(orders.group), affordable));
  const pick = { passes: 4, tours: 200 + 4 * orders.group, nodes: 40 };
  const picks = purpose === "merge" || steps >= 1e3 * orders.group * orders.group;
  return {
    effort: { steps, coolings: 1, heat, pick: picks ? pick : null },
    spares: purpose === "merge" ? 0 : 2 * orders.group,
  };
}
