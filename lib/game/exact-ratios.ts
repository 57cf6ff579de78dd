import { type Claim, type ClaimPool, type Stakes, toleranceOf } from "./claims";
import { ExactProgram, type Inequality } from "./exact-program";
import type { Separation } from "./least-core";
import { range } from "./vectors";

/** The same proportions in whole numbers. Doubling loses no bit. */
function wholeNumbers(values: readonly number[]): bigint[] {
  return values.every(Number.isInteger) ? values.map(BigInt) : wholeNumbers(values.map((value) => 2 * value));
}

/** Null if a claim turned up that an earlier stage should have known. It is in the pool by then. */
function attempt(stakes: Stakes, pool: ClaimPool, bases: readonly bigint[], separate: Separation): number[] | null {
  const program = new ExactProgram();
  const members = range(stakes.size);
  const [epsilon, spread, lowest] = range(3).map(() => program.addVariable());
  const shares = members.map(() => program.addVariable());
  const whole = BigInt(stakes.total);
  const sum = (group: number[], sign: bigint): Inequality["terms"] => group.map((member) => [shares[member], sign]);
  const rowOf = (claim: Claim): Inequality => ({
    terms: [...sum(claim.members, 1n), [epsilon, 1n]],
    least: BigInt(claim.savings),
  });
  const rows: Inequality[] = [
    { terms: sum(members, 1n), least: whole },
    { terms: sum(members, -1n), least: -whole },
    ...members.flatMap((i): Inequality[] => [
      {
        terms: [
          [shares[i], 1n],
          [lowest, -bases[i]],
        ],
        least: 0n,
      },
      {
        terms: [
          [shares[i], -1n],
          [lowest, bases[i]],
          [spread, bases[i]],
        ],
        least: 0n,
      },
    ]),
    ...pool.claims.map(rowOf),
  ];
  const split = (): number[] => shares.map((share) => program.value(share));

  for (let rising = members, stage = 0; rising.length > 0; stage++) {
    // The level to raise is v(N) + 1, which no ratio reaches, less this.
    const depth = program.addVariable(2 + stage);
    const levels = rising.map((i): Inequality => ({
      terms: [
        [shares[i], 1n],
        [depth, bases[i]],
      ],
      least: bases[i] * (whole + 1n),
    }));
    for (let added = levels; added.length > 0;) {
      rows.push(...added);
      if (!program.meet(rows)) {
        if (stage === 0) throw new Error("No split of the savings exists");
        return null;
      }
      added = pool.add(separate(split(), program.value(epsilon) + toleranceOf(stakes) / 2)).map(rowOf);
    }
    const tight = program.hold([epsilon, spread, depth]);
    rising = rising.filter((_, at) => !tight.has(levels[at]));
  }
  return split();
}

/** What `equalRatios` finds, in exact arithmetic: far slower, but sure of an answer however far apart the bases are. */
export function exactRatios(stakes: Stakes, pool: ClaimPool, bases: readonly number[], separate: Separation): number[] {
  for (;;) {
    const shares = attempt(stakes, pool, wholeNumbers(bases), separate);
    if (shares) return shares;
  }
}
