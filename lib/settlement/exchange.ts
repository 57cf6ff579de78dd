import { type Money, fromDecimal, divideRounded } from "@/lib/base/money";
import { type CostCategory, byCategory } from "./cost-report";

/** A report's costs as its member stated them, in another currency but with the alliance's decimals. */
export interface StatedCosts {
  currency: string;
  /** By category, as minor units in text. */
  amounts: Record<string, string>;
}

/** What a statement says of a member's costs that were converted. */
export interface Exchange {
  currency: string;
  cost: string;
  /** What one unit of the alliance's currency is worth in that one. */
  rate: string;
}

export const RATE_DIGITS = 6;

export function statedAmounts({ amounts }: StatedCosts): Record<CostCategory, Money> {
  return byCategory((category) => BigInt(amounts[category] ?? 0));
}

/** Each category is rounded by itself. Without a rate they count as nothing, and the period cannot be settled. */
export function converted(stated: StatedCosts, rate: string | null): Record<CostCategory, Money> {
  const [amounts, scaled] = [statedAmounts(stated), fromDecimal(rate ?? "", RATE_DIGITS)];
  return byCategory((category) =>
    scaled ? divideRounded(amounts[category] * 10n ** BigInt(RATE_DIGITS), scaled) : 0n,
  );
}
