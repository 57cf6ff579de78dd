import { randomUUID } from "node:crypto";
import { EventEmitter, setMaxListeners } from "node:events";
import { Logger, run, type Runner, type TaskList, type WorkerEvents } from "graphile-worker";

import { allocateOffThread, createThreadPool, planOffThread } from "@/lib/allocation/threads";
import { db } from "@/lib/server/db";
import { emailNotice } from "@/lib/server/notices/email-notice";
import { emailLink } from "@/lib/server/notices/send-link";
import { beat, signOff } from "@/lib/server/runs/heartbeat";
import { performRun } from "@/lib/server/runs/perform-run";
import { performUnit } from "@/lib/server/runs/perform-unit";
import { wakeSchedule } from "@/lib/server/runs/queue";
import { keepSchedule } from "@/lib/server/schedule/keep-schedule";
import { tidy } from "@/lib/server/tidy";

const HEARTBEAT_MS = 3_000;
const RUNS_AT_ONCE = 4;
const CHORES_AT_ONCE = 2;
const SOLVER = { allocate: allocateOffThread, plan: planOffThread };

const idOf = (payload: unknown): string => (payload as { id: string }).id;

/** Works on the queue until `stop` is called. All solving happens on other threads, so the heartbeat never waits. */
export async function startJobRunner(connectionString: string, threads?: number): Promise<{ stop(): Promise<void> }> {
  const processId = randomUUID();
  const pool = createThreadPool(threads);
  const shutdown = new AbortController();
  setMaxListeners(0, shutdown.signal);
  const poolIds: string[] = [];
  const logger = new Logger(() => (level, message) => {
    if (String(level) === "error" && !shutdown.signal.aborted) console.error(`Worker: ${message}`);
  });

  function runner(concurrency: number, taskList: TaskList, crontab = ""): Promise<Runner> {
    const events = new EventEmitter() as WorkerEvents;
    events.on("pool:create", ({ workerPool }) => poolIds.push(workerPool.id));
    return run({
      connectionString,
      concurrency,
      taskList,
      crontab,
      events,
      logger,
      noHandleSignals: true,
      pollInterval: 1000,
    });
  }

  // Runs wait for their units, so each kind has its own slots: a single worker can then never wait for itself.
  const runners = [
    await runner(RUNS_AT_ONCE, { perform_run: (payload) => performRun(idOf(payload), SOLVER, shutdown.signal) }),
    await runner(
      CHORES_AT_ONCE,
      {
        keep_schedule: () => keepSchedule(),
        email_notice: (payload) => emailNotice(idOf(payload)),
        email_link: (payload) => emailLink(idOf(payload)),
        tidy,
      },
      "*/5 * * * * keep_schedule\n17 * * * * tidy",
    ),
    await runner(pool.size, { solve_unit: (payload) => performUnit(idOf(payload), pool.runUnit, shutdown.signal) }),
  ];
  await beat(processId, poolIds);
  await wakeSchedule(db());
  const heartbeat = setInterval(
    () => beat(processId, poolIds).catch(() => console.error("Worker: the database does not answer.")),
    HEARTBEAT_MS,
  );

  return {
    async stop() {
      clearInterval(heartbeat);
      const stopped = Promise.allSettled(runners.map((one) => one.stop()));
      shutdown.abort();
      await stopped;
      await Promise.allSettled([pool.close(), signOff(processId)]);
    },
  };
}
