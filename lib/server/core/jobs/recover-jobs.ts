import { db } from "../db";
import { log } from "../log";

// The queue's functions can neither free a single job nor show a payload, so its own table is used for both.

/**
 * Frees the jobs of dead pools, and those of the caller's pools that it is not working on: the database went away as
 * they were taken or finished. Left to itself, the queue keeps either kind locked for four hours.
 */
function freeAbandonedJobs(poolIds: string[], busyJobIds: string[]): Promise<number> {
  return db().$executeRaw`
    UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
    WHERE locked_at < now() - interval '10 seconds' AND (
      locked_by NOT IN (SELECT "poolId" FROM "WorkerHeartbeat")
      OR (locked_by = ANY(${poolIds}::text[]) AND id <> ALL(${busyJobIds}::bigint[])))`;
}

/** Runs and units count their own attempts, so the queue's growing pauses and its limit must not apply to them. */
async function hurryInterruptedJobs(): Promise<void> {
  await db().$executeRaw`
    SELECT graphile_worker.reschedule_jobs(array_agg(id), run_at => now(), attempts => 0) FROM graphile_worker.jobs
    WHERE task_identifier IN ('perform_run', 'solve_unit') AND attempts > 0 AND locked_at IS NULL`;
}

/** A worker that was taken for dead removes its job when it wakes, although the run has passed to another. */
function requeueOrphanedRuns(): Promise<number> {
  return db().$executeRaw`
    SELECT graphile_worker.add_job('perform_run', json_build_object('id', run.id), job_key => run.id, job_key_mode => 'unsafe_dedupe')
    FROM "Run" run WHERE status IN ('queued', 'running')
      AND NOT EXISTS (SELECT FROM graphile_worker._private_jobs WHERE payload->>'id' = run.id)`;
}

/** Puts whatever a fault has interrupted back in the queue. Every worker does this every few seconds. */
export async function recoverJobs(poolIds: string[], busyJobIds: string[]): Promise<void> {
  const jobs = (await freeAbandonedJobs(poolIds, busyJobIds)) + (await requeueOrphanedRuns());
  if (jobs > 0) log.warn({ jobs }, "interrupted jobs queued again");
  await hurryInterruptedJobs();
}
