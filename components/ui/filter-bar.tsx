import QueryForm from "next/form";
import type { ReactNode } from "react";
import { Button } from "./button";

/** A form whose fields become the page's query. */
export function FilterBar({ submit, children }: { submit: string; children: ReactNode }): ReactNode {
  return (
    <QueryForm action="" role="search" className="flex flex-wrap items-end gap-2 print:hidden">
      {children}
      <Button type="submit">{submit}</Button>
    </QueryForm>
  );
}
