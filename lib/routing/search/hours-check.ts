import { type Calls, emptyCalls, Timetabler } from "../timetable";
import { legAt, type RoutingProblem } from "./problem";
import type { WorkingTour } from "./tour";

const REMEMBERED = 2 ** 16;
/** Making a label takes about as long as looking at so many stops. */
const STEPS_A_LABEL = 8;

/** Says whether a driver can run a tour. The search asks about the same tours again and again, so answers are kept. */
export class HoursCheck {
  private readonly timetabler: Timetabler;
  private readonly calls: Calls;
  /** For each answer: the tour's two hashes, the change to it, and 1 for no or 2 for yes. */
  private readonly answers: Int32Array;
  private here = 0;

  constructor(private readonly problem: RoutingProblem) {
    this.timetabler = new Timetabler(problem.hours);
    this.calls = emptyCalls(2 * problem.orders + 1);
    this.answers = new Int32Array(problem.hours ? 4 * REMEMBERED : 0);
  }

  get steps(): number {
    return this.timetabler.labels * STEPS_A_LABEL;
  }

  allows(tour: WorkingTour): boolean {
    return tour.size === 0 || this.allowsWith(tour, -1, -1, -1);
  }

  /** The same for the tour as `insert(order, first, second)` would leave it. */
  allowsWith(tour: WorkingTour, order: number, first: number, second: number): boolean {
    const { problem, answers } = this;
    if (!problem.hours) return true;
    const { mark, secondMark } = tour;
    const stops = (first << 16) + second;
    const mixed = Math.imul(mark ^ Math.imul(order, 0x85ebca6b) ^ Math.imul(stops, 0xc2b2ae35), 0x9e3779b1);
    const at = 4 * (mixed >>> 16);
    const question = 4 * order;
    const known = answers[at + 3] - question;
    if (answers[at] === mark && answers[at + 1] === secondMark && answers[at + 2] === stops) {
      if (known === 1 || known === 2) return known === 2;
    }
    const fits = this.work(tour, order, first, second);
    answers[at] = mark;
    answers[at + 1] = secondMark;
    answers[at + 2] = stops;
    answers[at + 3] = question + (fits ? 2 : 1);
    return fits;
  }

  private work(tour: WorkingTour, order: number, first: number, second: number): boolean {
    const truck = this.problem.departures[tour.departure];
    this.calls.count = 0;
    this.here = truck.place;
    for (let stop = 0; stop <= tour.size; stop++) {
      if (stop > 0) this.visit(tour.node(stop));
      if (stop === first) this.visit(2 * order);
      if (stop === second) this.visit(2 * order + 1);
    }
    this.call(truck.place, truck.from, truck.until, 0);
    return this.timetabler.fits(this.calls, truck.from);
  }

  private visit(node: number): void {
    const { place, opens, closes, work } = this.problem;
    this.call(place[node], opens[node], closes[node], work[node]);
  }

  private call(place: number, opens: number, closes: number, work: number): void {
    const { calls, problem } = this;
    const at = calls.count++;
    calls.drive[at] = problem.legs[legAt(problem, this.here, place) + 1];
    calls.opens[at] = opens;
    calls.closes[at] = closes;
    calls.work[at] = work;
    this.here = place;
  }
}
