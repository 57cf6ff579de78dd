import clsx from "clsx";
import type { ReactNode } from "react";
import { oneStop } from "@/lib/base/errors";

interface CardProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** For a table, which runs to the card's edges. */
  flush?: boolean;
  id?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, flush, id, children }: CardProps): ReactNode {
  return (
    <section
      id={id}
      aria-label={title}
      className="min-w-0 overflow-hidden rounded-xl border border-slate-200 bg-white shadow-xs"
    >
      {title && (
        <header
          className={clsx(
            "flex flex-wrap items-start justify-between gap-x-6 gap-y-3 px-4 pt-4 sm:px-5",
            (flush || !children) && "pb-4",
          )}
        >
          <div className="min-w-0 flex-1 basis-64">
            <h2 className="text-base font-semibold text-slate-900">{title}</h2>
            {description && (
              <p className="mt-0.5 max-w-3xl text-slate-600">
                {typeof description === "string" ? oneStop(description) : description}
              </p>
            )}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </header>
      )}
      {children && <div className={clsx(!flush && "space-y-4 p-4 sm:p-5")}>{children}</div>}
    </section>
  );
}
