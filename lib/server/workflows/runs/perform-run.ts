import type { Progress } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";
import { db, type Tx } from "@/lib/server/core/db";
import { ACTIVE } from "@/lib/server/core/jobs/active-run";
import { outlast } from "@/lib/server/core/jobs/outage";
import { wakeSchedule } from "@/lib/server/core/jobs/queue";
import { log } from "@/lib/server/core/log";
import { transact } from "@/lib/server/core/write";
import type { Prisma, Run } from "@/lib/server/generated/client";
import { COMPUTATIONS, type Solver } from "./computations";
import { announceFailure, describeFailure, KEEPS_DYING, MOST_ATTEMPTS } from "./failure";
import { shareUnits } from "./share-units";
import { whileWanted } from "./watch";

/** False if the run was cancelled or taken over, in which case this worker has no say any more. */
async function updateIfHeld(tx: Tx, { id, attempt }: Run, data: Prisma.RunUpdateManyMutationInput): Promise<boolean> {
  return (await tx.run.updateMany({ where: { id, attempt, status: "running" }, data })).count > 0;
}

async function compute(run: Run, solver: Solver, shutdown: AbortSignal): Promise<void> {
  if (run.attempt > MOST_ATTEMPTS) throw new AppError("conflict", KEEPS_DYING);
  let progress: Progress = { stage: run.stage, fraction: 0 };
  const onProgress = ({ stage, fraction }: Progress): void => void (progress = { stage, fraction });
  const store = await whileWanted(
    shutdown,
    () => updateIfHeld(db(), run, progress),
    (signal) =>
      outlast(signal, () =>
        COMPUTATIONS[run.kind](run, solver, { signal, onProgress, runUnits: shareUnits(run.id, signal) }),
      ),
  );
  // Safe to repeat: once it has been committed, the run is no longer held.
  await outlast(shutdown, () =>
    transact(async (tx) => {
      const isHeld = await updateIfHeld(tx, run, {
        status: "done",
        stage: "Done",
        fraction: 1,
        finishedAt: new Date(),
      });
      if (isHeld) await store(tx);
      // An input may have changed meanwhile.
      await wakeSchedule(tx);
    }),
  );
}

/** A worker's job: computes the run and stores its result, or records why not. It throws only to be tried again. */
export async function performRun(id: string, solver: Solver, shutdown: AbortSignal): Promise<void> {
  const [run] = await db().run.updateManyAndReturn({
    where: { id, status: { in: ACTIVE } },
    data: { status: "running", attempt: { increment: 1 }, stage: "Starting", fraction: 0 },
  });
  if (!run) return;
  log.info({ runId: id, kind: run.kind, attempt: run.attempt }, "run started");
  try {
    await outlast(shutdown, () => db().workUnit.deleteMany({ where: { run: { id, attempt: run.attempt } } }));
    await compute(run, solver, shutdown);
  } catch (error) {
    if (shutdown.aborted) {
      await updateIfHeld(db(), run, { status: "queued", stage: "Waiting for a worker", attempt: { decrement: 1 } });
      throw new Error("The worker is stopping", { cause: error });
    }
    const failure = { status: "failed" as const, error: describeFailure(error), finishedAt: new Date() };
    await outlast(shutdown, () =>
      transact(async (tx) => {
        if (await updateIfHeld(tx, run, failure)) await announceFailure(tx, run);
      }),
    );
  }
}
