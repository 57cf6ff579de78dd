import type { ReactNode } from "react";

export function TaskList({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y divide-slate-100 border-t border-slate-200">{children}</ul>;
}

export function Task({
  title,
  badge,
  action,
  children,
}: {
  title: string;
  badge?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-6 gap-y-3 px-4 py-4 sm:px-5">
      <div className="min-w-0 flex-1 basis-60 space-y-1.5">
        <p className="flex flex-wrap items-center gap-2 font-medium text-slate-900">
          {title}
          {badge}
        </p>
        <div className="text-slate-600">{children}</div>
      </div>
      {action}
    </li>
  );
}
