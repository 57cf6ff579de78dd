import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { beat, forgetSilentWorkers, signOff } from "@/lib/server/core/jobs/heartbeat";
import { recoverJobs } from "@/lib/server/core/jobs/recover-jobs";
import { log } from "@/lib/server/core/log";

const INTERVAL_MS = 3_000;

/** After an outage every worker looks silent, so each leaves the others this many beats to be heard again. */
const BEATS_BEFORE_JUDGING = 3;

/** Shows that this worker is alive, and recovers what others have dropped, until the returned function is called. */
export async function startHeartbeat(poolIds: string[], busyJobIds: Set<string>): Promise<() => Promise<void>> {
  const processId = randomUUID();
  const stop = new AbortController();
  let beatsInARow = 0;

  async function pulse(): Promise<void> {
    await beat(processId, poolIds);
    if (++beatsInARow > BEATS_BEFORE_JUDGING) await forgetSilentWorkers();
    await recoverJobs(poolIds, [...busyJobIds]);
  }

  async function keepPulsing(): Promise<void> {
    while (await sleep(INTERVAL_MS, true, { signal: stop.signal }).catch(() => false)) {
      await pulse().catch((error: unknown) => {
        beatsInARow = 0;
        log.error({ error }, "heartbeat failed");
      });
    }
  }

  await pulse();
  const pulsing = keepPulsing();
  return async () => {
    stop.abort();
    await pulsing;
    await signOff(processId);
  };
}
