import type { Itinerary } from "../types";
import { legAt, mayCarry, type RoutingProblem } from "./problem";

// A stop is eight numbers in a row, so that a scan of a tour reads memory in order.
export const STRIDE = 8;
const NODE = 0;
/** Twice the place: its offset in a row of legs. */
export const PLACE = 1;
/** The earliest that the truck can leave. */
export const LEAVE = 2;
/** The latest that it may arrive, and still keep every later window. */
export const LATEST = 3;
/** How long it waits here if it is as early as can be. */
export const WAIT = 4;
/** On leaving. */
export const PALLETS = 5;
export const WEIGHT = 6;
/** Metres to the next stop. */
export const ONWARD = 7;

/** A tour as the search changes it. Stop 0 and stop `size + 1` are the depot. */
export class WorkingTour {
  stops = new Int32Array(16 * STRIDE);
  size = 0;
  departure = 0;
  metres = 0;
  /** Two hashes of the departure and the stops. `mark` is 0 for an empty tour, and for no other. */
  mark = 0;
  secondMark = 0;

  node(stop: number): number {
    return this.stops[stop * STRIDE + NODE];
  }

  copy(other: WorkingTour): void {
    this.reserve(other.size);
    const { stops } = this;
    const source = other.stops;
    for (let at = (other.size + 2) * STRIDE - 1; at >= 0; at--) stops[at] = source[at];
    this.size = other.size;
    this.departure = other.departure;
    this.metres = other.metres;
    this.mark = other.mark;
    this.secondMark = other.secondMark;
  }

  /** This and the next two change the stops alone. `refresh` must follow. */
  assign(orders: readonly number[]): void {
    this.reserve(orders.length);
    this.size = orders.length;
    const aboard = new Set<number>();
    orders.forEach((order, at) => {
      this.stops[(at + 1) * STRIDE + NODE] = 2 * order + Number(aboard.has(order));
      aboard.add(order);
    });
  }

  /** Puts the pickup after the stop `first`, and the delivery after what is now the stop `second`. */
  insert(order: number, first: number, second: number): void {
    this.reserve(this.size + 2);
    const { stops } = this;
    for (let stop = this.size; stop > second; stop--) stops[(stop + 2) * STRIDE] = stops[stop * STRIDE];
    for (let stop = second; stop > first; stop--) stops[(stop + 1) * STRIDE] = stops[stop * STRIDE];
    stops[(first + 1) * STRIDE] = 2 * order;
    stops[(second + 2) * STRIDE] = 2 * order + 1;
    this.size += 2;
  }

  /** Drops the orders that `slots` no longer puts on any tour. */
  weed(slots: Int32Array): void {
    const { stops, size } = this;
    let kept = 0;
    for (let stop = 1; stop <= size; stop++) {
      const node = stops[stop * STRIDE];
      if (slots[node >> 1] >= 0) stops[++kept * STRIDE] = node;
    }
    this.size = kept;
  }

  /** Works out times, loads and length. False if the tour misses a window or is overloaded; hours are not looked at. */
  refresh(problem: RoutingProblem): boolean {
    const { stops, size } = this;
    if (size === 0) {
      this.metres = this.mark = 0;
      return true;
    }
    const { legs, places, place, opens, closes, work } = problem;
    const truck = problem.departures[this.departure];
    let here = truck.place;
    let time = truck.from;
    let pallets = 0;
    let weight = 0;
    let metres = 0;
    let sound = true;
    let mark = this.departure + 1;
    let secondMark = ~this.departure;
    stops[PLACE] = 2 * here;
    stops[LEAVE] = time;
    stops[PALLETS] = stops[WEIGHT] = 0;
    const end = (size + 1) * STRIDE;
    for (let at = STRIDE; at < end; at += STRIDE) {
      const node = stops[at + NODE];
      const leg = 2 * (here * places + place[node]);
      here = place[node];
      metres += stops[at - STRIDE + ONWARD] = legs[leg];
      // Until the way back, LATEST holds the minutes to the next stop.
      time += stops[at - STRIDE + LATEST] = legs[leg + 1];
      const wait = Math.max(0, opens[node] - time);
      time += wait;
      const sign = 1 - 2 * (node & 1);
      pallets += sign * problem.pallets[node >> 1];
      weight += sign * problem.weight[node >> 1];
      if (time > closes[node] || pallets > truck.pallets || weight > truck.weight) sound = false;
      time += work[node];
      stops[at + PLACE] = 2 * here;
      stops[at + LEAVE] = time;
      stops[at + WAIT] = wait;
      stops[at + PALLETS] = pallets;
      stops[at + WEIGHT] = weight;
      mark = Math.imul(mark ^ (mark >>> 15), 0x2c1b3c6d) ^ node;
      secondMark = (Math.imul(secondMark ^ (secondMark >>> 13), 0x297a2d39) + node) | 0;
    }
    const home = legAt(problem, here, truck.place);
    this.metres = metres + (stops[end - STRIDE + ONWARD] = legs[home]);
    stops[end - STRIDE + LATEST] = legs[home + 1];
    stops[end + PLACE] = 2 * truck.place;
    stops[end + WAIT] = 0;
    let latest = (stops[end + LATEST] = truck.until);
    for (let at = end - STRIDE; at > 0; at -= STRIDE) {
      const node = stops[at + NODE];
      latest = stops[at + LATEST] = Math.min(closes[node], latest - stops[at + LATEST] - work[node]);
    }
    this.mark = mark || 1;
    this.secondMark = secondMark;
    return sound && time + legs[home + 1] <= truck.until;
  }

  /** Whether its truck is allowed every order on it. */
  permitted(problem: RoutingProblem): boolean {
    const truck = problem.departures[this.departure];
    for (let stop = 1; stop <= this.size; stop++) if (!mayCarry(problem, truck, this.node(stop) >> 1)) return false;
    return true;
  }

  itinerary(problem: RoutingProblem): Itinerary {
    const orders: number[] = [];
    for (let stop = 1; stop <= this.size; stop++) orders.push(this.node(stop) >> 1);
    return { fleet: problem.departures[this.departure].fleet, orders };
  }

  private reserve(size: number): void {
    if ((size + 2) * STRIDE <= this.stops.length) return;
    const larger = new Int32Array(2 * (size + 2) * STRIDE);
    larger.set(this.stops);
    this.stops = larger;
  }
}
