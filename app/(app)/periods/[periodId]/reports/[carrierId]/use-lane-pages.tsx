import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { LaneText } from "@/lib/server/network/lane-fields";
import type { TerminalOption } from "@/lib/server/network/terminals/list-terminals";

const PAGE_SIZE = 25;

interface LanePages<Lane> {
  /** The lanes on screen, each with its row number in the whole list. */
  visible: { lane: Lane; row: number }[];
  nameOf(code: string): string | undefined;
  /** Goes to the page that holds this row. */
  show(row: number): void;
  controls: ReactNode;
}

/** A report can have hundreds of lanes, so they are searched and shown a page at a time. */
export function useLanePages<Lane extends LaneText>(lanes: Lane[], terminals: TerminalOption[]): LanePages<Lane> {
  const [search, setSearch] = useState("");
  // Matches are fixed when the search changes, so that a row does not vanish while it is being edited.
  const [found, setFound] = useState<{ among: number; rows: Set<number> } | null>(null);
  const [wanted, setPage] = useState(0);
  const names = new Map(terminals.map(({ code, name }) => [code, name]));

  function find(text: string): void {
    const matches = (code: string): boolean =>
      `${code} ${names.get(code) ?? ""}`.toLowerCase().includes(text.trim().toLowerCase());
    const rows = lanes.flatMap((lane, index) => (matches(lane.origin) || matches(lane.destination) ? [index + 1] : []));
    setSearch(text);
    setFound(text.trim() ? { among: lanes.length, rows: new Set(rows) } : null);
    setPage(0);
  }
  if (found && found.among !== lanes.length) find(search);

  const matching = lanes
    .map((lane, index) => ({ lane, row: index + 1 }))
    .filter(({ row }) => found?.rows.has(row) ?? true);
  const page = Math.min(wanted, Math.max(0, Math.ceil(matching.length / PAGE_SIZE) - 1));
  const end = Math.min(matching.length, (page + 1) * PAGE_SIZE);

  const controls = (lanes.length > PAGE_SIZE || search !== "") && (
    <div className="flex flex-wrap items-center gap-2 px-4 pb-3 sm:px-5">
      <input
        type="search"
        aria-label="Find a lane"
        placeholder="Find a lane"
        value={search}
        onChange={(event) => {
          event.stopPropagation();
          find(event.target.value);
        }}
        className="control sm:max-w-xs"
      />
      <p aria-live="polite" className="flex-1 text-slate-600 tabular-nums sm:text-right">
        {matching.length === 0 ? "No lane matches" : `${page * PAGE_SIZE + 1} to ${end} of ${matching.length}`}
      </p>
      <Button disabled={page === 0} onClick={() => setPage(page - 1)}>
        Previous
      </Button>
      <Button disabled={end === matching.length} onClick={() => setPage(page + 1)}>
        Next
      </Button>
    </div>
  );

  return {
    visible: matching.slice(page * PAGE_SIZE, end),
    nameOf: (code) => names.get(code),
    show(row) {
      find("");
      setPage(Math.floor((row - 1) / PAGE_SIZE));
    },
    controls,
  };
}
