import { db } from "../db";
import { log } from "../log";

/** Marks these job pools as alive. */
export async function beat(process: string, poolIds: string[]): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "WorkerHeartbeat" ("poolId", process, "seenAt") SELECT unnest(${poolIds}::text[]), ${process}, now()
    ON CONFLICT ("poolId") DO UPDATE SET "seenAt" = now()`;
}

/** Gives up on any pool that has been silent for 20 seconds, which lets `recoverJobs` free its jobs. */
export async function forgetSilentWorkers(): Promise<void> {
  const pools = await db().$executeRaw`DELETE FROM "WorkerHeartbeat" WHERE "seenAt" < now() - interval '20 seconds'`;
  if (pools > 0) log.warn({ pools }, "a worker has gone silent");
}

export async function signOff(process: string): Promise<void> {
  await db().workerHeartbeat.deleteMany({ where: { process } });
}
