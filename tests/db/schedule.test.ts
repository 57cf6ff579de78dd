import { describe, expect, it } from "vitest";
import { estimateReport } from "@/lib/server/books/approvals/estimate-report";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { acceptStatement } from "@/lib/server/books/disputes/accept-statement";
import { answerDispute } from "@/lib/server/books/disputes/answer-dispute";
import { raiseDispute } from "@/lib/server/books/disputes/raise-dispute";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { db } from "@/lib/server/core/db";
import { wakeSchedule } from "@/lib/server/core/jobs/queue";
import { listNotifications } from "@/lib/server/core/notifications/list-notifications";
import { stateOfBooks } from "@/lib/server/core/state-of-books";
import { transact } from "@/lib/server/core/write";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { releasePlan } from "@/lib/server/periods/plans/release-plan";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { cancelRun } from "@/lib/server/workflows/runs/cancel-run";
import {
  addUser,
  approveAll,
  csv,
  finalise,
  fixture,
  laneAlliance,
  letWorkerRun,
  paperAlliance,
  publish,
  refusal,
  reportAll,
  sql,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const DUE_IN_APRIL = { source: "lanes", priceIndex: "1", reportsDueOn: "2026-04-10" };

const titles = async (actor) => (await listNotifications(actor, {})).rows.map(({ title }) => title).reverse();

it("opens periods on the calendar, and reminds each member once when due and once when late", async () => {
  const { admin, ids, periodId } = await laneAlliance("backhaul");
  await updatePeriod(admin, { periodId, ...DUE_IN_APRIL });
  const staff = await addUser(admin, "staff", ids.A);
  await updateAlliance(admin, {
    section: "calendar",
    cadence: "monthly",
    leadDays: "7",
    reportDays: "5",
    reviewDays: "7",
  });
  await sql(`UPDATE "Alliance" SET "calendarFrom" = '2026-03-20'`);
  await letWorkerRun("2026-03-24");
  expect([(await listPeriods(admin)).length, await titles(staff)]).toEqual([1, []]);
  for (const day of ["2026-03-25", "2026-04-01", "2026-04-10", "2026-04-11", "2026-04-12"]) await letWorkerRun(day);
  expect(await listPeriods(admin)).toMatchObject([
    { startsOn: "2026-04-01", endsOn: "2026-04-30", reportsDueOn: "2026-05-05" },
    {},
  ]);
  expect(await titles(staff)).toEqual([
    "Your report for March 2026 is due by 10 Apr 2026",
    "Your report for March 2026 was due on 10 Apr 2026",
  ]);
});

it("computes a draft when all is approved and again when stale, but does not undo a cancel or finalise", async () => {
  const { admin, periodId } = await paperAlliance();
  await letWorkerRun();
  await letWorkerRun();
  expect([await db().run.count(), (await getBooks(admin, { periodId })).status]).toEqual([1, "draft"]);

  await updatePeriod(admin, { periodId, source: "table", priceIndex: "1.1" });
  await letWorkerRun();
  expect(await getBooks(admin, { periodId })).toMatchObject({ status: "draft", stale: false, priceIndex: "1.1" });

  await updatePeriod(admin, { periodId, source: "table", priceIndex: "1.2" });
  await approveAll(admin, periodId);
  await cancelRun(admin, { runId: (await getPeriodDesk(admin, periodId)).run.id });
  await letWorkerRun();
  expect((await getBooks(admin, { periodId })).stale).toBe(true);
});

it("settles a late member on an estimate, and corrects it once the report is in", async () => {
  const { admin, ids, periodId } = await laneAlliance("lane-exchange");
  const slot = { periodId, carrierId: ids.B };
  const manager = await addUser(admin, "manager", ids.B);
  await reportAll(admin, periodId, {
    lanes: csv("carrier,origin,destination,trips", "A,2,1,1", "A,1,3,1", "A,3,4,1"),
    costs: csv("carrier,other", "A,600"),
  });
  expect(await refusal(() => estimateReport(admin, slot))).toContain("not late yet");
  await updatePeriod(admin, { periodId, ...DUE_IN_APRIL });
  expect(await refusal(() => estimateReport(admin, slot))).toContain("no contract lanes");
  await importContracts(admin, { file: fixture("paper/lane-exchange/lanes.csv"), validFrom: "2026-01-01" });
  await letWorkerRun();
  await releasePlan(admin, { periodId, digest: (await db().plan.findFirstOrThrow()).digest });
  await estimateReport(admin, slot);
  await finalise(admin, periodId);
  expect((await getBooks(manager, { periodId })).lines).toMatchObject([
    { estimated: true, standAloneCost: 60000n, costBorne: 40000n },
  ]);

  const { lanes, figures, canEdit } = await getReport(manager, slot);
  expect([canEdit, figures.loadedKm, figures.fuel]).toEqual([true, "400", ""]);
  await saveReport(manager, { ...slot, version: "0", lanes, fuel: "450", submit: "on" });
  await startCorrection(admin, { periodId, reason: "The report is in" });
  await approveAll(admin, periodId);
  await finalise(admin, periodId);
  expect((await getBooks(manager, { periodId })).lines).toMatchObject([
    { estimated: false, costBorne: 45000n, previous: { costBorne: 40000n } },
  ]);
});

it("flags a padded report to the admin, and not to its carrier", async () => {
  const { admin, ids, periodId } = await paperAlliance({
    costs: ["carrier,other,loaded_km", "B,1500,1000", "C,3000,2000"],
  });
  await importReports(admin, { periodId, submit: "on", costs: csv("carrier,other,loaded_km", "A,3000,1000") });
  const slot = { periodId, carrierId: ids.A };
  expect((await getReport(admin, slot)).flags).toEqual([
    "Cost per km: €3.00, which is 100.0% above the other members' (€1.50).",
    "Total cost: €3,000.00, which is 200.0% above its distance and pallets at the tariff (€1,000.00).",
  ]);
  expect((await getReport(await addUser(admin, "manager", ids.A), slot)).flags).toEqual([]);
});

describe("review", () => {
  async function published() {
    const { admin, ids, periodId } = await paperAlliance();
    const manager = await addUser(admin, "manager", ids.B);
    const statement = { settlementId: await publish(admin, periodId), carrierId: ids.B };
    return {
      admin,
      manager,
      periodId,
      statement,
      dispute: () => raiseDispute(manager, { ...statement, line: "share", message: "Too low" }),
    };
  }

  it("needs a recorded reason to finalise over an open dispute", async () => {
    const { admin, manager, periodId, statement, dispute } = await published();
    await dispute();
    expect(await refusal(dispute)).toContain("already disputed");
    await answerDispute(admin, { disputeId: (await db().dispute.findFirstOrThrow()).id, message: "It is right" });
    expect((await titles(manager)).at(-1)).toBe("The admin answered your dispute on March 2026");
    expect(await refusal(() => finaliseSettlement(admin, statement))).toContain(
      "A dispute with Carrier B is still open",
    );
    await finaliseSettlement(admin, { ...statement, overrideReason: "Checked twice" });
    expect((await getReview(admin, { periodId })).finalised.overrideReason).toBe("Checked twice");
  });

  it("keeps published statements through a change that moves no cent, and otherwise says they are withdrawn", async () => {
    const { admin, ids, periodId } = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
    const manager = await addUser(admin, "manager", ids.B);
    await acceptStatement(manager, { settlementId: await publish(admin, periodId), carrierId: ids.B });
    await saveTerminal(admin, { code: "ZZZ" });
    await letWorkerRun("2026-03-15");
    expect([await getBooks(manager, { periodId }), await db().acceptance.count()]).toMatchObject([
      { status: "published", stale: false },
      1,
    ]);

    await updatePeriod(admin, { periodId, source: "lanes", priceIndex: "1.1" });
    await letWorkerRun("2026-03-15");
    expect((await titles(manager)).at(-1)).toBe(
      "Your statement for March 2026 was withdrawn, and a new one will follow",
    );
    expect(await db().acceptance.count()).toBe(0);
  });

  it("takes accepting as the end of a dispute, and ends at the deadline", async () => {
    const { manager, statement, dispute } = await published();
    await dispute();
    await acceptStatement(manager, statement);
    expect(await db().dispute.count({ where: { closedAt: null } })).toBe(0);
    await sql(`UPDATE "Settlement" SET "reviewEndsOn" = current_date - 1`);
    expect(await refusal(dispute)).toContain("has run out");
  });
});

it("changes that never pause put the schedule off for ten seconds at most", async () => {
  const secondsLeft = async () => {
    await wakeSchedule(db());
    const [{ seconds }] = await db().$queryRaw`
      SELECT extract(epoch FROM run_at - now())::float8 AS seconds FROM graphile_worker.jobs WHERE key = 'keep_schedule'`;
    return seconds;
  };
  await db().$executeRaw`DELETE FROM graphile_worker._private_jobs WHERE key = 'keep_schedule'`;
  await wakeSchedule(db());
  await db().$executeRaw`UPDATE graphile_worker._private_jobs SET created_at = now() - interval '70 seconds'`;
  expect(await secondsLeft()).toBeLessThan(-59);
});

it("every transaction that writes makes a new state of the books, also one that logs nothing", async () => {
  await laneAlliance("backhaul");
  const states = [await stateOfBooks()];
  for (const work of [(tx) => tx.period.count(), (tx) => tx.plannedDay.create({ data: { day: "2026-03-02" } })]) {
    await transact(work);
    states.push(await stateOfBooks());
  }
  expect(states.map((state) => states.indexOf(state))).toEqual([0, 0, 2]);
});
