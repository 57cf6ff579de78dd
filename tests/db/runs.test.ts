import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, it, vi } from "vitest";

import { saveDistance } from "@/lib/server/network/distances/save-distance";
import { db, disconnect } from "@/lib/server/core/db";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { openPeriod } from "@/lib/server/periods/open-period";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { cancelRun } from "@/lib/server/workflows/runs/cancel-run";
import { getRun } from "@/lib/server/workflows/runs/get-run";
import { beat } from "@/lib/server/core/jobs/heartbeat";
import { isOutage } from "@/lib/server/core/jobs/outage";
import { recoverJobs } from "@/lib/server/core/jobs/recover-jobs";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { transact } from "@/lib/server/core/write";
import {
  compute,
  csv,
  fixture,
  laneAlliance,
  notificationsOf,
  MARCH,
  paperAlliance,
  refusal,
  reportAll,
  setUpAlliance,
  sql,
  TERMS,
  withFreshDatabase,
  work,
} from "./support";

withFreshDatabase();

const PATIENT = { timeout: 60_000, interval: 50 };

async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

it("says why a run failed, and runs again once that is mended", async () => {
  const { admin, periodId } = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
  await sql(`DELETE FROM "Distance" WHERE destination = '3'`);
  await work(await startRun(admin, { periodId }));
  const desk = await getPeriodDesk(admin, periodId);
  expect(desk).toMatchObject({
    settlement: null,
    run: { status: "failed", error: expect.stringMatching(/distance/i) },
  });
  expect(await notificationsOf(admin)).toEqual(["The settlement for March 2026 could not be computed"]);
  for (const origin of ["1", "2"]) await saveDistance(admin, { origin, destination: "3", km: "200" });
  expect((await compute(admin, periodId)).books.totals.plannedSavings).toBe(40000n);
});

it("queues one run for two clicks", async () => {
  const { admin, periodId } = await paperAlliance();
  await Promise.allSettled([startRun(admin, { periodId }), startRun(admin, { periodId })]);
  expect(
    await sql("SELECT task_identifier FROM graphile_worker.jobs WHERE task_identifier = 'perform_run'"),
  ).toHaveLength(1);
});

it("books nothing from a run that was cancelled at the last moment", async () => {
  const { admin, periodId } = await paperAlliance();
  const runId = await startRun(admin, { periodId });
  await work(runId, () => cancelRun(admin, { runId }));
  expect(await getPeriodDesk(admin, periodId)).toMatchObject({ settlement: null, run: { status: "cancelled" } });
});

it("marks a draft stale whose inputs changed while it was computed", async () => {
  const { admin, periodId } = await paperAlliance();
  const change = () => updatePeriod(admin, { periodId, source: "table", priceIndex: "2" });
  await work(await startRun(admin, { periodId }), change);
  expect((await getReview(admin, { periodId })).books.stale).toBe(true);
});

describe("after a fault", () => {
  const jobs = () =>
    sql(
      "SELECT locked_by, run_at <= now() AS due, attempts FROM graphile_worker.jobs WHERE task_identifier = 'perform_run'",
    );
  const change = (set) => sql(`UPDATE graphile_worker._private_jobs SET ${set} RETURNING id::text`);
  const WAITING = [{ locked_by: null, due: true, attempts: 0 }];

  it("frees a job that a live worker holds but is not doing, and no other", async () => {
    const { admin, periodId } = await paperAlliance();
    await startRun(admin, { periodId });
    await beat("process", ["mine", "other"]);
    const ids = (await change("locked_by = 'mine', locked_at = now() - interval '11 seconds'")).map(({ id }) => id);
    await recoverJobs(["mine"], ids);
    await recoverJobs(["other"], []);
    expect(await jobs()).toMatchObject([{ locked_by: "mine" }]);
    await recoverJobs(["mine"], []);
    expect(await jobs()).toEqual(WAITING);
  });

  it("neither puts a run off nor leaves it without a job", async () => {
    const { admin, periodId } = await paperAlliance();
    await startRun(admin, { periodId });
    await change("attempts = max_attempts, run_at = now() + interval '1 hour'");
    await recoverJobs([], []);
    expect(await jobs()).toEqual(WAITING);
    await sql("DELETE FROM graphile_worker._private_jobs");
    await Promise.all([recoverJobs([], []), recoverJobs([], [])]);
    expect(await jobs()).toEqual(WAITING);
  });

  it("gives up on a run that has killed its worker four times", async () => {
    const { admin, periodId } = await paperAlliance();
    const runId = await startRun(admin, { periodId });
    await sql(`UPDATE "Run" SET status = 'running', attempt = 4`);
    await work(runId);
    expect(await getRun(admin, { runId })).toMatchObject({
      status: "failed",
      error: expect.stringContaining("4 times"),
    });
  });

  it("tells an outage from a refusal, and loses no connection of its pool to one", async () => {
    const cut = (tx) => tx.$queryRaw`SELECT pg_terminate_backend(pg_backend_pid())`;
    const failures = [
      () => cut(db()),
      () => transact(cut),
      () => transact((tx) => cut(tx).catch(() => tx.run.count())),
      // The commit itself fails.
      () => transact((tx) => cut(tx).catch(() => {})),
    ];
    for (const fail of failures) {
      for (let round = 0; round < 11; round++) expect(await fail().catch(isOutage), String(fail)).toBe(true);
    }
    expect(await sql("SELECT 1 / 0").catch(isOutage)).toBe(false);
    await disconnect();
    vi.stubEnv("DATABASE_URL", "postgresql://nobody@127.0.0.1:" + (await closedPort()));
    for (const fail of [() => db().run.count(), ...failures]) expect(await fail().catch(isOutage)).toBe(true);
    vi.unstubAllEnvs();
  });
});

