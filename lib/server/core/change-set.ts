import type { Edit } from "@/lib/audit/records";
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
  /** Returns what it did, for the audit log. */
  apply(): Promise<Edit[]>;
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
      const edits: Edit[][] = [];
      for (const set of sets) edits.push(await set.apply());
      return edits.flat();
    },
  };
}

export async function applyWhole({ problems, apply }: ChangeSet, file?: string): Promise<Edit[]> {
  if (problems.length > 0)
    throw invalid(problems.map((problem) => (problem.row === undefined ? problem : { file, ...problem })));
  return apply();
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
