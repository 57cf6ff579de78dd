import { afterEach, describe, expect, it } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { approveReports } from "@/lib/server/books/approvals/approve-reports";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { makeFinal } from "@/lib/server/books/settlements/make-final";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { storeDraft } from "@/lib/server/books/settlements/store-draft";
import { GATHERERS } from "@/lib/server/books/sources";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { record } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import { transact } from "@/lib/server/core/write";
import { deleteCarrier } from "@/lib/server/network/carriers/delete-carrier";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { openPeriod } from "@/lib/server/periods/open-period";
import { releasePlan } from "@/lib/server/periods/plans/release-plan";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { readReportFile } from "@/lib/server/periods/reports/read-report-file";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";
import { deletePeriod } from "@/lib/server/workflows/delete-period";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { drawUp } from "@/lib/settlement/draw-up";
import { toRequest } from "@/lib/settlement/inputs";
import { ARITHMETIC } from "@/lib/settlement/rule-versions";
import { csv } from "../support/files";
import {
  withFreshDatabase,
  laneAlliance,
  finalise,
  reportAll,
  sql,
  refusal,
  paperAlliance,
  publish,
  reportAgain,
  compute,
  tablePeriod,
  APRIL,
  notificationsOf,
  setUpAlliance,
  MARCH,
  fixture,
  addUser,
  letWorkerRun,
} from "./support";

withFreshDatabase();

const COSTS = ["carrier,other", "A,600", "B,400"];
const lanesOfA = (...rows) => csv("carrier,origin,destination,trips,revenue", ...rows.map((row) => `A,${row}`));

describe("a correction", () => {
  async function withLanesAgain(lanes) {
    const { admin, ids, periodId } = await laneAlliance("lane-exchange", COSTS);
    await finalise(admin, periodId);
    await startCorrection(admin, { periodId, reason: "A look" });
    await returnReport(admin, { periodId, carrierId: ids.A, reason: "Send it again" });
    await reportAll(admin, periodId, { lanes, costs: csv("carrier,other", "A,600") });
    return { admin, periodId };
  }

  it("with the same lanes in another order can be dropped, and the books verify", async () => {
    const { admin, periodId } = await withLanesAgain(lanesOfA("3,4,1,800", "1,3,1,950", "2,1,1,950"));
    await dropCorrection(admin, { periodId });
    expect((await verifyBooks({ full: true })).faults).toEqual([]);
    await sql(`UPDATE "ReportLane" SET trips = 2 WHERE origin = '3' AND destination = '4'`);
    expect((await verifyBooks({ full: false })).faults).toEqual([expect.stringContaining("Report A")]);
  });

  it("with a lane twice cannot be dropped", async () => {
    const { admin, periodId } = await withLanesAgain(lanesOfA("3,4,1,800", "1,3,1,950", "2,1,1,950", "2,1,1,0"));
    expect(await refusal(() => dropCorrection(admin, { periodId }))).toContain("inputs have changed");
  });
});

describe("removing", () => {
  it("is refused for a period whose statements were published and then withdrawn", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    await publish(admin, periodId);
    await reportAgain(admin, periodId, ids.A, "A,20100");
    expect((await compute(admin, periodId)).books.status).toBe("draft");
    expect(await refusal(() => deletePeriod(admin, { periodId, withReports: "on" }))).toContain("Members have seen");
    await expect(sql(`DELETE FROM "Period"`)).rejects.toThrow("stays on record");
  });

  it("a period or a carrier takes its notifications along, and no others", async () => {
    const { admin, periodId } = await paperAlliance();
    const carrierId = await saveCarrier(admin, { code: "D", name: "Carrier D", joinedOn: "2027-01-01" });
    await saveBank(admin, { carrierId, holder: "D", iban: "DE89370400440532013000" });
    await compute(admin, periodId);
    await compute(admin, await tablePeriod(admin, { range: APRIL }));
    expect(await notificationsOf(admin)).toHaveLength(3);
    await deletePeriod(admin, { periodId, withReports: "on" });
    await deleteCarrier(admin, { carrierId });
    expect(await notificationsOf(admin)).toEqual(["A draft for April 2026 is ready to review"]);
  });
});

