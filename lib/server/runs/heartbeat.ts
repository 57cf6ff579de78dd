import { db } from "../db";

/**
 * Marks these job pools as alive, and frees the jobs of any pool that has been silent for 20 seconds.
 * Left to itself, the queue keeps a killed worker's jobs locked for four hours.
 */
export async function beat(process: string, poolIds: string[]): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "WorkerHeartbeat" ("poolId", process, "seenAt") SELECT unnest(${poolIds}::text[]), ${process}, now()
    ON CONFLICT ("poolId") DO UPDATE SET "seenAt" = now()`;
  await db().$executeRaw`DELETE FROM "WorkerHeartbeat" WHERE "seenAt" < now() - interval '20 seconds'`;
  await db().$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by)) FROM graphile_worker.jobs
    WHERE locked_at < now() - interval '10 seconds' AND locked_by NOT IN (SELECT "poolId" FROM "WorkerHeartbeat")`;
}

export async function signOff(process: string): Promise<void> {
  await db().workerHeartbeat.deleteMany({ where: { process } });
}
