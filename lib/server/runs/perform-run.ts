import type { RunUnits } from "@/lib/allocation/units";
import type { AllocationRequest, AllocationResult, Progress } from "@/lib/allocation/types";
import { AppError } from "@/lib/errors";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import { toRequest } from "@/lib/settlement/inputs";
import { db, snapshot, type Tx } from "../db";
import type { Prisma, Run } from "../generated/client";
import { requireInputs } from "../settlements/gather-inputs";
import { storeDraft } from "../settlements/store-draft";
import { transact } from "../write";
import { ACTIVE } from "./active-run";
import { explain, KEEPS_DYING, MOST_ATTEMPTS } from "./failure";
import { shareUnits } from "./share-units";
import { whileWanted } from "./watch";

export type Solve = (
  request: AllocationRequest,
  options: { signal: AbortSignal; onProgress: (progress: Progress) => void; runUnits: RunUnits },
) => Promise<AllocationResult>;

/** False if the run was cancelled or taken over, in which case this worker has no say any more. */
async function updateIfHeld(tx: Tx, { id, attempt }: Run, data: Prisma.RunUpdateManyMutationInput): Promise<boolean> {
  return (await tx.run.updateMany({ where: { id, attempt, status: "running" }, data })).count > 0;
}

async function compute(run: Run, solve: Solve, shutdown: AbortSignal): Promise<void> {
  if (run.attempt > MOST_ATTEMPTS) throw new AppError("conflict", KEEPS_DYING);
  const { periodId, timeBudgetSeconds, exactUpTo } = run;
  const settings = { timeBudgetSeconds, exactUpTo };
  const { ready, table } = await snapshot(async (tx) => {
    const period = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
    const stored = period.source === "table" ? await tx.costTable.findUnique({ where: { periodId } }) : null;
    const table = stored && { members: stored.members, costs: costsFromBytes(stored.costs) };
    return { ready: await requireInputs(tx, period), table };
  });

  let progress: Progress = { stage: run.stage, fraction: 0 };
  const onProgress = ({ stage, fraction }: Progress): void => void (progress = { stage, fraction });
  const result = await whileWanted(
    shutdown,
    () => updateIfHeld(db(), run, progress),
    (signal) =>
      solve(toRequest(ready.inputs, table, settings), { signal, onProgress, runUnits: shareUnits(run.id, signal) }),
  );
  await transact(async (tx) => {
    const isHeld = await updateIfHeld(tx, run, { status: "done", stage: "Done", fraction: 1, finishedAt: new Date() });
    if (isHeld) await storeDraft(tx, periodId, ready, settings, result);
  });
}

/** A worker's job: computes the run and stores the draft, or records why not. It throws only to be tried again. */
export async function performRun(id: string, solve: Solve, shutdown: AbortSignal): Promise<void> {
  const [run] = await db().run.updateManyAndReturn({
    where: { id, status: { in: ACTIVE } },
    data: { status: "running", attempt: { increment: 1 }, stage: "Reading the reports", fraction: 0 },
  });
  if (!run) return;
  try {
    await db().workUnit.deleteMany({ where: { runId: id } });
    await compute(run, solve, shutdown);
  } catch (error) {
    if (shutdown.aborted) {
      await updateIfHeld(db(), run, { status: "queued", stage: "Waiting for a worker", attempt: { decrement: 1 } });
      throw new Error("The worker is stopping", { cause: error });
    }
    await updateIfHeld(db(), run, { status: "failed", error: explain(error), finishedAt: new Date() });
  }
}
