import { minuteOf, spanOf } from "./clock";
import { HOURS_RULES, type HoursRules } from "./hours";
import { type Haulage, priceHaulage, totalHaulage } from "./pricing";
import { Roads } from "./roads";
import { orderName, type Round, roundsOf } from "./rounds";
import type { Order, OrderBook, PlannedTour, TourPlan, RoutingTerms } from "./types";

// Reads a plan as an inspector would: step by step, from its printed times. It takes from the rest of the router only
// what defines the task (rounds, roads, the table of hours and prices), and nothing that searches or makes timetables.

interface Timed {
  driving: boolean;
  start: number;
  end: number;
}

export interface CheckedTour {
  fleet: number;
  metres: number;
  delivered: string[];
  faults: string[];
}

export interface CheckedHaulage {
  haulage: Haulage;
  /** Empty if the plan is sound. */
  faults: string[];
}

function hoursFaults(steps: readonly Timed[], rules: HoursRules): string[] {
  const faults = new Set<string>();
  const driven = { sinceBreak: 0, sinceRest: 0, inAll: 0 };
  let [shiftBegan, freeFrom, droveUntil] = [steps[0].start, steps[0].start, steps[0].start];
  let partTaken = 0;
  for (const { driving, start, end } of steps) {
    const idle = start - freeFrom;
    if (idle >= rules.rest) [driven.sinceRest, shiftBegan] = [0, start];
    const pause = rules.workIsPause ? start - droveUntil : idle;
    if (pause >= rules.pause - partTaken) [driven.sinceBreak, partTaken] = [0, 0];
    else if (rules.firstPart !== null && pause >= rules.firstPart) partTaken = rules.firstPart;
    if (driving) {
      driven.sinceBreak += end - start;
      driven.sinceRest += end - start;
      driven.inAll += end - start;
      droveUntil = end;
    }
    freeFrom = end;
    if (driven.sinceBreak > rules.stint) faults.add("drives too long without a break");
    if (driven.sinceRest > rules.dailyDriving) faults.add("drives too long without a rest");
    if (driven.inAll > rules.tourDriving) faults.add("drives more than one tour may");
    if (end - shiftBegan > rules.shift && (driving || !rules.workPastShift)) faults.add("has too long a shift");
  }
  return [...faults];
}

/** Checks the tours of one round. */
export class RoundInspector {
  private readonly orders: Map<string, Order>;

  constructor(
    private readonly book: RoutingTerms,
    private readonly roads: Roads,
    private readonly round: Round,
  ) {
    this.orders = new Map(round.orders.map((order) => [orderName(order), order]));
  }

  tour(tour: PlannedTour): CheckedTour {
    const checked: CheckedTour = { fleet: tour.fleet, metres: 0, delivered: [], faults: [] };
    const { faults } = checked;
    const fleet = this.round.fleets[tour.fleet];
    if (fleet?.carrier !== tour.carrier || fleet.depot !== tour.depot) faults.push("has no such truck");
    else if (tour.steps.length === 0) faults.push("has no steps");
    else {
      const times = tour.steps.map(({ kind, start, end }) => {
        return { driving: kind === "drive", start: minuteOf(start), end: minuteOf(end) };
      });
      const inOrder = times.every(({ start, end }, at) => start <= end && (at === 0 || times[at - 1].end <= start));
      if (!inOrder) faults.push("has steps that overlap");
      const [left, back] = [times[0].start, times[times.length - 1].end];
      const available = fleet.outings.some(([from, until]) => from <= left && back <= until);
      if (!available) faults.push("is out when its truck is not available");
      this.follow(tour, times, checked);
      const rules = HOURS_RULES[this.book.hours];
      if (rules) faults.push(...hoursFaults(times, rules));
    }
    const name = `The tour of ${tour.carrier} from ${tour.depot} at ${tour.steps[0]?.start ?? tour.round}`;
    return { ...checked, faults: faults.map((fault) => `${name} ${fault}.`) };
  }

  /** Checks that the tours are those of these carriers alone. Whatever they leave of their orders is outsourced. */
  group(carriers: ReadonlySet<string>, tours: readonly CheckedTour[]): CheckedHaulage & { outsourced: string[] } {
    const { round } = this;
    const faults = tours.flatMap((tour) => tour.faults);
    const waiting = new Map([...this.orders].filter(([, { carrier }]) => carriers.has(carrier)));
    for (const name of tours.flatMap(({ delivered }) => delivered)) {
      if (!waiting.delete(name)) faults.push(`${name} is carried twice, or by a group that it does not belong to.`);
    }
    round.fleets.forEach(({ carrier, depot, trucks }, at) => {
      if (tours.filter(({ fleet }) => fleet === at).length <= (carriers.has(carrier) ? trucks : 0)) return;
      faults.push(`The round of ${round.day} uses more trucks of ${carrier} at ${depot} than the group has.`);
    });
    return { haulage: this.haulage(tours, [...waiting.values()]), faults, outsourced: [...waiting.keys()] };
  }

