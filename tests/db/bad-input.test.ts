import { describe, expect, it } from "vitest";
import { addDays, today } from "@/lib/base/dates";
import { approveReports } from "@/lib/server/books/approvals/approve-reports";
import { db } from "@/lib/server/core/db";
import { deleteCarrier } from "@/lib/server/network/carriers/delete-carrier";
import { importCarriers } from "@/lib/server/network/carriers/import-carriers";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { listContracts } from "@/lib/server/network/contracts/list-contracts";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { deleteTerminal } from "@/lib/server/network/terminals/delete-terminal";
import { listTerminals } from "@/lib/server/network/terminals/list-terminals";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { getPeriod } from "@/lib/server/periods/list-periods";
import { openPeriod } from "@/lib/server/periods/open-period";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";
import { deletePeriod } from "@/lib/server/workflows/delete-period";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import {
  addUser,
  APRIL,
  csv,
  fixture,
  laneAlliance,
  refusal,
  setUpAlliance,
  TERMS,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const LANE = { origin: "1", destination: "2", trips: "1" };

async function setUp() {
  const alliance = await laneAlliance("backhaul");
  const manager = await addUser(alliance.admin, "manager", alliance.ids.A);
  const slot = { periodId: alliance.periodId, carrierId: alliance.ids.A };
  return { ...alliance, manager, slot, report: { ...slot, version: "0", fuel: "10", lanes: [LANE] } };
}

it("names the row and cause of each typed fault, and saves nothing", async () => {
  const { manager, report } = await setUp();
  for (const [change, message] of [
    [{ fuel: "-1" }, "column fuel: Fuel cannot be negative."],
    [{ tolls: "lots" }, 'column tolls: Tolls must be a number, not "lots".'],
    [{ fuel: "1.005" }, "Fuel can have at most 2 decimals."],
    [{ fuel: "1".repeat(30) }, "Fuel can be at most"],
    [{ loadedKm: "1.5" }, "Distance loaded must be a whole number."],
    [{ note: "a\0b" }, "cannot be stored"],
    [{ lanes: undefined }, "The list of lanes is missing."],
    [{ lanes: [LANE, { ...LANE, trips: "0" }] }, "row 2, column trips: Trips must be at least 1."],
    [{ fuel: "12.500" }, "Fuel has three decimals. If you mean 12500"],
    [{ loadedKm: "41.000" }, "If you mean 41000"],
    [{ lanes: [LANE, { ...LANE, origin: "9" }] }, 'row 2, column origin: There is no terminal with the code "9".'],
    [{ lanes: [{ ...LANE, destination: "1" }] }, "row 1, column destination: Origin and destination are both 1."],
    [{ fuel: "", submit: "on" }, "confirm that you ran nothing"],
  ]) {
    expect(await refusal(() => saveReport(manager, { ...report, ...change }))).toContain(message);
  }
});

it("names the row and cause of each fault in a file, and saves nothing", async () => {
  const { admin, periodId } = await setUp();
  const table =
    (...rows) =>
    () =>
      uploadCostTable(admin, periodId, async () => ({ file: csv("coalition,cost", ...rows) }));
  const lanes = (row) => () =>
    importReports(admin, { periodId, lanes: csv("carrier,origin,destination,trips", "A,1,2,1", row) });
  for (const [attempt, message] of [
    [table("A,10", "B,10"), /A\+B/],
    [table("A,10", "B,10", "A+B,15", "B+A,16"), /row 5.*row 4/],
    [table("A,10", "B,-1", "A+B,15"), /row 3, column cost/],
    [table("A,10", "Z,10", "A+Z,15"), /row 3.*Z/],
    [lanes("B,1,9,1"), /row 3, column destination.*9/],
    [lanes("B,2,2,1"), /row 3/],
    [lanes("B,1,2,many"), /row 3, column trips.*many/],
    [() => importReports(admin, { periodId }), /Choose a file/],
    [
      () => importReports(admin, { periodId, submit: "on", costs: csv("carrier,loaded_km", "A,5") }),
      /credited with the costs.*none for A/,
    ],
    [
      () => importCarriers(admin, { joinedOn: "2026-01-01", file: csv("code,left_on", "X,", "Y,2025-12-31") }),
      /row 3.*before the day it joins/,
    ],
  ]) {
    expect(await refusal(attempt)).toMatch(message);
  }
});

it("refuses overlapping and impossible periods", async () => {
  const { admin } = await setUp();
  const open = (startsOn, endsOn) => refusal(() => openPeriod(admin, { startsOn, endsOn, source: "lanes" }));
  expect(await open("2026-03-31", "2026-04-30")).toContain("overlap the period 2026-03-01 to 2026-03-31");
  expect(await open("2026-05-02", "2026-05-01")).toContain("cannot be before the first");
  expect(await open("2026-02-01", "2026-02-30")).toContain('not "2026-02-30"');
});

it("says whose report is missing when asked to settle", async () => {
  const { admin, manager, periodId, report } = await setUp();
  await saveReport(manager, { ...report, submit: "on" });
  const message = await refusal(() => startRun(admin, { periodId }));
  expect(message).toContain("No report has been submitted by Carrier B.");
  expect(message).toContain("Still to approve: Carrier A.");
});

it("questions a rate that is a thousand times the other", async () => {
  const { admin } = await setUp();
  expect(await refusal(() => saveTerms(admin, { ...TERMS, validFrom: "2026-06-01", loadedRate: "1500" }))).toContain(
    "Check the decimal mark",
  );
});

it("keeps what is in use", async () => {
  const { admin, ids } = await setUp();
  expect(await refusal(() => deleteTerminal(admin, { code: "1" }))).toContain("cannot be removed");
  expect(await refusal(() => deleteCarrier(admin, { carrierId: ids.A }))).toContain("Give it a last day");
  expect(await refusal(() => saveCarrier(admin, { code: "A", name: "Twin", joinedOn: "2026-01-01" }))).toContain(
    "Another carrier has the code A",
  );
});

it("removes a period with reports only when told to", async () => {
  const { admin, manager, periodId, report } = await setUp();
  await saveReport(manager, report);
  expect(await refusal(() => deletePeriod(admin, { periodId }))).toContain("This period has 1 report");
  await deletePeriod(admin, { periodId, withReports: "on" });
  expect(await db().period.count()).toBe(0);
});

it("treats a search as plain text", async () => {
  const { admin } = await setUp();
  expect((await listTerminals(admin, { q: "%" })).total).toBe(0);
  expect(await listTerminals(admin, { q: "1\0", page: "99" })).toMatchObject({ total: 1, page: 1 });
});

it("acts once on a request that arrives twice", async () => {
  const { admin } = await setUp();
  const clicking = { ...admin, requestKey: "one click" };
  const outcomes = await Promise.allSettled([1, 2].map(() => openPeriod(clicking, { ...APRIL, source: "lanes" })));
  expect(outcomes.map((outcome) => outcome.reason?.code ?? "done").sort()).toEqual(["done", "duplicate"]);
  expect(await db().period.count()).toBe(2);
});

describe("reports", () => {
  it("cannot be overwritten or approved unseen", async () => {
    const { admin, manager, periodId, report, slot } = await setUp();
    await saveReport(manager, report);
    expect(await refusal(() => saveReport(admin, report))).toContain("has changed since you read it");
    await saveReport(manager, { ...report, version: "1", submit: "on" });
    expect(await refusal(() => approveReports(admin, { periodId, reports: [{ ...slot, version: 1 }] }))).toContain(
      "has changed",
    );
    expect(await refusal(() => saveReport(manager, { ...report, version: "2" }))).toContain("This report is submitted");
    expect(await refusal(() => importReports(admin, { periodId, costs: csv("carrier,fuel", "A,1") }))).toContain(
      "must return these first: Carrier A",
    );
  });

  it("are prefilled from the contracts valid in the period, each lane once", async () => {
    const { manager, slot } = await setUp();
    const contract = (fields) => saveContract(manager, { carrierId: slot.carrierId, ...LANE, ...fields });
    await contract({ validFrom: "2026-01-01", validTo: "2026-03-14", trips: "4" });
    await contract({ validFrom: "2026-03-15", trips: "6", pallets: "12.5", revenue: "950" });
    await contract({ validFrom: "2026-01-01", validTo: "2026-02-28", destination: "3" });
    await contract({ validFrom: "2026-04-01", destination: "3" });
    expect(await refusal(() => contract({ validFrom: "2026-06-01" }))).toContain(
      "already has a contract on these dates",
    );
    // 14 days of four full trucks of 33 pallets, and 17 days of the renewal.
    expect((await getReport(manager, slot)).lanes).toEqual([
      { ...LANE, trips: "5", pallets: "66.47", revenue: "", days: [] },
    ]);
  });
});

it("adds nothing when the same contracts are uploaded twice, and takes no rival's lanes", async () => {
  const { admin, manager } = await setUp();
  const upload = { file: fixture("paper/backhaul/lanes.csv"), validFrom: "2026-01-01" };
  expect(await refusal(() => importContracts(manager, upload))).toContain("row 4, column carrier");
  expect(await importContracts(admin, upload)).toEqual({ added: 3, updated: 0 });
  expect(await importContracts(admin, upload)).toEqual({ added: 0, updated: 3 });
  expect((await listContracts(manager, {})).total).toBe(2);
});

it("tells codes and names apart that a user could not", async () => {
  const { admin, ids } = await setUpAlliance(["NORD", "B"]);
  const carrier = { code: "C", name: "C", joinedOn: "2026-01-01" };
  await saveTerminal(admin, { code: "HAM" });
  expect(await refusal(() => saveTerminal(admin, { code: "ham" }))).toContain("has the code HAM");
  expect(await refusal(() => saveCarrier(admin, { ...carrier, code: "nord" }))).toContain("has the code NORD");
  expect(await refusal(() => saveCarrier(admin, { ...carrier, carrierId: ids.B, name: "Carrier NORD" }))).toContain(
    "is called",
  );
  const lane = { carrierId: ids.B, origin: "ham", destination: "HAM", trips: "1", validFrom: "2026-01-01" };
  expect(await refusal(() => saveContract(admin, lane))).toContain("Did you mean HAM?");
});

it("gives a period that is opened late the whole time to report", async () => {
  const { admin } = await setUpAlliance([]);
  const periodId = await openPeriod(admin, { startsOn: "2020-01-01", endsOn: "2020-01-31", source: "lanes" });
  expect((await getPeriod(admin, periodId)).reportsDueOn).toBe(addDays(today(), 10));
});
