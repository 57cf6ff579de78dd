import { EventEmitter, setMaxListeners } from "node:events";
import { Logger, run, type Runner, type Task, type WorkerEvents } from "graphile-worker";
import {
  allocateOffThread,
  createThreadPool,
  planOffThread,
  dispatchOffThread,
  routeAloneOffThread,
  studyOffThread,
} from "@/lib/allocation/threads";
import { db } from "@/lib/server/core/db";
import { isOutage, outlast } from "@/lib/server/core/jobs/outage";
import { wakeSchedule } from "@/lib/server/core/jobs/queue";
import { log, withLogFields } from "@/lib/server/core/log";
import { emailNotification } from "@/lib/server/core/notifications/email-notification";
import { emailCode } from "@/lib/server/identity/auth/confirmation";
import { sendReset } from "@/lib/server/identity/auth/request-reset";
import { emailLink } from "@/lib/server/identity/auth/send-link";
import { performRun } from "@/lib/server/workflows/runs/perform-run";
import { performUnit } from "@/lib/server/workflows/runs/perform-unit";
import { keepSchedule } from "@/lib/server/workflows/schedule/keep-schedule";
import { tidy } from "@/lib/server/workflows/schedule/tidy";
import { startHeartbeat } from "./heartbeat";
import { openQueuePool } from "./postgres/connect";

const RUNS_AT_ONCE = 4;
const CHORES_AT_ONCE = 2;
const MAILS_AT_ONCE = 2;

/** Each of the four runners keeps one to listen on. The rest only fetch and finish jobs, whose work uses Prisma's. */
const QUEUE_CONNECTIONS = 10;

/** How long a stopping worker waits for mail under way. Cutting a healthy exchange short could send a message twice. */
const MAIL_GRACE_MS = 5_000;

const SOLVER = {
  allocate: allocateOffThread,
  plan: planOffThread,
  dispatch: dispatchOffThread,
  routeAlone: routeAloneOffThread,
  study: studyOffThread,
};

/** Takes the id in the job's payload. For an emailed link that is its token, so it is never logged. */
type Work = (id: string) => Promise<void>;

export interface JobRunner {
  /** Resolves if the queue gives up by itself, after which this worker would idle for ever. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

/** The queue's own texts quote errors' messages. Failed jobs and outages have their lines elsewhere. */
const queueLogger = new Logger(() => (level, _, meta) => {
  if (String(level) === "error" && !meta?.job && !isOutage(meta?.error))
    log.error({ error: meta?.error }, "job queue failed");
});

/** Works on the queue until `stop` is called. All solving happens on other threads, so the heartbeat never waits. */
export async function startJobRunner(connectionString: string, threads?: number): Promise<JobRunner> {
  // First, so that a user who may not write is refused before there is anything to stop.
  await wakeSchedule(db());
  const pool = createThreadPool(threads);
  const shutdown = new AbortController();
  const hangUp = new AbortController();
  setMaxListeners(0, shutdown.signal);
  const pgPool = openQueuePool(connectionString, QUEUE_CONNECTIONS);
  const runners: Runner[] = [];
  let stopHeartbeat: (() => Promise<void>) | undefined;
  const poolIds: string[] = [];
  const busyJobIds = new Set<string>();

  function toTask(work: Work): Task {
    return (payload, { job }) =>
      withLogFields({ job: job.task_identifier, jobId: job.id }, async () => {
        const began = performance.now();
        const ms = (): number => Math.round(performance.now() - began);
        busyJobIds.add(job.id);
        try {
          await outlast(shutdown.signal, () => work((payload as { id: string }).id));
          log.info({ ms: ms() }, "job done");
        } catch (error) {
          if (shutdown.signal.aborted) log.info({ ms: ms() }, "job handed back");
          else log.error({ ms: ms(), attempt: job.attempts, error }, "job failed");
          throw error;
        } finally {
          busyJobIds.delete(job.id);
        }
      });
  }

  async function addRunner(concurrency: number, works: Record<string, Work>, crontab = ""): Promise<void> {
    const events = new EventEmitter() as WorkerEvents;
    events.on("pool:create", ({ workerPool }) => poolIds.push(workerPool.id));
    const runner = await run({
      pgPool,
      concurrency,
      taskList: Object.fromEntries(Object.entries(works).map(([name, work]) => [name, toTask(work)])),
      crontab,
      events,
      logger: queueLogger,
      noHandleSignals: true,
      pollInterval: 1000,
    });
    runners.push(runner);
  }

  async function stop(): Promise<void> {
    const stopped = Promise.allSettled(runners.map((one) => one.stop()));
    shutdown.abort();
    const grace = setTimeout(() => hangUp.abort(), MAIL_GRACE_MS);
    await stopped;
    clearTimeout(grace);
    await Promise.allSettled([pool.close(), stopHeartbeat?.()]);
    await pgPool.end();
  }

  try {
    // Runs wait for their units, so each kind has its own slots: a single worker can then never wait for itself.
    await addRunner(RUNS_AT_ONCE, { perform_run: (id) => performRun(id, SOLVER, shutdown.signal) });
    await addRunner(
      CHORES_AT_ONCE,
      { keep_schedule: () => keepSchedule(), email_reset: sendReset, tidy },
      "*/5 * * * * keep_schedule\n17 * * * * tidy",
    );
    // Whatever talks to the mail server may wait on it for minutes, and so shares its slots with nothing else.
    await addRunner(MAILS_AT_ONCE, {
      email_notice: (id) => emailNotification(id, hangUp.signal),
      email_link: (token) => emailLink(token, hangUp.signal),
      email_code: (sessionId) => emailCode(sessionId, hangUp.signal),
    });
    await addRunner(pool.size, { solve_unit: (id) => performUnit(id, pool.runUnit, shutdown.signal) });
    stopHeartbeat = await startHeartbeat(poolIds, busyJobIds);
  } catch (error) {
    // What has started would keep the process alive.
    await stop();
    throw error;
  }
  log.info({ threads: pool.size }, "worker started");
  return { ended: Promise.race(runners.map(({ promise }) => promise.catch(() => {}))), stop };
}
