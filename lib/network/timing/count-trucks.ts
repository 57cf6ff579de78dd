import type { Freight, Pooling, Timing } from "./types";

/** No contract loses frequency, and every pallet fits. */
export function trucksFor(trips: number, pallets: number, capacity: number): number {
  return Math.max(trips, Math.ceil(pallets / capacity));
}

// Counting is the inner loop of pricing, so it allocates nothing. Both are all zeros between counts.
let ready = new Float64Array(0);
let waiting = new Float64Array(0);

/**
 * The fewest trucks with which every pallet leaves in its window: a truck goes only when some freight can wait no
 * longer, and is filled with what is due next.
 */
function trucksInTime({ windows, dues, dueOf }: Timing, capacity: number): number {
  let trucks = 0;
  for (let due = 0, slot = 0, furthest = 0; due < dues.length; due++) {
    for (; slot < windows.length && windows[slot].first <= dues[due]; slot++) {
      if (ready[slot] === 0) continue;
      waiting[dueOf[slot]] += ready[slot];
      ready[slot] = 0;
      furthest = Math.max(furthest, dueOf[slot]);
    }
    if (waiting[due] === 0) continue;
    const leaving = Math.ceil(waiting[due] / capacity);
    trucks += leaving;
    for (let next = due, room = leaving * capacity; next <= furthest && room > 0; next++) {
      const taken = Math.min(room, waiting[next]);
      waiting[next] -= taken;
      room -= taken;
    }
  }
  return trucks;
}

/** The room that a span needs, for its most frequent lane or for its pallets, times `Timing.parts`. */
export function roomInSpan(freights: readonly Freight[], span: number): number {
  let [room, pallets] = [0, 0];
  for (const { profile } of freights) {
    room = Math.max(room, profile?.spanRoom[span] ?? 0);
    pallets += profile?.spanPallets[span] ?? 0;
  }
  return Math.max(room, pallets);
}

function timedTrucks(timing: Timing, capacity: number, freights: readonly Freight[]): number {
  if (ready.length < timing.windows.length) {
    ready = new Float64Array(timing.windows.length);
    waiting = new Float64Array(timing.windows.length);
  }
  let ownTrucks = 0;
  for (const { profile } of freights) {
    if (!profile) throw new Error("Freight in a model with a timing needs a profile");
    const { slots, amounts } = profile;
    for (let at = 0; at < slots.length; at++) ready[slots[at]] += amounts[at];
    ownTrucks += profile.ownTrucks;
  }
  let room = 0;
  for (let span = 0; span < timing.spans.length; span++) room += roomInSpan(freights, span);
  // The spans are rounded up once, together, so that cutting the period adds nothing to a member's cost alone.
  return ownTrucks + Math.max(trucksInTime(timing, capacity), Math.ceil(room / (capacity * timing.parts)));
}

/** The trucks that this freight needs when it shares them. More freight never needs fewer, nor more than apart. */
export function countTrucks({ capacity, timing }: Pooling, freights: readonly Freight[]): number {
  if (freights.length === 0) return 0;
  if (timing) return timedTrucks(timing, capacity, freights);
  let [trips, pallets] = [0, 0];
  for (const freight of freights) {
    trips = Math.max(trips, freight.trips);
    pallets += freight.pallets;
  }
  return trucksFor(trips, pallets, capacity);
}

/** One freight that needs the same trucks as these two, in any company. */
export function joinFreight(a: Freight, b: Freight): Freight {
  const joined = { trips: Math.max(a.trips, b.trips), pallets: a.pallets + b.pallets };
  const [one, other] = [a.profile, b.profile];
  if (!one || !other) return joined;
  const sums = new Map(one.slots.map((slot, at) => [slot, one.amounts[at]]));
  other.slots.forEach((slot, at) => sums.set(slot, (sums.get(slot) ?? 0) + other.amounts[at]));
  const slots = [...sums.keys()].sort((x, y) => x - y);
  const profile = {
    slots,
    amounts: slots.map((slot) => sums.get(slot) ?? 0),
    ownTrucks: one.ownTrucks + other.ownTrucks,
    spanPallets: one.spanPallets.map((pallets, span) => pallets + other.spanPallets[span]),
    spanRoom: one.spanRoom.map((room, span) => Math.max(room, other.spanRoom[span])),
  };
  return { ...joined, profile };
}
