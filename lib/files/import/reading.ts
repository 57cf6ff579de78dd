import { isAppError, type Problem } from "@/lib/base/errors";
import type { Question, ReadOptions, RejectedRow, TableShape } from "../read/input";

/** What every lenient reading tells, beside its rows. It is plain JSON. */
export interface Reading extends TableShape {
  /** In row order. */
  rejected: RejectedRow[];
  notices: string[];
  /** Ask these and read again before applying anything. Until then, the rows in doubt are rejected. */
  questions: Question[];
  /** Why the file as a whole was refused. With any of these, nothing is accepted. An open question may be the cause. */
  problems: Problem[];
}

/** The options that a lenient reading sets for itself. */
export type Listeners = "onNotice" | "onQuestion" | "onRejected" | "onShape";

/** Runs a reader so that what it would throw or pass on comes back as data. The result is null for a refused file. */
export function gather<Result>(
  read: (listeners: Required<Pick<ReadOptions, Listeners>>) => Result,
): Reading & { result: Result | null } {
  const reading: Reading = {
    headings: [],
    separator: "comma",
    rows: 0,
    rejected: [],
    notices: [],
    questions: [],
    problems: [],
  };
  const { rejected, notices, questions } = reading;
  try {
    const result = read({
      onNotice: (notice) => notices.push(notice),
      onRejected: (row) => rejected.push(row),
      onShape: (shape) => Object.assign(reading, shape),
      onQuestion: (question) => {
        const asked = questions.some(({ setting, field }) => setting === question.setting && field === question.field);
        if (!asked) questions.push(question);
      },
    });
    rejected.sort((a, b) => a.row - b.row);
    return { ...reading, result };
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid") throw error;
    const problems = error.problems.length > 0 ? error.problems : [{ cause: error.message }];
    return { ...reading, rows: 0, rejected: [], problems, result: null };
  }
}
