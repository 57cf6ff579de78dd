import { MAX_MONEY } from "@/lib/base/money";
import type { CostRounding } from "./cost-rounding";

const [LINE_FEED, RETURN, POINT, ZERO] = [..."\n\r.0"].map((character) => character.charCodeAt(0));

/**
 * Reads a cost vector of bare decimals straight from its bytes, since a million lines are too many to make strings
 * of. Returns the costs in minor units after a leading 0, or null at the first line that needs a closer look.
 */
export function scanPlainCosts(bytes: Uint8Array, capacity: number, rounding: CostRounding): Float64Array | null {
  const { digits, onRounded } = rounding.quantity;
  const largest = Number(MAX_MONEY);
  const scales = Array.from({ length: digits + 1 }, (_, decimals) => 10 ** (digits - decimals));
  const costs = new Float64Array(Math.min(capacity, bytes.length + 1));
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN)) end--;

  let mask = 1;
  for (let at = 0; at < end; at++, mask++) {
    const start = at;
    let units = 0;
    let digit = 0;
    while (at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9) {
      units = units * 10 + digit;
      at++;
    }
    if (at === start) return null;

    let decimals = 0;
    let dropped = 0;
    if (at < end && bytes[at] === POINT) {
      for (at++; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++, decimals++) {
        if (decimals < digits) units = units * 10 + digit;
        else dropped |= digit;
        if (decimals === digits && digit >= 5) units++;
      }
    }
    if (decimals < digits) units *= scales[decimals];
    if (dropped !== 0) {
      if (!onRounded) return null;
      noteRounding(rounding, mask, bytes, start, at);
    }

    if (at < end && bytes[at] === RETURN) at++;
    if (at < end && bytes[at] !== LINE_FEED) return null;
    if (mask === costs.length || units > largest || (units === 0 && (mask & (mask - 1)) === 0)) return null;
    costs[mask] = units;
  }
  return costs.slice(0, mask);
}

// A closure inside the loop above would move its counters to the heap.
function noteRounding(rounding: CostRounding, row: number, bytes: Uint8Array, start: number, end: number): void {
  rounding.note(row, () => new TextDecoder().decode(bytes.subarray(start, end)));
}
