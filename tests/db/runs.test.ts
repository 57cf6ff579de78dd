import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterEach, describe, expect, it } from "vitest";

import { saveDistance } from "@/lib/server/distances/save-distance";
import { db } from "@/lib/server/db";
import { getPeriodDesk } from "@/lib/server/periods/get-period-desk";
import { openPeriod } from "@/lib/server/periods/open-period";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { cancelRun } from "@/lib/server/runs/cancel-run";
import { getRun } from "@/lib/server/runs/get-run";

import { startRun } from "@/lib/server/runs/start-run";
import { getReview } from "@/lib/server/settlements/get-review";
import { importTerminals } from "@/lib/server/terminals/import-terminals";
import { saveTerms } from "@/lib/server/terms/save-terms";
import {
  compute,
  csv,
  fixture,
  laneAlliance,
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

it("says why a run failed, and runs again once that is mended", async () => {
  const { admin, periodId } = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
  await sql(`DELETE FROM "Distance" WHERE destination = '3'`);
  await work(await startRun(admin, { periodId }));
  const desk = await getPeriodDesk(admin, periodId);
  expect(desk).toMatchObject({
    settlement: null,
    run: { status: "failed", error: expect.stringMatching(/distance/i) },
  });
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

describe("with worker processes", () => {
  const workers = [];

  async function startWorker() {
    const worker = spawn(process.execPath, ["bin/laneshare.js", "worker", "--threads", "1"], {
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
