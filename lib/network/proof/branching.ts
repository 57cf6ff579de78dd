import type { LinkModel } from "../link-model";
import { perMetre } from "../tariff";
import { countTrucks } from "../timing/count-trucks";

/** How much a split on this member promises, given how far the relaxation has it in. */
export type BranchScore = (member: number, presence: number) => number;

/** A presence this close to 0 or 1 counts as decided. */
export const WHOLE = 1e-6;

/** What each member saves the whole alliance in loaded km, at the tariff. */
function pooledSavings(model: LinkModel): number[] {
  const saved = model.members.map(() => 0);
  for (const { loads, metres } of model.links) {
    const together = countTrucks(model, loads);
    loads.forEach((load, user) => {
      const apart = countTrucks(model, [load]) + countTrucks(model, loads.toSpliced(user, 1));
      saved[load.member] += (apart - together) * metres * perMetre(model.rates.loaded);
    });
  }
  return saved;
}

/**
 * Prefers a member who adds much, and whom the relaxation has half in. Where days matter, less is pooled, and the side
 * that has the member in is by far the slower to close. Its bound falls by the pooling that the member then lacks
 * partners for, so the choice is a member who pools much and is a third in.
 */
export function branchScore(model: LinkModel, lastContributions: readonly number[]): BranchScore {
  if (!model.timing)
    return (member, presence) => (presence * (1 - presence) + WHOLE) * (1 + lastContributions[member] ** 2);
  const weights = pooledSavings(model).map(
    (saved, member) => 1 + (saved + Math.abs(lastContributions[member]) / 20) ** 2,
  );
  return (member, presence) => (presence * (1 - presence) ** 2 + WHOLE) * weights[member];
}
