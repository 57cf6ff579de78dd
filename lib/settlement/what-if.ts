import type { CostTable } from "@/lib/allocation/types";
import type { Rule } from "@/lib/game/rules";
import type { Lane, Tariff, Terminal } from "@/lib/network/types";
import type { Game } from "./inputs";

export interface Changes {
  /** A candidate's lanes, and the terminals it brings. */
  joining: { lanes: Lane[]; terminals: Terminal[] } | null;
  leaving: string | null;
  point: Pick<Terminal, "code" | "kind" | "owners"> | null;
  tariff: Partial<Tariff>;
  rule: Rule | null;
}

/** A leaver takes its points along, unless others share them. */
function withoutOwner(terminal: Terminal, leaving: string | null): Terminal {
  const owners = terminal.owners.filter((owner) => owner !== leaving);
  if (owners.length === terminal.owners.length) return terminal;
  return {
    ...terminal,
    owners,
    kind: owners.length === 0 ? "terminal" : owners.length === 1 ? "exchange" : terminal.kind,
  };
}

export function applyChanges(game: Game, { joining, leaving, point, tariff, rule }: Changes): Game {
  const { source } = game;
  const common = { ...game, rule: rule ?? game.rule, tariff: { ...game.tariff, ...tariff } };
  if (source.kind === "table")
    return { ...common, source: { ...source, members: source.members.filter((code) => code !== leaving) } };
  const terminals = [...source.terminals, ...(joining?.terminals ?? [])]
    .map((terminal) => (terminal.code === point?.code ? { ...terminal, ...point } : terminal))
    .map((terminal) => withoutOwner(terminal, leaving));
  const lanes = [...source.lanes.filter((lane) => lane.carrier !== leaving), ...(joining?.lanes ?? [])];
  return { ...common, source: { ...source, terminals, lanes } };
}

/** The costs of the coalitions among `members` alone. */
export function subTable(table: CostTable, members: string[]): CostTable {
  const bits = members.map((code) => 1 << table.members.indexOf(code));
  const masks = new Int32Array(2 ** members.length);
  for (let mask = 1; mask < masks.length; mask++)
    masks[mask] = masks[mask & (mask - 1)] | bits[31 - Math.clz32(mask & -mask)];
  return { members, costs: Float64Array.from(masks, (mask) => table.costs[mask]) };
}
