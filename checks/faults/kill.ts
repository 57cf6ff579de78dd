import { setTimeout as sleep } from "node:timers/promises";
import type { Observer } from "../support/observer";
import type { Program } from "../support/program";
import { until } from "../support/wait";
import type { Phase } from "./settling";
import type { User } from "./user";

export const TARGETS = ["worker", "web", "postgres"] as const;
export type Target = (typeof TARGETS)[number];

export interface Kill {
  target: Target;
  phase: Phase;
  /** Whether a form of that phase was cut off and had to be sent again. */
  cutRequest: boolean;
  /** The names of the jobs that were under way. */
  tasks: string[];
  /** Seconds from the kill until the web app, the database and a worker were all there again. */
  backAfter: number;
  /** Seconds until every job that was under way had been taken up again, or had ended. Null if there was none. */
  resumedAfter: number | null;
}

export interface Scene {
  program: Program;
  observer: Observer;
  user: User;
}

type Job = { id: string; task: string };

/** A locked wake-up of the schedule that a later one has replaced is never run again, and need not be. */
const STALLED_JOBS = `SELECT id FROM graphile_worker.jobs
  WHERE id = ANY($1) AND (locked_at < $2 OR (locked_at IS NULL AND attempts < max_attempts))`;

/** The jobs under way, once the phase has work in flight that matters to the target. */
async function awaitWork(
  { observer, user }: Scene,
  target: Target,
  phase: Phase,
  isOver: () => boolean,
): Promise<Job[] | null> {
  for (; !isOver(); await sleep(10)) {
    const jobs = await observer.rows<Job>(
      "SELECT id, task_identifier AS task FROM graphile_worker.jobs WHERE locked_at IS NOT NULL",
    );
    // These phases are requests alone, in which the worker has no part.
    const requestCounts = target !== "worker" || phase === "invoicing" || phase === "bank";
    const isInFlight = jobs.some(({ task }) => task === "perform_run") || (requestCounts && user.isWaiting);
    if (isInFlight && !isOver()) return jobs;
  }
  return null;
}

/** The web process is started again, as a service manager would. The others must come back by themselves. */
async function awaitReturn({ program, user }: Scene, target: Target, before: Record<Target, number>): Promise<void> {
  if (target === "web") {
    await until("the web process to end", () => !program.isRunning);
    await program.start();
  }
  if (target === "postgres") await until("a new Postgres", () => program.postgres.pid !== before.postgres, 60);
  else await until("a new worker", () => program.workerPid !== before.worker, 60);
  await until("the health check", () => user.browser.text("/api/health"), 60);
}

/** Kills the target at the first moment from now on with work in flight, and times the recovery. Null if none came. */
export async function kill(
  scene: Scene,
  target: Target,
  phase: Phase,
  isOver: () => boolean,
  onKilled: () => void,
): Promise<Omit<Kill, "cutRequest"> | null> {
  const { program, observer } = scene;
  const jobs = await awaitWork(scene, target, phase, isOver);
  if (!jobs) return null;
  const [jobIds, tasks] = [jobs.map(({ id }) => id), [...new Set(jobs.map(({ task }) => task))].sort()];
  const pids = { worker: Number(program.workerPid), web: program.webPid, postgres: program.postgres.pid };
  // The children that serve the pages would otherwise have a moment to finish what they are doing.
  for (const pid of [...(target === "web" ? program.servingPids : []), pids[target]]) process.kill(pid, "SIGKILL");
  onKilled();
  const killedAt = new Date();
  const seconds = (): number => (Date.now() - killedAt.getTime()) / 1000;
  const jobsResume = (): Promise<boolean> =>
    until(
      "the interrupted jobs to resume",
      async () => (await observer.column(STALLED_JOBS, jobIds, killedAt)).length === 0,
      60,
    );
  const [backAfter, resumedAfter] = await Promise.all([
    awaitReturn(scene, target, pids).then(seconds),
    jobIds.length > 0 ? jobsResume().then(seconds) : null,
  ]);
  return { target, phase, tasks, backAfter, resumedAfter };
}
