import { expect, it } from "vitest";
import { withDay, withWeekdays } from "@/app/(app)/periods/[periodId]/reports/[carrierId]/typed-days";
import { staysOf, dayNumber } from "@/lib/network/timing/windows";
import { inputsOfRevision } from "@/lib/server/books/corrections/compare-with-final";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { getStandAlone, exportStandAlone } from "@/lib/server/books/settlements/get-stand-alone";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { importDistances } from "@/lib/server/network/distances/import-distances";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { openPeriod } from "@/lib/server/periods/open-period";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { exportPlan } from "@/lib/server/workflows/overviews/export-plan";
import { createScenario } from "@/lib/server/workflows/scenarios/create-scenario";
import { getScenario } from "@/lib/server/workflows/scenarios/get-scenarios";
import { csv } from "../support/files";
import {
  withFreshDatabase,
  setUpAlliance,
  MARCH,
  reportAll,
  finalise,
  refusal,
  TERMS,
  whole,
  rowsOf,
  addUser,
  compute,
  publish,
  letWorkerRun,
  APRIL,
} from "./support";

withFreshDatabase();

/** X and Y lie 100 km apart, and every km costs 1.00, so a truck there and back costs 200.00. */
async function dated(maxWait) {
  const { admin, ids } = await setUpAlliance(["A", "B"], { terms: { maxWait } });
  await importTerminals(admin, { file: csv("code", "X", "Y") });
  await importDistances(admin, { file: csv("origin,destination,km", "X,Y,100") });
  return { admin, ids, periodId: await openPeriod(admin, { ...MARCH, source: "lanes" }) };
}

const lanes = (...rows) => csv("carrier,date,pallets,origin,destination", ...rows.map((row) => `${row},X,Y`));
const FREIGHT = [
  "A,2026-03-02,10",
  "A,2026-03-10,10",
  "A,2026-03-20,10",
  "B,2026-03-02,10",
  "B,2026-03-12,10",
  "B,2026-03-27,10",
];
const report = (admin, periodId, rows = FREIGHT) =>
  reportAll(admin, periodId, { lanes: lanes(...rows), costs: csv("carrier,other", "A,500", "B,500") });

