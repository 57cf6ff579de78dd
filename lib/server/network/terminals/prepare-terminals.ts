import type { Edit } from "@/lib/audit/records";
import { MAX_TERMINALS } from "@/lib/files/read/limits";
import type { TerminalRow } from "@/lib/files/read/terminals";
import { changeOf, countOf, overLimit, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { terminalRecord } from "./terminal-record";

export function describeTerminal({
  name,
  latitude,
  longitude,
  kind = "terminal",
  owners = [],
}: Partial<TerminalRow>): string {
  const point = kind !== "terminal" && `${kind} point of ${owners.toSorted().join("+")}`;
  return [name, latitude !== null && `${latitude}, ${longitude}`, point].filter(Boolean).join(" · ");
}

/** Adds new codes, common to all members, and updates known ones. Blank cells leave what is stored. */
export async function prepareTerminals(tx: Tx, rows: TerminalRow[]): Promise<ChangeSet> {
  const carriers = new Set((await tx.carrier.findMany()).map(({ code }) => code));
  const all = await tx.terminal.findMany({ include: { owners: true } });
  const stored = new Map(
    all.map((terminal) => [terminal.code, { ...terminal, owners: terminal.owners.map(({ code }) => code) }]),
  );
  // A file that names no point at all says nothing about the stored ones.
  const namesPoints = rows.some(({ kind }) => kind !== "terminal");
  const wanted = rows.map((row) => {
    const before = stored.get(row.code);
    const { kind, owners } = namesPoints || !before ? row : before;
    const { latitude, longitude } = row.latitude === null && before ? before : row;
    const after = { code: row.code, name: row.name ?? before?.name ?? row.code, latitude, longitude, kind, owners };
    return {
      after,
      change: changeOf(`Terminal ${row.code}`, before && describeTerminal(before), describeTerminal(after)),
    };
  });
  const changes = wanted.map(({ change }) => change);
  const strangers = rows.flatMap(({ row, owners }) =>
    owners
      .filter((owner) => !carriers.has(owner))
      .map((owner) => ({ row, column: "owners", cause: `no carrier has the code "${owner}"` })),
  );
  return {
    changes,
    problems: [...strangers, ...overLimit(stored.size + countOf(changes, "added"), MAX_TERMINALS, "terminals")],
    async apply() {
      const edits: Edit[] = [];
      const records = new Map(all.map((terminal) => [terminal.code, terminalRecord(terminal)]));
      for (const {
        after: { owners, ...data },
        change,
      } of wanted) {
        if (change.effect === "unchanged") continue;
        const codes = owners.map((code) => ({ code }));
        const saved = await tx.terminal.upsert({
          where: { code: data.code },
          create: { ...data, owners: { connect: codes } },
          update: { ...data, owners: { set: codes } },
        });
        const before = records.get(data.code) ?? null;
        const after = terminalRecord({ ...saved, owners: codes });
        edits.push({ kind: "terminal", carriers: [...(before?.owners ?? []), ...owners], before, after });
      }
      return edits;
    },
  };
}
