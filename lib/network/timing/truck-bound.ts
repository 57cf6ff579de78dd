import { range, totalOver } from "@/lib/game/vectors";
import type { Freight, Timing } from "./types";

/** Whichever users are present, a link needs at least `base` trucks and `slopes[i]` more for each. */
export interface TruckBound {
  base: number;
  slopes: Float64Array;
}

/** A run of days ends on one of this many due days after its start. Longer ones seldom bind, and cost time. */
const LONGEST_RUN = 24;
const LEVELS = [0.001, 0.5, 0.999];

/** Finds the bounds on ceil(the present users' amounts / capacity) that are highest at one point. */
class Rounder {
  private readonly byPresence: number[];

  constructor(private readonly presence: readonly number[]) {
    this.byPresence = range(presence.length).sort((a, b) => presence[b] - presence[a]);
  }

  valueOf({ base, slopes }: TruckBound): number {
    return slopes.reduce((sum, slope, user) => sum + slope * this.presence[user], base);
  }

  best(amounts: Float64Array, capacity: number): TruckBound {
    const alone = this.largest(amounts.map((amount) => Math.ceil(amount / capacity)));
    const bounds = [{ base: 0, slopes: alone }, ...LEVELS.map((level) => this.around(level, amounts, capacity))];
    return bounds.reduce((best, bound) => (this.valueOf(bound) > this.valueOf(best) ? bound : best));
  }

  /** Slopes that add up to no more than the largest amount present: its Lovász extension. */
  largest(amounts: Float64Array): Float64Array {
    const slopes = new Float64Array(amounts.length);
    let most = 0;
    for (const user of this.byPresence) {
      slopes[user] = Math.max(0, amounts[user] - most);
      most += slopes[user];
    }
    return slopes;
  }

  /** The mixed-integer rounding of `proof/cuts.ts`, which is exact where just the users above `level` are present. */
  private around(level: number, amounts: Float64Array, capacity: number): TruckBound {
    const inside = this.byPresence.filter((user) => this.presence[user] > level);
    const pallets = totalOver(inside, amounts);
    const round = roundingOf(pallets, capacity);
    const slopes = amounts.map((amount, user) => (this.presence[user] > level ? round(amount) : -round(-amount)));
    return { base: Math.ceil(pallets / capacity) - totalOver(inside, slopes), slopes };
  }
}

/** F(a) = floor(a) + min(1, frac(a) / frac(b)), where a and b are `amount` and `pallets` in truckloads. */
export function roundingOf(pallets: number, capacity: number): (amount: number) => number {
  const remainder = pallets % capacity || capacity;
  return (amount) => {
    const whole = Math.floor(amount / capacity);
    return whole + Math.min(1, (amount - whole * capacity) / remainder);
  };
}

function plus(a: TruckBound, b: TruckBound): TruckBound {
  return { base: a.base + b.base, slopes: a.slopes.map((slope, user) => slope + b.slopes[user]) };
}

/**
 * The trucks of a run of days must hold the pallets whose windows lie inside it, so runs that do not overlap add up.
 * The best runs are found by dynamic programming over the due days.
 */
function boundByRuns(
  { windows, dues, dueOf }: Timing,
  capacity: number,
  users: readonly Freight[],
  rounder: Rounder,
): TruckBound {
  const lots = users.flatMap(
    ({ profile }, user) => profile?.slots.map((slot, at) => ({ slot, user, pallets: profile.amounts[at] })) ?? [],
  );
  const dueOn = dues.map((): typeof lots => []);
  for (const lot of lots) dueOn[dueOf[lot.slot]].push(lot);
  const ends = range(dues.length).filter((due) => dueOn[due].length > 0);

  // best[k] covers the days up to the k-th end.
  const own: TruckBound = { base: 0, slopes: Float64Array.from(users, ({ profile }) => profile?.ownTrucks ?? 0) };
  const best = [own, ...ends.map(() => own)];
  for (let start = 0; start < ends.length; start++) {
    const amounts = new Float64Array(users.length);
    const stop = Math.min(ends.length, start === 0 ? Infinity : start + LONGEST_RUN);
    const offer = (end: number, bound: TruckBound): void => {
      if (rounder.valueOf(bound) > rounder.valueOf(best[end + 1]) + 1e-9) best[end + 1] = bound;
    };
    offer(start, best[start]);
    for (let end = start; end < stop; end++) {
      const inside = dueOn[ends[end]].filter(({ slot }) => start === 0 || windows[slot].first > dues[ends[start - 1]]);
      for (const { user, pallets } of inside) amounts[user] += pallets;
      if (inside.length > 0) offer(end, plus(best[start], rounder.best(amounts, capacity)));
      // If no window reaches across this day, a longer run gains nothing over two.
      const later = ends.slice(end + 1, end + 1 + LONGEST_RUN);
      if (!later.some((due) => dueOn[due].some(({ slot }) => windows[slot].first <= dues[ends[end]]))) break;
    }
  }
  return best[ends.length];
}

/** Each span is charged its pallets or its most frequent lane, whichever is more at the point. */
function boundBySpans(
  { spans, parts }: Timing,
  capacity: number,
  users: readonly Freight[],
  rounder: Rounder,
): TruckBound {
  const needs = spans.map((_, span) => {
    const pallets = { base: 0, slopes: Float64Array.from(users, ({ profile }) => profile?.spanPallets[span] ?? 0) };
    const room = {
      base: 0,
      slopes: rounder.largest(Float64Array.from(users, ({ profile }) => profile?.spanRoom[span] ?? 0)),
    };
    return rounder.valueOf(room) > rounder.valueOf(pallets) ? room : pallets;
  });
  return rounder.best(needs.reduce(plus).slopes, capacity * parts);
}

/** A linear bound on a link's trucks that holds for any of its users, and is high where they are present so far. */
export function truckBound(
  timing: Timing,
  capacity: number,
  users: readonly Freight[],
  presence: readonly number[],
): TruckBound {
  const rounder = new Rounder(presence);
  const byRuns = boundByRuns(timing, capacity, users, rounder);
  if (timing.spans.length === 0) return byRuns;
  const bySpans = boundBySpans(timing, capacity, users, rounder);
  return rounder.valueOf(bySpans) > rounder.valueOf(byRuns) ? bySpans : byRuns;
}