it("asks about a report in the wrong currency on approving and on publishing, until it is put right", async () => {
  const { admin, ids } = await setUpAlliance(["A", "B", "C"]);
  const periodId = await openPeriod(admin, { ...MARCH, source: "table" });
  await uploadCostTable(admin, periodId, async () => ({ file: fixture("paper/table-1.csv") }));
  const costs = csv("carrier,other,loaded_km", "A,20000,20000", "B,60200,14000", "C,30500,30000");
  await importReports(admin, { periodId, submit: "on", costs });
  const { reports } = await getPeriodDesk(admin, periodId);
  expect(reports.map(({ flags }) => flags.length)).toEqual([0, 2, 0]);

  expect(await refusal(() => approveReports(admin, { periodId, reports }))).toContain("Figures of Carrier B look out");
  await approveReports(admin, { periodId, reports: [reports[0], reports[2]] });
  await approveReports(admin, { periodId, reports: [reports[1]], acceptFlags: "on" });
  const { settlementId, flagged } = await compute(admin, periodId);
  expect(flagged).toMatchObject([{ code: "B", flags: reports[1].flags }]);
  expect(await refusal(() => publishSettlement(admin, { settlementId }))).toContain("confirm to publish");
  await publishSettlement(admin, { settlementId, acceptFlags: "on" });
  expect((await getReview(admin, { periodId })).flagged).toEqual(flagged);
  const logged = await db().auditEntry.findMany({
    where: { details: { contains: reports[1].flags[0] } },
    orderBy: { number: "asc" },
  });
  expect(logged.map(({ action }) => action)).toEqual(["report.approved", "settlement.published"]);
  expect((await getReport(await addUser(admin, "manager", ids.B), { periodId, carrierId: ids.B })).flags).toEqual([]);

  await reportAgain(admin, periodId, ids.B, "B,14000");
  const mended = await compute(admin, periodId);
  expect(await publishSettlement(admin, { settlementId: mended.settlementId })).toEqual([]);
});

it("keeps a report's km and pallets where a file says nothing about them", async () => {
  const { admin, ids, periodId } = await laneAlliance("lane-exchange");
  await importContracts(admin, { file: fixture("paper/lane-exchange/lanes.csv"), validFrom: "2026-01-01" });
  await letWorkerRun();
  await releasePlan(admin, { periodId, digest: (await db().plan.findFirstOrThrow()).digest });
  const slot = { periodId, carrierId: ids.A };
  const figures = async () => (await getReport(admin, slot)).figures;
  const prefilled = await figures();
  expect(Number(prefilled.loadedKm)).toBeGreaterThan(0);

  await importReports(admin, { periodId, lanes: lanesOfA("2,1,1,950") });
  expect(await figures()).toEqual(prefilled);
  await importReports(admin, { periodId, costs: csv("carrier,fuel,empty_km", "A,500,7") });
  expect(await figures()).toEqual({ ...prefilled, fuel: "500.00", emptyKm: "7" });
  const read = await readReportFile(admin, { ...slot, kind: "costs", file: csv("fuel,empty_km", "400,9") });
  expect([read.figures.emptyKm, "loadedKm" in read.figures]).toEqual(["9", false]);
  await importReports(admin, { periodId, costs: csv("carrier,fuel", "A,0") });
  expect(new Set(Object.values(await figures()))).toEqual(new Set([""]));
});

describe("rule versions", () => {
  afterEach(() => delete ARITHMETIC[0]);

  it("make a draft of another version stale, and have it computed again", async () => {
    const { admin, periodId } = await paperAlliance();
    const settlementId = await publish(admin, periodId);
    await sql(`UPDATE "Settlement" SET "ruleVersion" = 0`);
    expect((await getBooks(admin, { periodId })).stale).toBe(true);
    expect((await getPeriodDesk(admin, periodId)).settlement.stale).toBe(true);
    expect(await refusal(() => finaliseSettlement(admin, { settlementId }))).toContain("upgraded");
    await letWorkerRun();
    expect(await getBooks(admin, { periodId })).toMatchObject({ settlementId, stale: false, status: "published" });
  });

  it("have a final settlement verified by the arithmetic of its own", async () => {
    const { admin, periodId } = await paperAlliance();
    const id = await publish(admin, periodId);
    // As a version would have settled it whose WRSM was a plain proportion.
    const older = (request) => allocate({ ...request, rule: "proportional", compare: [] });
    await transact(async (tx) => {
      const period = await tx.period.findFirstOrThrow();
      const ready = await requireInputs(tx, period);
      const table = await GATHERERS.table.loadTable(tx, period);
      const result = await older(toRequest(ready.inputs, table, DEFAULT_SETTINGS));
      result.allocation.ruleVersion = 0;
      ARITHMETIC[0] = { allocate: older, drawUp };
      const stored = await storeDraft(tx, periodId, ready, DEFAULT_SETTINGS, result);
      expect(stored).not.toBe(id);
      await makeFinal(
        tx,
        { id: stored, periodId, revision: 1 },
        { by: "Admin", at: new Date(), overrideReason: null },
        (event) => record(tx, { email: "Admin" }, "settlement.finalised", event),
      );
    });
    expect((await verifyBooks({ full: true })).faults).toEqual([]);
    ARITHMETIC[0] = ARITHMETIC[1];
    expect((await verifyBooks({ full: true })).faults.join()).toContain("where recomputing gives");
    delete ARITHMETIC[0];
    expect((await verifyBooks({ full: true })).faults).toEqual([expect.stringContaining("needs a newer LaneShare")]);
  });
});
