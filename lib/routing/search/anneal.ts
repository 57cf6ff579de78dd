import type { TourPool } from "./pool";
import type { TourSearch } from "./search";
import { TUNING } from "./tuning";

/** One turn takes about as long as looking at so many stops, besides those that it does look at. */
export const STEPS_A_TURN = 100;

/** In mean legs, once `done` of the steps are taken. It avoids `**`, whose last bit differs between versions of Node. */
function temperatureAt(done: number, heat: number): number {
  const { hot, mild, cold, mildAfter } = TUNING;
  const between = (from: number, to: number, part: number): number => from * Math.exp(Math.log(to / from) * part);
  if (done < mildAfter) return between(hot * heat, mild * Math.sqrt(heat), done / mildAfter);
  return between(mild * Math.sqrt(heat), cold, (done - mildAfter) / (1 - mildAfter));
}

/** Puts `removed` back, and returns what those left over cost to outsource. Infinity as soon as `allowed` is passed. */
function rebuild({ plan, recreator, random }: TourSearch, removed: number[], allowed: number): number {
  const { outsourcing } = plan.problem;
  // One order alone seldom pays for a tour that several would, so some turns open a tour or outsource nothing by choice.
  const opening = random.next() < TUNING.openRate;
  const bold = random.next() < TUNING.boldRate;
  let outsourced = 0;
  recreator.queue(removed);
  for (let at = 0; at < removed.length; at++) {
    const order = removed[at];
    const room = allowed - plan.tourCosts - outsourced;
    if (room < 0) return Infinity;
    if (at === 0 && opening && room > plan.problem.tourCost && recreator.open(order)) continue;
    if (!recreator.place(order, bold ? room : Math.min(room, outsourcing[order]), Infinity)) {
      outsourced += outsourcing[order];
    }
  }
  return outsourced;
}

/**
 * Ruins and recreates the plan for `steps`, keeping worse plans less and less often. `heat` scales the temperature at
 * the start. Tours of plans that come close to the best go into the pool.
 */
export function annealTours(search: TourSearch, steps: number, heat: number, pool: TourPool | null): void {
  const { plan, ruiner, random } = search;
  const { orders, outsourcing, departures } = plan.problem;
  const meanLeg = plan.meanLeg();
  const begun = plan.steps;
  let cost = plan.cost();
  while (plan.steps - begun < steps) {
    plan.looked += STEPS_A_TURN;
    const temperature = meanLeg * temperatureAt((plan.steps - begun) / steps, heat);
    const threshold = cost - temperature * Math.log(1 - random.next());
    let untouched = cost - plan.tourCosts;
    const centre = random.below(2 * orders);
    const removed = plan.carried < orders ? ruiner.strays(centre) : [];
    for (const order of removed) untouched -= outsourcing[order];
    ruiner.ruin(centre, removed);

    const outsourced = untouched + rebuild(search, removed, threshold - untouched);
    if (outsourced < Infinity && departures.length > 1) {
      for (const slot of plan.changed) if (plan.differs(slot)) plan.rehome(slot, random.below(departures.length));
    }
    const next = plan.tourCosts + outsourced;
    if (next > threshold) {
      plan.rollBack();
      continue;
    }
    cost = next;
    if (pool) for (const slot of plan.changed) if (plan.differs(slot)) pool.addTour(plan.tours[slot], cost);
    plan.commit();
    search.note(cost);
  }
}
