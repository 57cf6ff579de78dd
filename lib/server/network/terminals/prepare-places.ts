import type { NewTerminal } from "@/lib/files/places/types";
import { MAX_TERMINALS } from "@/lib/files/read/limits";
import { changeOf, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { describeTerminal } from "./prepare-terminals";

/**
 * Adds the places of a shipment list, which only the carriers that use them can see. Where a rival's import has added
 * the very same place, both use it, so that their freight pools; the preview reads the same either way.
 * `codeOf` gives the code under which a proposed terminal is stored.
 */
export async function preparePlaces(
  tx: Tx,
  proposed: NewTerminal[],
): Promise<ChangeSet & { codeOf: (code: string) => string }> {
  const stored = new Map(
    (await tx.terminal.findMany()).map((terminal) => [
      terminal.code,
      describeTerminal({ ...terminal, kind: "terminal" }),
    ]),
  );
  const codes = new Map<string, string>();
  const data: NewTerminal[] = [];
  for (const terminal of proposed) {
    let code = terminal.code;
    for (let suffix = 2; (stored.get(code) ?? describeTerminal(terminal)) !== describeTerminal(terminal); suffix++)
      code = `${terminal.code.slice(0, 35)}-${suffix}`;
    if (!stored.has(code)) data.push({ ...terminal, code });
    stored.set(code, describeTerminal(terminal));
    codes.set(terminal.code, code);
  }
  const cause = `With these places the alliance would pass its limit of ${MAX_TERMINALS.toLocaleString("en")} terminals. Let more of them go to the nearest one.`;
  return {
    codeOf: (code) => codes.get(code) ?? code,
    changes: proposed.map((terminal) => changeOf(`Terminal ${terminal.code}`, undefined, describeTerminal(terminal))),
    problems: stored.size > MAX_TERMINALS ? [{ cause }] : [],
    async apply() {
      const added = await tx.terminal.createManyAndReturn({ data: data.map((one) => ({ ...one, isCommon: false })) });
      return added.map((one) => ({ kind: "terminal", carriers: [], before: null, after: { ...one, owners: [] } }));
    },
  };
}
