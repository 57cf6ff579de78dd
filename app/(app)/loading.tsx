import type { ReactNode } from "react";

export default function Loading(): ReactNode {
  return (
    <div aria-busy className="space-y-6 motion-safe:animate-pulse">
      <p className="sr-only">Loading</p>
      <div className="h-8 w-64 rounded-lg bg-slate-200" />
      <div className="h-24 rounded-xl bg-slate-200/70" />
      <div className="h-80 rounded-xl bg-slate-200/70" />
    </div>
  );
}
