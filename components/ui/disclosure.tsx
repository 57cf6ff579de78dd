import type { ReactNode } from "react";

export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open}>
      <summary className="w-fit font-medium text-slate-600 hover:text-slate-900">{summary}</summary>
      <div className="mt-3 space-y-4">{children}</div>
    </details>
  );
}
