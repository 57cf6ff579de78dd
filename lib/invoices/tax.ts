import { type Money, divideRounded, fromDecimal } from "@/lib/base/money";
import { type LegalDetails, EU_COUNTRIES } from "./legal-details";

export const TAX_CATEGORIES = ["S", "AE", "O"] as const;

export type TaxCategory = (typeof TAX_CATEGORIES)[number];

export const TAX_CATEGORY_NAMES: Record<TaxCategory, string> = {
  S: "Standard rate",
  AE: "Reverse charge",
  O: "Outside the scope",
};

/** As the member sees it: what it `bought` from the clearing company, and what it `supplied` to it. */
export const SUPPLY_DIRECTIONS = ["bought", "supplied"] as const;

export type SupplyDirection = (typeof SUPPLY_DIRECTIONS)[number];

export const DIRECTION_NAMES: Record<SupplyDirection, string> = {
  bought: "Invoices to it",
  supplied: "Self-billed invoices",
};

/** From when the first standard rate holds. */
export const FIRST_DAY = "1900-01-01";

export interface TaxTreatment {
  category: TaxCategory;
  /** In percent, with up to two decimals. It is "0" unless the category is the standard rate. */
  rate: string;
}

/** Once for a document's total, rounded half up. */
export function taxOn(net: Money, { rate }: TaxTreatment): Money {
  return divideRounded(net * (fromDecimal(rate, 2) ?? 0n), 10_000n);
}

/** For a member without a rule of its own. Null where that is the standard rate, and none is set. */
export function usualTreatment(
  member: LegalDetails,
  company: LegalDetails,
  standardRate: string | null,
): TaxTreatment | null {
  if (member.country === company.country) return standardRate === null ? null : { category: "S", rate: standardRate };
  return { category: [member, company].every(({ country }) => EU_COUNTRIES.includes(country)) ? "AE" : "O", rate: "0" };
}

export function describeTreatment({ category, rate }: TaxTreatment): string {
  return category === "S" ? `${Number(rate)}%` : TAX_CATEGORY_NAMES[category];
}
