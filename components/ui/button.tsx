import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const LOOKS = {
  primary: "h-9 px-3.5 bg-brand-700 text-white shadow-xs hover:bg-brand-800",
  secondary: "h-9 px-3.5 border border-slate-300 bg-white text-slate-800 shadow-xs hover:bg-slate-50",
  danger: "h-9 px-3.5 bg-red-700 text-white shadow-xs hover:bg-red-800",
  quiet: "h-8 px-2 text-brand-700 hover:bg-brand-50",
};

export type Look = keyof typeof LOOKS;

export function buttonClass(look: Look, extra?: string): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg text-sm font-medium whitespace-nowrap",
    "transition-colors disabled:opacity-50 [&_svg]:size-4",
    LOOKS[look],
    extra,
  );
}

export function Button({
  look = "secondary",
  className,
  ...props
}: ComponentProps<"button"> & { look?: Look }): ReactNode {
  return <button type="button" {...props} className={buttonClass(look, className)} />;
}

/** No link is prefetched: each would cost the server a login check and a layout, for a page that is seldom opened. */
export function LinkButton({
  look = "secondary",
  className,
  ...props
}: ComponentProps<typeof Link> & { look?: Look }): ReactNode {
  return <Link prefetch={false} {...props} className={buttonClass(look, className)} />;
}
