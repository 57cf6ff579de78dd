import type { ReactNode } from "react";
import type { TerminalOption } from "@/lib/server/network/terminals/list-terminals";

export const TERMINAL_LIST = "terminal-codes";

/** Suggestions for every input on the page that has `list={TERMINAL_LIST}`. */
export function TerminalList({ terminals }: { terminals: TerminalOption[] }): ReactNode {
  return (
    <datalist id={TERMINAL_LIST}>
      {terminals.map(({ code, name }) => (
        <option key={code} value={code} label={name} />
      ))}
    </datalist>
  );
}
