import type { ReactNode } from "react";
import { Form, Submit } from "@/components/form/form";
import { RunProgress } from "@/components/progress/run-progress";
import { Notice } from "@/components/ui/notice";
import type { RunView } from "@/lib/server/core/jobs/run-view";
import { cancelRunAction } from "./actions";

export function isActive(run: RunView | null): run is RunView & { status: "queued" | "running" } {
  return run?.status === "queued" || run?.status === "running";
}

export function ActiveRun({ run, mayCancel }: { run: RunView; mayCancel: boolean }): ReactNode {
  return (
    <>
      <RunProgress key={run.id} run={run} />
      {mayCancel && (
        <Form action={cancelRunAction} hidden={{ runId: run.id }}>
          <Submit look="secondary">Cancel run</Submit>
        </Form>
      )}
    </>
  );
}

/** Says why a run gave no result. */
export function RunEnding({ run }: { run: RunView | null }): ReactNode {
  if (run?.status === "cancelled") return <Notice tone="neutral">The last run was cancelled.</Notice>;
  return (
    run?.status === "failed" && (
      <Notice tone="bad" title="The last run failed">
        {run.error}
      </Notice>
    )
  );
}
