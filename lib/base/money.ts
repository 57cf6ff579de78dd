import { byCode } from "@/lib/base/codes";

/** An amount in the currency's minor unit, such as cents. */
export type Money = bigint;

/** The largest amount accepted. The sum of 500 such amounts is still exact in the solver's doubles. */
export const MAX_MONEY: Money = 10n ** 13n;

export function sum(amounts: Iterable<Money>): Money {
  let total = 0n;
  for (const amount of amounts) total += amount;
  return total;
}

export function abs(amount: Money): Money {
  return amount < 0n ? -amount : amount;
}

/** `numerator / denominator` to the nearest whole number, halves away from zero. */
export function divideRounded(numerator: bigint, denominator: bigint): bigint {
  const magnitude = (2n * abs(numerator) + abs(denominator)) / (2n * abs(denominator));
  return numerator < 0n !== denominator < 0n ? -magnitude : magnitude;
}

/** 123456n with 2 digits is "1234.56". */
export function toDecimal(scaled: bigint, digits: number): string {
  const text = String(abs(scaled)).padStart(digits + 1, "0");
  const point = text.length - digits;
  return `${scaled < 0n ? "-" : ""}${text.slice(0, point)}${digits > 0 ? "." : ""}${text.slice(point)}`;
}

/** "1234.5" with 2 digits is 123450n. Null unless it is a plain decimal that fits `digits` without rounding. */
export function fromDecimal(text: string, digits: number): bigint | null {
  const match = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = ""] = match;
  if (/[^0]/.test(fraction.slice(digits))) return null;
  return BigInt(sign + whole + fraction.slice(0, digits).padEnd(digits, "0"));
}

export interface Part {
  code: string;
  /** Any measure of the part's size, such as its unrounded share in minor units. It may be negative. */
  weight: number | bigint;
}

const WEIGHT_SCALE = 2 ** 40;
/** Remainders are compared in ten-thousandths of a minor unit, so that a solver's last bits never break a tie. */
const GRAIN = 10_000n;

/**
 * Splits `total` in proportion to the weights into whole minor units that sum to it exactly:
 * largest remainder first, ties by member code. A loss is split as the mirror image of a gain.
 */
export function roundSplit(total: Money, parts: readonly Part[]): Money[] {
  if (total === 0n) return parts.map(() => 0n);
  if (total < 0n) return roundSplit(-total, parts).map((amount) => -amount);

  const weights = parts.map(({ weight }) =>
    typeof weight === "bigint" ? weight * BigInt(WEIGHT_SCALE) : BigInt(Math.round(weight * WEIGHT_SCALE)),
  );
  const whole = sum(weights);
  if (whole === 0n) throw new RangeError("Cannot split an amount over weights that sum to zero");

  const shares = parts.map(({ code }, index) => {
    const grains = divideRounded(total * weights[index] * GRAIN, whole);
    const remainder = ((grains % GRAIN) + GRAIN) % GRAIN;
    return { code, remainder, amount: (grains - remainder) / GRAIN };
  });
  const left = Number(total - sum(shares.map((share) => share.amount)));
  const queue = shares.toSorted((a, b) => Number(b.remainder - a.remainder) || byCode(a, b));
  for (const share of queue.slice(0, left)) share.amount += 1n;
  return shares.map((share) => share.amount);
}
