import type { ProgramRow } from "./linear-program";
import { range, totalOver, total } from "./vectors";

/** A coalition and what it would save by itself. Members are indices, ascending. */
export interface Claim {
  members: number[];
  savings: number;
}

/** What the linear programs need to know of a game besides its claims. */
export interface Stakes {
  size: number;
  /** v(N). */
  total: number;
  /** The largest v(S), which sets the scale of the programs and the tolerance. */
  magnitude: number;
}

/** Shortfalls this close count as equal: 0.004 minor units where ten billion are at stake. */
export function toleranceOf({ magnitude }: Stakes): number {
  return Math.max(1e-7, 4e-13 * magnitude);
}

/** The amount that the programs call 1. A power of two, so that scaling loses no bit. */
export function solverUnit({ magnitude }: Stakes): number {
  return 2 ** (Math.ceil(Math.log2(Math.max(magnitude, 1))) - 11);
}

export function shortfallOf(claim: Claim, shares: ArrayLike<number>): number {
  return claim.savings - totalOver(claim.members, shares);
}

/** No coalition's shortfall grows by more than this from one split to another: all that some members lose. */
export function lossBetween(before: readonly number[], after: readonly number[]): number {
  return total(before.map((share, member) => Math.max(0, share - after[member])));
}

/** The claims with a shortfall above `floor`, the largest first. */
export function rankClaims(claims: readonly Claim[], shares: readonly number[], floor: number = -Infinity): Claim[] {
  const short: { claim: Claim; shortfall: number }[] = [];
  for (const claim of claims) {
    const shortfall = shortfallOf(claim, shares);
    if (shortfall > floor) short.push({ claim, shortfall });
  }
  return short.sort((a, b) => b.shortfall - a.shortfall).map(({ claim }) => claim);
}

/** y(members) = amount. */
export function exactRow(members: number[], amount: number): ProgramRow {
  return { indices: members, values: members.map(() => 1), lower: amount, upper: amount };
}

/** A claim of nearly everyone is written by those who are missing, where that shortens its row by this many entries. */
const SHORTER_BY = 24;

export function isWrittenByAbsent({ members }: Claim, { size }: Stakes): boolean {
  return 2 * members.length - size >= SHORTER_BY;
}

/**
 * y(S) + slack >= v(S), where the slack is the column after the shares. Given y(N) = v(N), that is the same as
 * slack - y(N without S) >= v(S) - v(N).
 */
export function claimRow(claim: Claim, stakes: Stakes): ProgramRow {
  const { members, savings } = claim;
  const unit = solverUnit(stakes);
  if (!isWrittenByAbsent(claim, stakes)) {
    const indices = [...members, stakes.size];
    return { indices, values: indices.map(() => 1), lower: savings / unit, upper: Infinity };
  }
  const present = new Set(members);
  const absent = range(stakes.size).filter((member) => !present.has(member));
  const values = [...absent.map(() => -1), 1];
  return { indices: [...absent, stakes.size], values, lower: (savings - stakes.total) / unit, upper: Infinity };
}

/** Smaller groups first, then by member. */
export function compareGroups(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((member, index) => member !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** The coalitions that the programs have been told of. It starts with each member on its own. */
export class ClaimPool {
  readonly claims: Claim[] = [];
  private readonly keys = new Set<string>();

  constructor(
    private readonly size: number,
    known: readonly Claim[] = [],
  ) {
    this.add([...range(size).map((member) => ({ members: [member], savings: 0 })), ...known]);
  }

  /** Returns those that were new. Nobody and everybody have no claim against the alliance. */
  add(claims: readonly Claim[]): Claim[] {
    const added = claims.filter(({ members }) => {
      const key = members.join();
      if (members.length === 0 || members.length === this.size || this.keys.has(key)) return false;
      this.keys.add(key);
      return true;
    });
    for (const claim of added) this.claims.push(claim);
    return added;
  }
}
