import { total } from "@/lib/game/vectors";
import type { Itinerary } from "../types";
import { HoursCheck } from "./hours-check";
import { legAt, type RoutingProblem } from "./problem";
import { WorkingTour } from "./tour";

/** Refreshing a stop takes about as long as looking at so many. */
const STEPS_A_REFRESH = 3;

/** The plan that the search changes. Changes are tried, and then all kept by `commit` or all undone by `rollBack`. */
export class WorkingPlan {
  /** Each tour has a slot. None from `slotsUsed` on has ever held one. */
  readonly tours: WorkingTour[];
  slotsUsed = 0;
  /** Each slot's `mark`, side by side. */
  readonly marks: Int32Array;
  /** By order: its tour's slot, or -1. */
  readonly slots: Int32Array;
  /** By fleet. */
  readonly freeTrucks: Int32Array;
  tourCount = 0;
  /** The orders on tours. */
  carried = 0;
  /** Of the tours alone. */
  tourCosts = 0;
  /** The slots changed since the last commit. */
  readonly changed: number[] = [];
  readonly hours: HoursCheck;
  /** Effort so far, in stops looked at, without that of `hours`. */
  looked = 0;
  private readonly originals: WorkingTour[];
  private readonly isChanged: Uint8Array;

  constructor(readonly problem: RoutingProblem) {
    const most = Math.min(problem.orders, total(problem.trucks));
    this.tours = Array.from({ length: most }, () => new WorkingTour());
    this.originals = Array.from({ length: most }, () => new WorkingTour());
    this.marks = new Int32Array(most);
    this.isChanged = new Uint8Array(most);
    this.slots = new Int32Array(problem.orders).fill(-1);
    this.freeTrucks = Int32Array.from(problem.trucks);
    this.hours = new HoursCheck(problem);
  }

  get steps(): number {
    return this.looked + this.hours.steps;
  }

  /** The orders on no tour. */
  unplaced(): number[] {
    const orders: number[] = [];
    this.slots.forEach((slot, order) => slot < 0 && orders.push(order));
    return orders;
  }

  cost(): number {
    return this.tourCosts + total(this.unplaced().map((order) => this.problem.outsourcing[order]));
  }

  /** The scale of temperatures. It is never 0, and without tours it is the cost of one. */
  meanLeg(): number {
    const { carried, tourCount, tourCosts } = this;
    const { tourCost } = this.problem;
    return 1 + (carried > 0 ? (tourCosts - tourCount * tourCost) / (2 * carried + tourCount) : tourCost);
  }

  itineraries(): Itinerary[] {
    this.looked += 4 * this.carried;
    const used = this.tours.slice(0, this.slotsUsed).filter(({ size }) => size > 0);
    return used.map((tour) => tour.itinerary(this.problem));
  }

  /** Replaces the plan. A tour that cannot be run is left out. */
  load(itineraries: readonly Itinerary[]): void {
    const { problem } = this;
    for (let slot = 0; slot < this.slotsUsed; slot++) this.dissolve(slot, []);
    this.commit();
    this.slotsUsed = 0;
    for (const { fleet, orders } of itineraries) {
      const slot = this.emptySlot();
      const tour = this.edit(slot);
      tour.assign(orders);
      const fits = (departure: number): boolean =>
        problem.departures[departure].fleet === fleet && this.fits(tour, departure);
      if (problem.departures.some((_, departure) => fits(departure)))
        for (const order of orders) this.slots[order] = slot;
      else tour.assign([]);
      this.finish(slot);
    }
    this.commit();
  }

  insert(order: number, slot: number, first: number, second: number): void {
    this.edit(slot).insert(order, first, second);
    this.slots[order] = slot;
    this.finish(slot);
  }

  open(order: number, departure: number): void {
    const slot = this.emptySlot();
    const tour = this.edit(slot);
    tour.departure = departure;
    tour.insert(order, 0, 0);
    this.slots[order] = slot;
    this.finish(slot);
  }

  /** Takes the order at a stop off its tour, and adds it to `removed`. `close` must follow. */
  strike(slot: number, stop: number, removed: number[]): void {
    const order = this.tours[slot].node(stop) >> 1;
    if (this.slots[order] < 0) return;
    this.slots[order] = -1;
    removed.push(order);
  }

