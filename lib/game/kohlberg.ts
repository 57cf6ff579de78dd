import type { Highs } from "highs";
import { exactRow, toleranceOf } from "./claims";
import { LinearProgram } from "./linear-program";
import { scanShortfalls } from "./shortfalls";
import { MaskSums, playersIn, type TableGame } from "./table-game";
import { range, total } from "./vectors";

const ZERO = 1e-9;

/**
 * Kohlberg's criterion: a split is the nucleolus exactly when, level by level from the largest shortfall down, no
 * transfer helps a coalition at that level without hurting one at or above it, or a member whose share is 0.
 * It sees only the game and the split, and uses neither the duals nor the span that produced it.
 */
export function passesKohlberg(highs: Highs, game: TableGame, shares: readonly number[]): boolean {
  const tolerance = 4 * toleranceOf(game);
  if (Math.abs(total(shares) - game.total) > tolerance || shares.some((share) => share < -tolerance)) return false;

  const transfers = new Transfers(game.size);
  transfers.hold(game.savings.length - 1);
  const floors = shares.map((share) => (share <= tolerance ? 0 : -1));
  while (transfers.remain) {
    const level = topLevel(game, shares, transfers, tolerance);
    if (canImprove(highs, level, transfers.held, floors)) return false;
    for (const mask of level) transfers.hold(mask);
  }
  return true;
}

/** An orthonormal basis of the transfers that leave the total of every held coalition alone. */
class Transfers {
  readonly held: number[] = [];
  private basis: number[][];
  private sums: MaskSums[];

  constructor(size: number) {
    this.basis = range(size).map((i) => range(size).map((j) => (i === j ? 1 : 0)));
    this.sums = this.basis.map((vector) => new MaskSums(vector));
  }

  get remain(): boolean {
    return this.basis.length > 0;
  }

  affect(mask: number): boolean {
    for (const sums of this.sums) if (Math.abs(sums.of(mask)) > ZERO) return true;
    return false;
  }

  hold(mask: number): void {
    if (!this.affect(mask)) return;
    this.held.push(mask);
    // Givens rotations gather all of the coalition's gain in one vector, which is then dropped.
    let gathered = this.basis[0];
    let gain = this.sums[0].of(mask);
    this.basis = this.basis.slice(1).map((vector, at) => {
      const own = this.sums[at + 1].of(mask);
      const length = Math.hypot(gain, own);
      if (length === 0) return vector;
      const [cos, sin] = [gain / length, own / length];
      const rotated = vector.map((entry, i) => cos * entry - sin * gathered[i]);
      gathered = gathered.map((entry, i) => cos * entry + sin * vector[i]);
      gain = length;
      return rotated;
    });
    this.sums = this.basis.map((vector) => new MaskSums(vector));
  }
}

/** The coalitions with the largest shortfall among those that a transfer can still affect. */
function topLevel(game: TableGame, shares: readonly number[], transfers: Transfers, tolerance: number): number[] {
  let top = -Infinity;
  scanShortfalls(game, shares, top, (mask, shortfall) => (top = transfers.affect(mask) ? shortfall : top));
  const level: number[] = [];
  scanShortfalls(game, shares, top - tolerance, (mask) => {
    if (transfers.affect(mask)) level.push(mask);
    return top - tolerance;
  });
  return level;
}

/** Maximises the level's total gain over transfers that hurt none of it. A level can be huge, so rows are generated. */
function canImprove(highs: Highs, level: number[], held: number[], floors: number[]): boolean {
  const columns = floors.map((lower, member) => {
    let count = 0;
    for (const mask of level) count += (mask >> member) & 1;
    return { cost: -count, lower, upper: 1 };
  });
  const rows = held.map((mask) => exactRow(playersIn(mask), 0));
  return LinearProgram.with(highs, columns, rows, (program) => {
    for (;;) {
      const gains = new MaskSums(Array.from(program.solve().colValue));
      const hurt = level.filter((mask) => gains.of(mask) < -1e-6);
      if (hurt.length === 0) return level.some((mask) => gains.of(mask) > 1e-5);
      const stride = Math.ceil(hurt.length / (4 * floors.length));
      const some = hurt.filter((_, at) => at % stride === 0);
      program.addRows(some.map((mask) => ({ ...exactRow(playersIn(mask), 0), upper: Infinity })));
    }
  });
}
