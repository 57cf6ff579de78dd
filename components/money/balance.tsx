import type { ReactNode } from "react";
import { abs, type Money } from "@/lib/base/money";
import type { Formats } from "@/lib/text/format";

/** Says the direction in a word, which no one misreads as they might a sign. `own` addresses the member itself. */
export function Balance({ amount, formats, own }: { amount: Money; formats: Formats; own?: boolean }): ReactNode {
  if (amount === 0n) return formats.money(0n);
  return (
    <span className={amount > 0n ? "text-emerald-700" : undefined}>
      <span className="text-xs font-normal">
        {amount > 0n ? "receive" : "pay"}
        {own ? "" : "s"}
      </span>{" "}
      <span className="font-medium">{formats.money(abs(amount))}</span>
    </span>
  );
}
