import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";

export interface Tab {
  label: string;
  href: string;
  isCurrent: boolean;
}

/** Links to the pages of one subject. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex gap-5 overflow-x-auto border-b border-slate-200 print:hidden">
      {tabs.map(({ label, href, isCurrent }) => (
        <Link
          key={label}
          href={href}
          prefetch={false}
          aria-current={isCurrent ? "page" : undefined}
          className={clsx(
            "border-b-2 pb-2 font-medium whitespace-nowrap -outline-offset-2",
            isCurrent ? "border-brand-600 text-slate-900" : "border-transparent text-slate-600 hover:text-slate-900",
          )}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}

export function segmentClass(isCurrent: boolean): string {
  return clsx(
    "rounded-md px-3 py-1.5 font-medium whitespace-nowrap",
    isCurrent ? "bg-white text-slate-900 shadow-xs" : "text-slate-700 hover:text-slate-900",
  );
}

export const SEGMENTS = "inline-flex max-w-full flex-wrap rounded-lg bg-slate-200/70 p-0.5";

/** Links to other views of the same page. */
export function Segments({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav aria-label={label} className={SEGMENTS}>
      {tabs.map(({ label, href, isCurrent }) => (
        <Link
          key={label}
          href={href}
          prefetch={false}
          scroll={false}
          aria-current={isCurrent ? "true" : undefined}
          className={segmentClass(isCurrent)}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
