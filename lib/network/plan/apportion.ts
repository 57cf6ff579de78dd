import { roundSplit } from "@/lib/base/money";

/** Splits a whole number in proportion to `weights`, exactly. Ties go to the earlier part. */
export function apportion(amount: number, weights: readonly (number | bigint)[]): number[] {
  const parts = weights.map((weight, at) => ({ code: String(at).padStart(10, "0"), weight }));
  return roundSplit(BigInt(amount), parts).map(Number);
}