  /** What one carrier pays for in a group's plan: its trucks' tours, and outsourcing its own orders. */
  partOf(carrier: string, tours: readonly CheckedTour[], outsourced: ReadonlySet<string>): Haulage {
    const { fleets, orders } = this.round;
    return this.haulage(
      tours.filter(({ fleet }) => fleets[fleet]?.carrier === carrier),
      orders.filter((order) => order.carrier === carrier && outsourced.has(orderName(order))),
    );
  }

  private haulage(tours: readonly CheckedTour[], outsourced: readonly Order[]): Haulage {
    const haulage = { tours: tours.length, metres: 0, outsourced: outsourced.length, outsourcedMetres: 0 };
    for (const { metres } of tours) haulage.metres += metres;
    for (const { origin, destination } of outsourced)
      haulage.outsourcedMetres += this.roads.metres(origin, destination);
    return haulage;
  }

  private follow(tour: PlannedTour, times: readonly Timed[], checked: CheckedTour): void {
    const { faults } = checked;
    const { capacity, maxWeight } = this.round.fleets[tour.fleet];
    const aboard = new Set<Order>();
    const load = (size: "pallets" | "weight"): number => [...aboard].reduce((sum, on) => sum + (on[size] ?? 0), 0);
    let [here, driven] = [tour.depot, 0];
    const reach = (place: string): void => {
      if (driven < this.roads.minutes(here, place)) faults.push(`reaches ${place} too quickly`);
      checked.metres += this.roads.metres(here, place);
      [here, driven] = [place, 0];
    };

    tour.steps.forEach((step, at) => {
      const { start, end } = times[at];
      if (step.kind === "drive") return void (driven += end - start);
      const { kind, order: name } = step;
      const order = this.orders.get(name);
      if (!order) return void faults.push(`stops for ${name}, which is no order of its round`);
      reach(kind === "pickup" ? order.origin : order.destination);
      const [from, until] = spanOf(order[`${kind}From`], order[`${kind}Until`]);
      if (!(from <= start && start <= until)) faults.push(`misses the ${kind} window of ${name}`);
      if (end - start < order[`${kind}Minutes`]) faults.push(`cuts the ${kind} of ${name} short`);
      if (order.ownOnly && order.carrier !== tour.carrier) faults.push(`carries ${name}, which its owner keeps`);
      if (kind === "pickup" && !aboard.has(order)) aboard.add(order);
      else if (kind === "delivery" && aboard.delete(order)) checked.delivered.push(name);
      else faults.push(`handles ${name} out of turn`);
      // Loads have two decimals, so this margin forgives only the noise of adding them.
      if (load("pallets") > capacity + 0.001) faults.push("has too many pallets on board");
      if (load("weight") > (maxWeight ?? Infinity) + 0.001) faults.push("is too heavy");
    });
    reach(tour.depot);
    for (const order of aboard) faults.push(`never delivers ${orderName(order)}`);
  }
}

/** Checks the plan of some carriers, or of all, against the book, and prices it afresh in whole minor units. */
export function checkTourPlan(
  book: OrderBook,
  plan: TourPlan,
  carriers: readonly string[] = [...book.orders, ...book.fleets].map(({ carrier }) => carrier),
): { cost: number; faults: string[] } {
  const [roads, rounds, group] = [new Roads(book), roundsOf(book), new Set(carriers)];
  const checked = rounds.map((round) => {
    const inspector = new RoundInspector(book, roads, round);
    const tours = plan.tours.filter((tour) => tour.round === round.day).map((tour) => inspector.tour(tour));
    return inspector.group(group, tours);
  });
  const haulage = totalHaulage(checked.map((round) => round.haulage));
  const [cost, faults] = [priceHaulage(haulage, book), checked.flatMap((round) => round.faults)];
  if (haulage.tours < plan.tours.length) faults.push("A tour belongs to no round.");
  const [left, listed] = [checked.flatMap((round) => round.outsourced), plan.outsourced.map(({ order }) => order)];
  if (JSON.stringify(left.sort()) !== JSON.stringify(listed.sort())) {
    faults.push("The orders listed as outsourced are not those that the tours leave.");
  }
  if (cost !== plan.cost) faults.push(`The plan costs ${cost} minor units, not ${plan.cost}.`);
  return { cost, faults };
}
