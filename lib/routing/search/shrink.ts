import type { TourSearch } from "./search";
import { TUNING } from "./tuning";

/** As in annealing. */
const STEPS_A_TURN = 100;

/** The slot of the tour with the fewest stops, or of one nearly so. */
function smallTour({ plan, random }: TourSearch): number {
  let [best, least] = [-1, Infinity];
  for (let slot = 0; slot < plan.slotsUsed; slot++) {
    const size = plan.tours[slot].size * (1 + random.next() / 2);
    if (size > 0 && size < least) [best, least] = [slot, size];
  }
  return best;
}

/**
 * Tries for `steps` to carry the same orders on ever fewer tours. It dissolves a tour, and then ruins and recreates
 * until its orders have all found room. An order weighs more for each turn that it is left over, so the awkward ones
 * get on first and push out others that are easier to place.
 */
export function shrinkFleet(search: TourSearch, steps: number): void {
  const { plan, ruiner, recreator, random } = search;
  const absences = new Float64Array(plan.problem.orders).fill(1);
  const end = plan.steps + steps;
  let waiting: number[] = [];
  let mostTours = plan.tourCount;
  while (plan.steps < end) {
    if (waiting.length === 0) {
      search.note();
      if (plan.tourCount <= 1) return;
      plan.dissolve(smallTour(search), waiting);
      plan.commit();
      mostTours = plan.tourCount;
    }
    plan.looked += STEPS_A_TURN;
    let allowed = 0;
    for (const order of waiting) allowed += absences[order];
    const aimed = random.next() < TUNING.aimRate;
    const centre = 2 * (aimed ? waiting[random.below(waiting.length)] : random.below(absences.length));
    const removed = waiting.slice();
    ruiner.ruin(centre + random.below(2), removed);
    recreator.queue(removed);

    const left: number[] = [];
    let accepted = true;
    for (let at = 0; at < removed.length && accepted; at++) {
      if (recreator.place(removed[at], Infinity, mostTours)) continue;
      left.push(removed[at]);
      allowed -= absences[removed[at]];
      accepted = allowed >= 0 || left.length < waiting.length;
    }
    if (accepted) {
      plan.commit();
      waiting = left;
    } else {
      plan.rollBack();
    }
    for (const order of waiting) absences[order]++;
  }
}
