import type { Tx } from "../db";

export type JobName = "settle_period" | "solve_unit";

/** Queues a job for each id, as part of the caller's transaction. */
export async function addJobs(tx: Tx, name: JobName, ids: string[]): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${name}, json_build_object('id', id), max_attempts => 10)
    FROM unnest(${ids}::text[]) AS id`;
}
