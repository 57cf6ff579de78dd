import type { Random } from "@/lib/game/random";
import { mayCarry } from "./problem";
import { LATEST, LEAVE, ONWARD, PALLETS, PLACE, STRIDE, WAIT, WEIGHT } from "./tour";
import { TUNING } from "./tuning";
import type { WorkingPlan } from "./working-plan";

/** More than any detour. */
const NEVER = 2 ** 30 - 1;
/** Setting up the scan of a tour takes about as long as looking at so many stops. */
const STEPS_A_SCAN = 8;

/** Finds where an order adds the fewest metres to a tour. Each place is checked in constant time. */
export class Inserter {
  /** What `find` found. */
  slot = -1;
  first = 0;
  second = 0;
  detour = 0;
  /** For each order and slot: the mark of the tour last scanned there, and a detour that the order cannot beat on it. */
  private readonly floors: Int32Array;
  /** By stop: the detour of delivering after it, and the least such detour from there on. */
  private readonly drops: Int32Array;
  private readonly leastDrops: Int32Array;
  private readonly blinkRate: number;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    const { orders } = plan.problem;
    this.floors = new Int32Array(2 * orders * plan.tours.length);
    this.blinkRate = Math.max(TUNING.blinkRate, TUNING.smallBlinks / (orders + 4));
    this.drops = new Int32Array(2 * orders + 2);
    this.leastDrops = new Int32Array(2 * orders + 2);
  }

  /** False if there is no place with a detour under `limit`. */
  find(order: number, limit: number): boolean {
    const { plan, floors } = this;
    const { marks, changed, slotsUsed } = plan;
    const row = 2 * order * marks.length;
    this.slot = -1;
    this.detour = Math.ceil(Math.min(limit, NEVER)) | 0;
    // The tours just ruined are the likeliest, and a short detour found early spares most of the others a scan.
    for (const slot of changed) if (marks[slot] !== 0) this.scan(order, slot);
    for (let slot = 0; slot < slotsUsed; slot++) {
      const mark = marks[slot];
      const at = row + 2 * slot;
      if (mark === 0 || (floors[at] === mark && floors[at + 1] >= this.detour) || changed.includes(slot)) continue;
      floors[at] = mark;
      floors[at + 1] = this.scan(order, slot);
    }
    plan.looked += slotsUsed >> 1;
    return this.slot >= 0;
  }

  /** Returns a detour that no place on the tour beats. */
  private scan(order: number, slot: number): number {
    const { plan, drops, leastDrops } = this;
    const { problem } = plan;
    const { stops, size, departure } = plan.tours[slot];
    const truck = problem.departures[departure];
    if (!mayCarry(problem, truck, order)) return NEVER;
    const { legs, legsBack, places } = problem;
    const pickup = 2 * order;
    const pickupRow = 2 * places * problem.place[pickup];
    const pickupOpens = problem.opens[pickup];
    const pickupCloses = problem.closes[pickup];
    const pickupWork = problem.work[pickup];
    const dropRow = 2 * places * problem.place[pickup + 1];
    const dropOpens = problem.opens[pickup + 1];
    const dropCloses = problem.closes[pickup + 1];
    const dropWork = problem.work[pickup + 1];
    const direct = pickupRow + 2 * problem.place[pickup + 1];
    const mostPallets = truck.pallets - problem.pallets[order];
    const mostWeight = truck.weight - problem.weight[order];

    let floor = NEVER;
    let dropsKnown = false;
    let looked = STEPS_A_SCAN;
    for (let first = 0; first <= size; first++) {
      const at = first * STRIDE;
      const leave = stops[at + LEAVE];
      if (leave > pickupCloses) break;
      looked++;
      const latest = stops[at + STRIDE + LATEST];
      if (latest < pickupOpens + pickupWork) continue;
      if (stops[at + PALLETS] > mostPallets || stops[at + WEIGHT] > mostWeight) continue;
      const here = stops[at + PLACE];
      const next = stops[at + STRIDE + PLACE];
      const arrival = leave + legsBack[pickupRow + here + 1];
      const loaded = Math.max(arrival, pickupOpens) + pickupWork;
      const onward = loaded + legs[pickupRow + next + 1];
      looked++;
      if (arrival > pickupCloses || onward > latest) continue;
      const outward = legsBack[pickupRow + here] - stops[at + ONWARD];
      const pickupDetour = outward + legs[pickupRow + next];
      if (pickupDetour >= this.detour) {
        floor = Math.min(floor, pickupDetour);
        continue;
      }

      const straight = Math.max(loaded + legs[direct + 1], dropOpens);
      if (straight <= dropCloses && straight + dropWork + legs[dropRow + next + 1] <= latest) {
        const detour = outward + legs[direct] + legs[dropRow + next];
        if (this.offer(order, slot, first, first, detour)) floor = Math.min(floor, detour);
      }
      if (first === size) break;
      if (!dropsKnown) looked += this.measureDrops(order, slot, first + 1);
      dropsKnown = true;

      // How much later than before the truck leaves each stop. Waiting soaks it up.
      const nextArrival = stops[at + STRIDE + LEAVE] - problem.work[stops[at + STRIDE]] - stops[at + STRIDE + WAIT];
      let delay = onward - nextArrival;
      for (let second = first + 1; second <= size; second++) {
        const least = pickupDetour + leastDrops[second];
        if (least >= this.detour) {
          floor = Math.min(floor, least);
          break;
        }
        const on = second * STRIDE;
        looked++;
        if (stops[on + PALLETS] > mostPallets || stops[on + WEIGHT] > mostWeight) break;
        delay = Math.max(0, delay - stops[on + WAIT]);
        const left = stops[on + LEAVE] + delay;
        if (left > dropCloses) break;
        const detour = pickupDetour + drops[second];
        if (detour >= floor && detour >= this.detour) continue;
        const start = Math.max(left + legsBack[dropRow + stops[on + PLACE] + 1], dropOpens);
        const beyond = start + dropWork + legs[dropRow + stops[on + STRIDE + PLACE] + 1];
        if (start > dropCloses || beyond > stops[on + STRIDE + LATEST]) continue;
        if (this.offer(order, slot, first, second, detour)) floor = Math.min(floor, detour);
      }
    }
    plan.looked += looked;
    return floor;
  }

  /** Fills `drops` and `leastDrops` from the stop `from` on, as if the pickup took no time. Returns the steps taken. */
  private measureDrops(order: number, slot: number, from: number): number {
    const { drops, leastDrops } = this;
    const { problem, tours } = this.plan;
    const { stops, size } = tours[slot];
    const { legs, legsBack } = problem;
    const node = 2 * order + 1;
    const row = 2 * problem.places * problem.place[node];
    const opens = problem.opens[node];
    const closes = problem.closes[node];
    const work = problem.work[node];
    let least = NEVER;
    for (let stop = size; stop >= from; stop--) {
      const at = stop * STRIDE;
      let detour = NEVER;
      if (stops[at + LEAVE] <= closes && stops[at + STRIDE + LATEST] >= opens + work) {
        const here = row + stops[at + PLACE];
        const next = row + stops[at + STRIDE + PLACE];
        const start = Math.max(stops[at + LEAVE] + legsBack[here + 1], opens);
        if (start <= closes && start + work + legs[next + 1] <= stops[at + STRIDE + LATEST]) {
          detour = legsBack[here] + legs[next] - stops[at + ONWARD];
          least = Math.min(least, detour);
        }
      }
      drops[stop] = detour;
      leastDrops[stop] = least;
    }
    return size - from + 1;
  }

  /** Takes a place that keeps every window, if it is the best so far. False if the driver's hours rule it out. */
  private offer(order: number, slot: number, first: number, second: number, detour: number): boolean {
    if (detour >= this.detour || this.random.next() < this.blinkRate) return true;
    if (!this.plan.hours.allowsWith(this.plan.tours[slot], order, first, second)) return false;
    this.slot = slot;
    this.first = first;
    this.second = second;
    this.detour = detour;
    return true;
  }
}
