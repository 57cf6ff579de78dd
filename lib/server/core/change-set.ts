import type { Problem } from "@/lib/base/errors";
import { invalid } from "./fields";

export type Effect = "added" | "changed" | "removed" | "unchanged";

export interface Change {
  effect: Effect;
  what: string;
  detail: string;
}

/** What a file's sound rows would do to the database as it stands. Quick uploads and the import screen share these. */
export interface ChangeSet {
  changes: Change[];
  /** Clashes with what is stored. With any of them, nothing can be applied. */
  problems: Problem[];
  apply(): Promise<void>;
}

/** `before` and `after` describe a record in words; `before` is missing for a new one. */
export function changeOf(what: string, before: string | undefined, after: string): Change {
  if (before === undefined) return { effect: "added", what, detail: after };
  return before === after
    ? { effect: "unchanged", what, detail: after }
    : { effect: "changed", what, detail: `${after} (was ${before})` };
}

export function countOf(changes: Change[], ...effects: Effect[]): number {
  return changes.filter(({ effect }) => effects.includes(effect)).length;
}

export function inTurn(sets: ChangeSet[]): ChangeSet {
  return {
    changes: sets.flatMap((set) => set.changes),
    problems: sets.flatMap((set) => set.problems),
    async apply() {
      for (const set of sets) await set.apply();
    },
  };
}

export async function applyWhole({ changes, problems, apply }: ChangeSet, file?: string): Promise<Change[]> {
  if (problems.length > 0)
    throw invalid(problems.map((problem) => (problem.row === undefined ? problem : { file, ...problem })));
  await apply();
  return changes;
}

export function overLimit(count: number, limit: number, things: string): Problem[] {
  return count > limit
    ? [
        {
          cause: `An alliance can have at most ${limit.toLocaleString("en")} ${things}, and this would make ${count.toLocaleString("en")}.`,
        },
      ]
    : [];
}
