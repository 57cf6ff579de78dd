"use client";

import { createContext, use, useEffect, useRef, type ReactNode } from "react";
import { describeProblem, type Problem } from "@/lib/base/errors";
import { Notice } from "../ui/notice";
import type { Failure } from "./result";

/** What the user can do about a failure, if anything. `retry` sends the form again. */
export type Remedy = (failure: Failure, retry: () => void) => ReactNode;

export const RemedyContext = createContext<Remedy>(() => null);

/** A typed field's cause already holds its label, so only a file's problems name their column. */
function describe(problem: Problem): string {
  if (problem.file) return describeProblem(problem);
  return problem.row === undefined ? problem.cause : `Row ${problem.row}: ${problem.cause}`;
}

/** Takes the focus, so that it is seen and read out wherever the user was. */
export function FailureNotice({ failure, retry }: { failure: Failure; retry: () => void }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const remedy = use(RemedyContext)(failure, retry);
  useEffect(() => {
    // A faulty field may sit in a section that is folded away.
    for (const field of box.current?.closest("form")?.querySelectorAll("[aria-invalid=true]") ?? [])
      field.closest("details")?.setAttribute("open", "");
    box.current?.focus();
  }, [failure]);
  return (
    <div ref={box} role="alert" tabIndex={-1} className="scroll-m-24 outline-none">
      <Notice tone={["duplicate", "stale_login"].includes(failure.code) ? "info" : "bad"} title={failure.message}>
        {remedy ||
          (failure.problems.length > 0 && (
            <ul className={failure.problems.length > 1 ? "list-disc space-y-0.5 pl-4" : undefined}>
              {failure.problems.map((problem, index) => (
                <li key={index}>{describe(problem)}</li>
              ))}
            </ul>
          ))}
      </Notice>
    </div>
  );
}
