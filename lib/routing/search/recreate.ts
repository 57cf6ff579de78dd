import type { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { Inserter } from "./insertion";
import { legAt, mayCarry, type RoutingProblem } from "./problem";
import { WorkingTour } from "./tour";
import type { WorkingPlan } from "./working-plan";

/** Placing an order takes about as long as looking at so many stops, besides those that it does look at. */
const STEPS_AN_ORDER = 30;

interface Solo {
  departure: number;
  metres: number;
}

/** The ways to run an order on a tour of its own, shortest first. */
function solosOf(plan: WorkingPlan, order: number, tour: WorkingTour): Solo[] {
  const { problem } = plan;
  tour.assign([order, order]);
  const solos = problem.departures.flatMap((truck, departure) => {
    tour.departure = departure;
    const fits = mayCarry(problem, truck, order) && tour.refresh(problem) && plan.hours.allows(tour);
    return fits ? [{ departure, metres: tour.metres }] : [];
  });
  return solos.sort((a, b) => a.metres - b.metres);
}

/** Keys by which orders may be queued, lowest first. One that stands twice is drawn twice as often; null shuffles. */
function queueKeys(problem: RoutingProblem, solos: readonly Solo[][]): (Float64Array | null)[] {
  const { opens, closes, pallets, legs, place } = problem;
  const keyed = (key: (order: number) => number): Float64Array => Float64Array.from(range(problem.orders), key);
  const large = keyed((order) => -pallets[order]);
  const far = keyed((order) => -(solos[order][0]?.metres ?? 0));
  const long = keyed((order) => -legs[legAt(problem, place[2 * order], place[2 * order + 1])]);
  const tight = keyed((order) => closes[2 * order] - opens[2 * order] + closes[2 * order + 1] - opens[2 * order + 1]);
  const near = far.map((key) => -key);
  const early = keyed((order) => opens[2 * order]);
  const late = keyed((order) => -closes[2 * order + 1]);
  return [null, null, null, null, large, large, far, far, long, near, tight, tight, early, late];
}

/** Puts orders back one by one, each where it costs least. */
export class Recreator {
  private readonly inserter: Inserter;
  private readonly solos: Solo[][];
  private readonly keys: (Float64Array | null)[];

  constructor(
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    const tour = new WorkingTour();
    this.inserter = new Inserter(plan, random);
    this.solos = range(plan.problem.orders).map((order) => solosOf(plan, order, tour));
    this.keys = queueKeys(plan.problem, this.solos);
  }

  /** Sorts the orders by a key drawn at random. */
  queue(orders: number[]): void {
    const { random } = this;
    const keys = this.keys[random.below(this.keys.length)];
    for (let next = 1; next < orders.length; next++) {
      const order = orders[next];
      let at = next;
      if (keys) for (; at > 0 && keys[orders[at - 1]] > keys[order]; at--) orders[at] = orders[at - 1];
      else orders[next] = orders[(at = random.below(next + 1))];
      orders[at] = order;
    }
  }

  /** Places the order if that costs less than `limit`: on a tour, or on a new one while there are under `mostTours`. */
  place(order: number, limit: number, mostTours: number): boolean {
    const { plan, inserter } = this;
    plan.looked += STEPS_AN_ORDER;
    const solo = plan.tourCount < mostTours ? this.freeSolo(order) : null;
    const alone = solo ? solo.metres + plan.problem.tourCost : Infinity;
    if (inserter.find(order, Math.min(limit, alone)))
      plan.insert(order, inserter.slot, inserter.first, inserter.second);
    else if (solo && alone < limit) plan.open(order, solo.departure);
    else return false;
    return true;
  }

  /** Starts a new tour with the order, whatever that costs, and now and then not from the nearest depot. */
  open(order: number): boolean {
    const solos = this.solos[order];
    const draw = this.random.next();
    const solo = this.freeSolo(order, Math.floor(draw * draw * solos.length));
    if (solo) this.plan.open(order, solo.departure);
    return solo !== null;
  }

  private freeSolo(order: number, from = 0): Solo | null {
    const { freeTrucks, problem } = this.plan;
    const solos = this.solos[order];
    for (let at = from; at < solos.length; at++) {
      if (freeTrucks[problem.departures[solos[at].departure].fleet] > 0) return solos[at];
    }
    return null;
  }
}
