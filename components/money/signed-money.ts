import type { Money } from "@/lib/base/money";
import type { Formats } from "@/lib/text/format";

/** A change in an amount, with its sign. */
export function signedMoney(amount: Money, formats: Formats): string {
  return `${amount > 0n ? "+" : ""}${formats.money(amount)}`;
}
