import type { ReactNode } from "react";

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-3 sm:gap-4 xl:auto-cols-fr xl:grid-flow-col xl:grid-cols-none">{children}</dl>
  );
}

export function Stat({ label, value, hint }: { label: string; value: ReactNode; hint?: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 rounded-xl border border-slate-200 bg-white p-3 shadow-xs sm:px-5 sm:py-4">
      <dt className="text-slate-600">{label}</dt>
      <dd className="mt-1 text-lg font-semibold tracking-tight wrap-anywhere text-slate-900 tabular-nums sm:text-2xl">
        {value}
      </dd>
      {hint && <dd className="mt-0.5 text-xs text-slate-600">{hint}</dd>}
    </div>
  );
}

/** Labelled values in a column. */
export function Facts({ facts }: { facts: ([label: string, value: ReactNode] | false)[] }): ReactNode {
  return (
    <dl className="divide-y divide-slate-100">
      {facts
        .filter((fact) => fact !== false)
        .map(([label, value]) => (
          <div key={label} className="flex justify-between gap-4 py-2 first:pt-0 last:pb-0">
            <dt className="text-slate-600">{label}</dt>
            <dd className="max-w-2/3 shrink-0 text-right font-medium text-slate-900 tabular-nums">{value}</dd>
          </div>
        ))}
    </dl>
  );
}