describe("with worker processes", () => {
  const workers = [];

  async function startWorker() {
    const worker = spawn(process.execPath, ["bin/laneshare.js", "worker", "--threads", "1"], {
      env: { ...process.env, LANESHARE_LOG: "fatal" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    workers.push(worker);
    await once(worker.stdout, "data");
    return worker;
  }

  afterEach(async () => {
    const alive = workers.splice(0).filter((worker) => worker.kill("SIGKILL"));
    await Promise.all(alive.map((worker) => once(worker, "exit")));
  });

  async function largeAlliance(size) {
    const name = `networks/carriers-0${size}`;
    const codes = Array.from({ length: size }, (_, index) => `C${String(index + 1).padStart(3, "0")}`);
    const { admin } = await setUpAlliance(codes, { terms: { loadedRate: "1.5", emptyRate: "1.2" } });
    await importTerminals(admin, { file: fixture(`${name}/terminals.csv`) });
    const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
    await reportAll(admin, periodId, {
      lanes: fixture(`${name}/lanes.csv`),
      costs: csv("carrier,other", ...codes.map((code) => `${code},160000`)),
    });
    return { admin, periodId };
  }

  const ends = (admin, runId) =>
    expect.poll(() => getRun(admin, { runId }), PATIENT).toMatchObject({ status: "done", error: null });
  const unitIsTaken = () =>
    expect
      .poll(() => db().workUnit.count({ where: { attempt: { gt: 0 } } }), { ...PATIENT, interval: 10 })
      .toBeGreaterThan(0);

  it("shares a large run, with the same cents from one worker and from two", async () => {
    const { admin, periodId } = await largeAlliance(16);
    await startWorker();
    await ends(admin, await startRun(admin, { periodId }));
    const alone = await getReview(admin, { periodId });
    expect(alone.books).toMatchObject({ stability: "stable", totals: { plannedSavings: 112776840n } });

    await startWorker();
    const runId = await startRun(admin, { periodId });
    const atWork = () =>
      sql(
        "SELECT DISTINCT locked_by FROM graphile_worker.jobs WHERE task_identifier = 'solve_unit' AND locked_by IS NOT NULL",
      );
    await expect.poll(atWork, { ...PATIENT, interval: 10 }).toHaveLength(2);
    await ends(admin, runId);
    const together = await getReview(admin, { periodId });
    expect(together.books.lines).toEqual(alone.books.lines);
    expect(together.allocation.splits[0]).toEqual(alone.allocation.splits[0]);
    expect(await db().workUnit.count()).toBe(0);
  }, 240_000);

  it("carries on with a run when its connections are cut", async () => {
    const { admin, periodId } = await largeAlliance(16);
    await startWorker();
    const runId = await startRun(admin, { periodId });
    await unitIsTaken();
    // Holding the units makes sure that the run and its units are in the middle of a query.
    await db().$transaction(async (tx) => {
      await tx.$executeRaw`LOCK "WorkUnit"`;
      await sleep(500);
      await tx.$executeRaw`
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()`;
    });
    await ends(admin, runId);
    expect((await db().run.findUniqueOrThrow({ where: { id: runId } })).attempt).toBe(1);
    expect((await getReview(admin, { periodId })).books.totals.plannedSavings).toBe(112776840n);
  });

  it("stops on cancel", async () => {
    const { admin, periodId } = await largeAlliance(16);
    await startWorker();
    const runId = await startRun(admin, { periodId });
    await unitIsTaken();
    await cancelRun(admin, { runId });
    await expect.poll(() => sql("SELECT id FROM graphile_worker.jobs"), PATIENT).toEqual([]);
    expect(await getPeriodDesk(admin, periodId)).toMatchObject({ settlement: null, run: { status: "cancelled" } });
  });

  it("refuses at once a rule that cannot run at that size", async () => {
    const { admin, periodId } = await largeAlliance(30);
    await saveTerms(admin, { ...TERMS, validFrom: "2026-02-01", rule: "nucleolus" });
    expect(await refusal(() => startRun(admin, { periodId }))).toContain(
      "nucleolus needs the cost of every possible group",
    );
  });

  it("hands a killed worker's run to another", async () => {
    const { admin, periodId } = await largeAlliance(16);
    const first = await startWorker();
    const runId = await startRun(admin, { periodId });
    await unitIsTaken();
    first.kill("SIGKILL");
    await once(first, "exit");
    await startWorker();
    await ends(admin, runId);
    expect((await db().run.findFirstOrThrow()).attempt).toBe(2);
    expect((await getReview(admin, { periodId })).books.totals.plannedSavings).toBe(112776840n);
  });
});
