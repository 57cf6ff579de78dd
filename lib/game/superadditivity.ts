import type { TableGame } from "./table-game";

/** Above this, the 3^n ways to merge two groups are too many to try. */
const EVERY_MERGER_UP_TO = 14;

/**
 * Whether two groups somewhere cost more together than apart. In a large game it looks only at one member joining a
 * group, and at two groups that make up the whole alliance.
 */
export function cooperationCanCost({ size, savings, total }: TableGame): boolean {
  const everyone = savings.length - 1;
  if (size <= EVERY_MERGER_UP_TO) {
    for (let both = 1; both <= everyone; both++) {
      for (let part = both & (both - 1); part > both >> 1; part = (part - 1) & both) {
        if (savings[part] + savings[both ^ part] > savings[both]) return true;
      }
    }
    return false;
  }
  for (let part = 1; part <= everyone >> 1; part++) if (savings[part] + savings[everyone ^ part] > total) return true;
  for (let bit = 1; bit <= everyone; bit <<= 1) {
    for (let base = 0; base <= everyone; base += 2 * bit) {
      for (let mask = base; mask < base + bit; mask++) if (savings[mask] > savings[mask + bit]) return true;
    }
  }
  return false;
}
