import type { ReactNode } from "react";
import type { Page } from "@/lib/server/core/paging";
import { Card } from "./card";
import { EmptyState } from "./empty-state";
import { FilterBar } from "./filter-bar";
import { Pager, type Query } from "./pager";

interface SearchedListProps {
  of: Page<unknown>;
  query: Query;
  searchLabel: string;
  /** More fields for the search form. */
  filters?: ReactNode;
  empty: ReactNode;
  /** The page's table. */
  children: ReactNode;
}

export function SearchedList({ of, query, searchLabel, filters, empty, children }: SearchedListProps): ReactNode {
  if (of.total === 0 && !Object.values(query).some(Boolean)) return <Card flush>{empty}</Card>;
  return (
    <>
      <FilterBar submit="Search">
        {filters}
        <input
          key={query.q}
          type="search"
          name="q"
          aria-label={searchLabel}
          placeholder={searchLabel}
          defaultValue={query.q}
          className="control min-w-40 flex-1 sm:max-w-xs"
        />
      </FilterBar>
      <Card flush>
        {of.total === 0 ? (
          <EmptyState title="Nothing matches your search">Try part of a code or a name.</EmptyState>
        ) : (
          children
        )}
        <Pager of={of} query={query} />
      </Card>
    </>
  );
}
