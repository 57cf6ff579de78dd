import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { oneStop } from "@/lib/base/errors";

interface PageHeaderProps {
  title: string;
  badge?: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
}

export function PageHeader({ title, badge, description, back, actions }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-1 basis-80">
        {back && (
          <Link
            prefetch={false}
            href={back.href}
            className="mb-1 -ml-1 inline-flex items-center text-slate-600 hover:text-slate-900 print:hidden"
          >
            <ChevronLeft aria-hidden className="size-4" />
            {back.label}
          </Link>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere text-slate-900">{title}</h1>
          {badge}
        </div>
        {description && (
          <p className="mt-1 max-w-3xl text-slate-600">
            {typeof description === "string" ? oneStop(description) : description}
          </p>
        )}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </header>
  );
}
