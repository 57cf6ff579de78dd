import type { Tx } from "../db";

export type JobName = "perform_run" | "solve_unit" | "email_notice" | "email_link" | "email_reset" | "email_code";

/** Queues a job for each id, as part of the caller's transaction. */
export async function addJobs(tx: Tx, name: JobName, ids: string[]): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${name}, json_build_object('id', id), max_attempts => 10)
    FROM unnest(${ids}::text[]) AS id`;
}

/**
 * Has a worker look at what has become due. A burst of changes makes one job, shortly after the last, or ten seconds after
 * the first in an alliance that is never quiet.
 */
export async function wakeSchedule(tx: Tx): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job('keep_schedule', job_key => 'keep_schedule', run_at => least(
      now() + interval '2 seconds',
      (SELECT created_at + interval '10 seconds' FROM graphile_worker.jobs WHERE key = 'keep_schedule' AND locked_at IS NULL)
    ))`;
}
