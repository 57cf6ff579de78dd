import { type Claim, compareGroups, toleranceOf } from "./claims";
import { claimOf, MaskSums, sizeOf, type TableGame } from "./table-game";

/**
 * Calls `visit` for each proper coalition whose shortfall is above the floor. `visit` returns the floor from then on.
 * Every row generation on a table spends its time in this loop.
 */
export function scanShortfalls(
  game: TableGame,
  shares: readonly number[],
  firstFloor: number,
  visit: (mask: number, shortfall: number) => number,
): void {
  const { savings } = game;
  const { low, high, lowBits } = new MaskSums(shares);
  const everyone = savings.length - 1;
  let floor = firstFloor;
  for (let upper = 0; upper < high.length; upper++) {
    const base = upper << lowBits;
    const paid = high[upper];
    for (let lower = 0; lower < low.length; lower++) {
      const mask = base + lower;
      const shortfall = savings[mask] - paid - low[lower];
      if (shortfall > floor && mask !== 0 && mask !== everyone) floor = visit(mask, shortfall);
    }
  }
}

/** Up to `count` coalitions with the largest shortfalls above `floor`, the worst first. */
export function worstClaims(
  game: TableGame,
  shares: readonly number[],
  floor: number,
  count: number,
  skip?: (mask: number) => boolean,
): Claim[] {
  const found: { mask: number; shortfall: number }[] = [];
  let bar = floor;
  const trim = (): void => {
    found.sort((a, b) => b.shortfall - a.shortfall || a.mask - b.mask).splice(count);
    if (found.length === count) bar = found[count - 1].shortfall;
  };
  scanShortfalls(game, shares, floor, (mask, shortfall) => {
    if (!skip?.(mask) && found.push({ mask, shortfall }) === 2 * count) trim();
    return bar;
  });
  trim();
  return found.map(({ mask }) => claimOf(game, mask));
}

/** The coalitions whose shortfall is `level`: how many there are, and up to `most` of the smallest. */
export function claimsAt(
  game: TableGame,
  shares: readonly number[],
  level: number,
  most: number,
): { claims: Claim[]; count: number } {
  const tolerance = toleranceOf(game);
  const bySize: number[][] = Array.from({ length: game.size }, () => []);
  let count = 0;
  scanShortfalls(game, shares, level - tolerance, (mask, shortfall) => {
    if (shortfall <= level + tolerance) {
      count++;
      const peers = bySize[sizeOf(mask)];
      if (peers.length < most) peers.push(mask);
    }
    return level - tolerance;
  });
  const masks = bySize.flat().slice(0, most);
  return {
    claims: masks.map((mask) => claimOf(game, mask)).sort((a, b) => compareGroups(a.members, b.members)),
    count,
  };
}
