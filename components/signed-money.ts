import type { Formats } from "@/lib/format";
import type { Money } from "@/lib/settlement/money";

/** A change in an amount, with its sign. */
export function signedMoney(amount: Money, formats: Formats): string {
  return `${amount > 0n ? "+" : ""}${formats.money(amount)}`;
}