it.each([
  ["0", 20000n, null],
  ["2", 40000n, null],
  ["", 60000n, { savings: 20000, standAloneCost: 120000 }],
])("settles dated lanes with a longest wait of %j", async (maxWait, savings, sameDay) => {
  const { admin, periodId } = await dated(maxWait);
  await report(admin, periodId);
  await finalise(admin, periodId);
  const { books, pooling } = await getReview(admin, { periodId });
  expect([books.totals.plannedSavings, pooling.sameDay]).toEqual([savings, sameDay]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});

it("names the row and the cause of a date outside the period, and refuses an impossible wait", async () => {
  const { admin, ids, periodId } = await dated("0");
  const upload = () => importReports(admin, { periodId, lanes: lanes("A,2026-03-02,10", "A,2026-04-01,10") });
  expect(await refusal(upload)).toMatch(/row 3.*2026-04-01 lies outside the period/i);
  const rows = [{ date: "2026-03-02" }, { date: "2026-02-28" }, {}].map((row) => ({
    origin: "X",
    destination: "Y",
    ...row,
  }));
  expect(await refusal(() => saveReport(admin, { periodId, carrierId: ids.A, version: 0, lanes: rows }))).toMatch(
    /row 2.*2026-02-28 lies outside the period.*\n.*row 3.*Trips is missing/i,
  );
  for (const maxWait of ["7", "-1", "1.5"])
    expect(await refusal(() => saveTerms(admin, { ...TERMS, validFrom: "2026-05-01", maxWait }))).toContain(
      "The longest wait",
    );
});

it("keeps a lane's days through the form, a program that knows none, and the export", async () => {
  const { admin, ids, periodId } = await dated("0");
  const slot = { periodId, carrierId: ids.A };
  await importContracts(admin, {
    file: csv("carrier,origin,destination,trips,pallets,weekdays", "A,X,Y,5,50,Mon"),
    validFrom: "2026-01-01",
  });
  await importContracts(admin, {
    file: csv("carrier,origin,destination,trips,pallets", "A,X,Y,5,100"),
    validFrom: "2026-01-01",
  });
  const read = async () => (await getReport(admin, slot)).lanes[0];
  const pallets = async () => (await read()).days.map((day) => day.pallets).join();
  expect(await pallets()).toBe("20,20,20,20,20");

  const corrected = withDay(await read(), "2026-03-09", "40", false);
  await saveReport(admin, { ...slot, version: 0, lanes: [{ ...corrected, pallets: "60" }] });
  expect(await pallets()).toBe("10,20,10,10,10");
  await saveReport(admin, { ...slot, version: 1, lanes: [{ origin: "X", destination: "Y", trips: 6, pallets: 120 }] });
  expect(await pallets()).toBe("20,40,20,20,20");

  const { content } = await whole(exportList(admin, { list: "lanes-by-day", periodId }));
  await saveReport(admin, { ...slot, version: 2, lanes: [{ ...(await read()), days: [] }] });
  expect(await pallets()).toBe("");
  await importReports(admin, { periodId, lanes: new File([content], "lanes.csv") });
  expect(await pallets()).toBe("20,40,20,20,20");
});

it("counts a leaver and a joiner on their own days, and gives neither work outside them", async () => {
  const { admin, ids, periodId } = await dated("2");
  const setDays = (code, days) =>
    saveCarrier(admin, { carrierId: ids[code], name: `Carrier ${code}`, joinedOn: "2026-01-01", ...days });
  await setDays("A", { leftOn: "2026-03-20" });
  await setDays("B", { joinedOn: "2026-03-16" });
  await report(admin, periodId, [...FREIGHT, "B,2026-03-20,5"]);
  const { leftOut, flags } = await getReport(admin, { periodId, carrierId: ids.B });
  expect(leftOut.map(({ date }) => date)).toEqual(["2026-03-02", "2026-03-12"]);
  expect(flags).toEqual([expect.stringContaining("2 rows are dated outside its membership")]);

  await finalise(admin, periodId);
  const { lines, totals } = await getBooks(admin, { periodId });
  expect([lines.map((line) => line.standAloneCost), totals.plannedSavings]).toEqual([[60000n, 40000n], 20000n]);
  const trucks = rowsOf(await exportPlan(admin, { periodId, part: "trucks-by-day" })).map(
    ({ date, carrier }) => `${date} ${carrier}`,
  );
  expect(trucks).toEqual(["2026-03-02 A", "2026-03-10 A", expect.stringContaining("2026-03-20"), "2026-03-27 B"]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
  expect(await refusal(() => setDays("B", { joinedOn: "2026-03-10" }))).toContain("which is final");
});

it("shows a member its stand-alone cost by lane, and no rival's, and warns it and the admin", async () => {
  const { admin, ids, periodId } = await dated("0");
  const manager = await addUser(admin, "manager", ids.A);
  await report(admin, periodId, ["A,2026-03-02,10", "A,2026-03-10,5", "B,2026-03-02,20"]);
  await compute(admin, periodId);
  expect(await refusal(() => getStandAlone(manager, { periodId }))).toContain("does not exist");
  await publish(admin, periodId);
  expect(rowsOf(await exportStandAlone(manager, { periodId }))).toMatchObject([
    { origin: "X", trucks: "2", pallets: "15", fill_percent: "22.7", empty_km: "200", cost: "400.00" },
  ]);
  expect(await refusal(() => getStandAlone(manager, { periodId, carrier: "B" }))).toContain("does not exist");
  const { doubts } = await getStatement(manager, { periodId, carrierId: ids.A });
  expect(doubts).toEqual([expect.stringContaining("only 22.7% full")]);
  expect((await getReview(admin, { periodId })).doubted).toEqual([{ carrierId: ids.A, name: "Carrier A", doubts }]);
});

it("tries another wait in a what-if, with the savings for every wait", async () => {
  const { admin, periodId } = await dated("0");
  await report(admin, periodId);
  await compute(admin, periodId);
  const scenarioId = await createScenario(admin, { name: "Pool it all", periodId, maxWait: "period" });
  await letWorkerRun();
  const { result, poolsWholePeriod } = await getScenario(admin, { scenarioId });
  expect([result.before.totalSavings, result.after.totalSavings, poolsWholePeriod]).toEqual([20000, 60000, true]);
  expect(result.after.savingsByWait.map(({ savings }) => savings / 20000)).toEqual([1, 1, 2, 2, 2, 2, 2, 3]);
});

it("settles and verifies members whose rows are all left out, or hold no pallets", async () => {
  const { admin, ids, periodId } = await dated("0");
  await saveCarrier(admin, { carrierId: ids.B, name: "Carrier B", joinedOn: "2026-03-31" });
  await saveCarrier(admin, { code: "C", name: "Carrier C", joinedOn: "2026-01-01" });
  await reportAll(admin, periodId, {
    lanes: lanes("A,2026-03-02,10", "B,2026-03-10,5", "C,2026-03-10,0"),
    costs: csv("carrier,other", "A,200", "B,0", "C,0"),
  });
  await finalise(admin, periodId);
  expect((await getBooks(admin, { periodId })).lines.map((line) => line.standAloneCost)).toEqual([20000n, 0n, 0n]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});

it("tells the engine of a last day at the period's end, after which trucks can still leave", async () => {
  const { admin, ids, periodId } = await dated("2");
  await saveCarrier(admin, { carrierId: ids.A, name: "Carrier A", joinedOn: "2026-01-01", leftOn: "2026-03-31" });
  await report(admin, periodId, ["A,2026-03-31,10", "B,2026-03-31,10"]);
  await compute(admin, periodId);
  const { source, ...prices } = await inputsOfRevision(db(), periodId, 1);
  expect(staysOf({ ...source, ...prices })).toEqual(
    new Map([["A", { first: -Infinity, last: dayNumber("2026-03-31") }]]),
  );
});

it("takes dated totals as it did without dates, where the whole period is pooled", async () => {
  const { admin, periodId } = await dated("");
  const totals = csv(
    "carrier,origin,destination,trips,pallets,date",
    "A,X,Y,5,20,2026-03-01",
    "A,X,Y,5,20,2026-03-15",
    "B,X,Y,1,1,",
  );
  await reportAll(admin, periodId, { lanes: totals, costs: csv("carrier,other", "A,500", "B,500") });
  expect((await compute(admin, periodId)).books.lines[0].standAloneCost).toBe(100000n);
});

it("keeps typed full trucks when weekdays are picked, and otherwise counts the days", () => {
  const pick = (trips) =>
    [[1], [1, 4]].reduce((lane, weekdays) => withWeekdays(lane, weekdays, APRIL), { trips, pallets: "", days: [] });
  expect([pick("4").trips, pick("").trips]).toEqual(["4", "9"]);
});
