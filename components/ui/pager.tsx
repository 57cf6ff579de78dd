import type { ReactNode } from "react";
import { PAGE_SIZE, type Page } from "@/lib/server/core/paging";
import { LinkButton } from "./button";

export type Query = Record<string, string | undefined>;

export function queryString(query: Query): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return given.length > 0 ? `?${new URLSearchParams(given)}` : "";
}

/** `name` is the query key of the page number, for a page with several lists. */
export function Pager({
  of: { page, total },
  query,
  name = "page",
}: {
  of: Page<unknown>;
  query: Query;
  name?: string;
}): ReactNode {
  if (total <= PAGE_SIZE) return null;
  const last = Math.min(total, page * PAGE_SIZE);
  const step = (label: string, target: number): ReactNode => (
    <LinkButton href={queryString({ ...query, [name]: String(target) })} scroll={false}>
      {label}
    </LinkButton>
  );
  return (
    <nav
      aria-label={name === "page" ? "Pages" : `Pages of ${name}`}
      className="flex items-center gap-2 border-t border-slate-200 px-4 py-3 sm:px-5"
    >
      <p className="flex-1 text-slate-600 tabular-nums">
        {(page - 1) * PAGE_SIZE + 1} to {last} of {total}
      </p>
      {page > 1 && step("Previous", page - 1)}
      {last < total && step("Next", page + 1)}
    </nav>
  );
}
