"use client";

import { useEffect, useRef, type ReactNode } from "react";
import { describeProblem, type Problem } from "@/lib/errors";
import { Notice } from "../ui/notice";
import type { Failure } from "./result";

/** A typed field's cause already holds its label, so only a file's problems name their column. */
function describe(problem: Problem): string {
  if (problem.file) return describeProblem(problem);
  return problem.row === undefined ? problem.cause : `Row ${problem.row}: ${problem.cause}`;
}

/** Takes the focus, so that it is seen and read out wherever the user was. */
export function FailureNotice({ failure }: { failure: Failure }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A faulty field may sit in a section that is folded away.
    for (const field of box.current?.closest("form")?.querySelectorAll("[aria-invalid=true]") ?? [])
      field.closest("details")?.setAttribute("open", "");
    box.current?.focus();
  }, [failure]);
  return (
    <div ref={box} role="alert" tabIndex={-1} className="scroll-m-24 outline-none">
      <Notice tone={failure.code === "duplicate" ? "info" : "bad"} title={failure.message}>
        {failure.problems.length > 0 && (
          <ul className={failure.problems.length > 1 ? "list-disc space-y-0.5 pl-4" : undefined}>
            {failure.problems.map((problem, index) => (
              <li key={index}>{describe(problem)}</li>
            ))}
          </ul>
        )}
      </Notice>
    </div>
  );
}
