import { annealTours, STEPS_A_TURN } from "./anneal";
import type { TourPool } from "./pool";
import type { TourSearch } from "./search";
import { TUNING } from "./tuning";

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
function shrinkFleet(search: TourSearch, steps: number): void {
  const { plan, ruiner, recreator, random } = search;
  const absences = new Float64Array(plan.problem.orders).fill(1);
  const end = plan.steps + steps;
  const temperature = TUNING.drift * plan.meanLeg();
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
    const dearest = plan.tourCosts - temperature * Math.log(1 - random.next());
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
    if (accepted && (allowed > 0 || left.length < waiting.length || plan.tourCosts <= dearest)) {
      plan.commit();
      waiting = left;
    } else {
      plan.rollBack();
    }
    for (const order of waiting) absences[order]++;
  }
}

/** Spends `steps` first on running fewer tours, and then on shortening them. */
export function saveTours(search: TourSearch, steps: number, heat: number, pool: TourPool | null): void {
  const { plan } = search;
  const { orders } = plan.problem;
  const [start, end] = [search.best, plan.steps + steps];
  const affordable = Math.floor(steps / (TUNING.attemptSteps * orders * orders * orders));
  for (let left = Math.max(1, Math.min(TUNING.mostAttempts, affordable)); left > 0; left--) {
    const { best, bestCost } = search;
    const own = (end - plan.steps) / left;
    const ownEnd = plan.steps + own;
    search.bestCost = Infinity;
    search.startFrom(start);
    annealTours(search, own * TUNING.warmUp, heat, null);
    plan.load(search.best);
    shrinkFleet(search, own * TUNING.shrinking);
    plan.load(search.best);
    annealTours(search, ownEnd - plan.steps, heat * TUNING.tightHeat, pool);
    if (bestCost < search.bestCost) [search.best, search.bestCost] = [best, bestCost];
  }
}
