import type { ReactNode } from "react";
import { sum, type Money } from "@/lib/base/money";
import type { Formats } from "@/lib/text/format";
import { SOURCES_OF_SAVINGS } from "../words/wording";

type Source = keyof typeof SOURCES_OF_SAVINGS;

const COLOURS: Record<Source, string> = {
  pooling: "bg-brand-600",
  backhauls: "bg-[#3b6fb6]",
  crossDocking: "bg-[#e0a030]",
};
const SOURCES = Object.keys(COLOURS) as Source[];

/** An amount split into pooling, backhauls and cross-docking. */
export function SavingsSources({
  amounts,
  formats,
}: {
  amounts: Record<Source, Money | number>;
  formats: Formats;
}): ReactNode {
  const total = sum(SOURCES.map((source) => BigInt(amounts[source])));
  return (
    <div className="space-y-3">
      <div aria-hidden className="flex h-3 gap-0.5 overflow-hidden rounded-full bg-slate-100">
        {SOURCES.map(
          (source) =>
            amounts[source] > 0 && (
              <span key={source} className={COLOURS[source]} style={{ flex: `${amounts[source]} 1 0` }} />
            ),
        )}
      </div>
      <ul className="space-y-2.5">
        {SOURCES.map((source) => (
          <li key={source} className="flex gap-2.5">
            <span aria-hidden className={`mt-1.5 size-2.5 shrink-0 rounded-xs ${COLOURS[source]}`} />
            <span className="flex-1">
              <span className="block font-medium text-slate-900">{SOURCES_OF_SAVINGS[source][0]}</span>
              <span className="text-xs text-slate-600">{SOURCES_OF_SAVINGS[source][1]}</span>
            </span>
            <span className="text-right tabular-nums">
              <span className="block font-medium text-slate-900">{formats.money(amounts[source])}</span>
              <span className="text-xs text-slate-600">{formats.percent(amounts[source], total)}</span>
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
