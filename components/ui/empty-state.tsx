import { Inbox } from "lucide-react";
import type { ReactNode } from "react";

export function EmptyState({
  title,
  children,
  action,
  isPage,
}: {
  title: string;
  children?: ReactNode;
  action?: ReactNode;
  /** Set when it is all that the page holds, so that its title is the page's heading. */
  isPage?: boolean;
}): ReactNode {
  const Title = isPage ? "h1" : "p";
  return (
    <div className="flex flex-col items-center px-6 py-12 text-center">
      <span className="mb-3 grid size-10 place-items-center rounded-full bg-slate-100 text-slate-500">
        <Inbox aria-hidden className="size-5" />
      </span>
      <Title className="font-semibold text-slate-900">{title}</Title>
      {children && <p className="mt-1 max-w-md text-slate-600">{children}</p>}
      {action && <div className="mt-4">{action}</div>}
    </div>
  );
}