  /** Closes the gaps that `strike` left. Where the short cut is the slower way, the rest of the tour may have to go too. */
  close(slot: number, removed: number[]): void {
    const tour = this.edit(slot);
    tour.weed(this.slots);
    if (!(this.finish(slot) && this.hours.allows(tour))) this.dissolve(slot, removed);
  }

  dissolve(slot: number, removed: number[]): void {
    for (let stop = 1; stop <= this.tours[slot].size; stop++) this.strike(slot, stop, removed);
    this.close(slot, removed);
  }

  /** Gives a tour to the free truck whose depot suits it best. Of those that suit it equally, `from` on is preferred. */
  rehome(slot: number, from: number): void {
    const { problem, freeTrucks } = this;
    const { departures, legs, place } = problem;
    const tour = this.tours[slot];
    if (tour.size === 0) return;
    const first = place[tour.node(1)];
    const last = place[tour.node(tour.size)];
    const ends = (depot: number): number => legs[legAt(problem, depot, first)] + legs[legAt(problem, last, depot)];
    let best = tour.departure;
    const { fleet: own, place: home } = departures[best];
    let shortest = ends(home) + 1;
    let edited = false;
    this.looked += departures.length;
    for (let turn = 0; turn < departures.length; turn++) {
      const departure = (from + turn) % departures.length;
      const { fleet, place: depot } = departures[departure];
      if (ends(depot) >= shortest || (fleet !== own && freeTrucks[fleet] <= 0)) continue;
      if (departure !== best) {
        if (!edited) this.edit(slot);
        edited = true;
        if (!this.fits(tour, departure)) continue;
      }
      best = departure;
      shortest = ends(depot);
    }
    if (!edited) return;
    tour.departure = best;
    this.finish(slot);
  }

  /** Whether the slot's tour differs from the one last committed. */
  differs(slot: number): boolean {
    return this.tours[slot].mark !== this.originals[slot].mark;
  }

  commit(): void {
    const { changed } = this;
    for (let slot = changed.pop(); slot !== undefined; slot = changed.pop()) this.isChanged[slot] = 0;
  }

  rollBack(): void {
    const { tours, originals, slots } = this;
    for (const slot of this.changed) {
      const tour = tours[slot];
      for (let stop = 1; stop <= tour.size; stop++) slots[tour.node(stop) >> 1] = -1;
      this.count(tour, -1);
    }
    for (const slot of this.changed) {
      const tour = originals[slot];
      originals[slot] = tours[slot];
      tours[slot] = tour;
      for (let stop = 1; stop <= tour.size; stop++) slots[tour.node(stop) >> 1] = slot;
      this.count(tour, 1);
      this.marks[slot] = tour.mark;
    }
    this.commit();
  }

  private fits(tour: WorkingTour, departure: number): boolean {
    tour.departure = departure;
    this.looked += STEPS_A_REFRESH * tour.size;
    return tour.permitted(this.problem) && tour.refresh(this.problem) && this.hours.allows(tour);
  }

  private emptySlot(): number {
    const slot = this.marks.indexOf(0);
    this.slotsUsed = Math.max(this.slotsUsed, slot + 1);
    return slot;
  }

  /** Takes a tour out of the totals, until `finish` puts it back. */
  private edit(slot: number): WorkingTour {
    const tour = this.tours[slot];
    if (!this.isChanged[slot]) {
      this.isChanged[slot] = 1;
      this.changed.push(slot);
      this.originals[slot].copy(tour);
      this.looked += STEPS_A_REFRESH * tour.size;
    }
    this.count(tour, -1);
    return tour;
  }

  private finish(slot: number): boolean {
    const tour = this.tours[slot];
    const sound = tour.refresh(this.problem);
    this.looked += STEPS_A_REFRESH * (tour.size + 2);
    this.marks[slot] = tour.mark;
    this.count(tour, 1);
    return sound;
  }

  private count(tour: WorkingTour, sign: number): void {
    if (tour.size === 0) return;
    this.tourCount += sign;
    this.carried += sign * (tour.size >> 1);
    this.tourCosts += sign * (tour.metres + this.problem.tourCost);
    this.freeTrucks[this.problem.departures[tour.departure].fleet] -= sign;
  }
}
