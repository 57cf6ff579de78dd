import { expect, it } from "vitest";
import { db } from "@/lib/server/core/db";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { openPeriod } from "@/lib/server/periods/open-period";
import { addEvidence, exportEvidence, removeEvidence } from "@/lib/server/periods/reports/evidence";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { remindMember } from "@/lib/server/periods/reports/remind-member";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import {
  withFreshDatabase,
  setUpAlliance,
  MARCH,
  addUser,
  APRIL,
  whole,
  rowsOf,
  refusal,
  notificationsOf,
} from "./support";

withFreshDatabase();

async function openMarch() {
  const { admin, ids } = await setUpAlliance(["A", "B"]);
  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  return {
    admin,
    periodId,
    a: await addUser(admin, "manager", ids.A),
    b: await addUser(admin, "staff", ids.B),
    slot: { periodId, carrierId: ids.A },
  };
}

it("works a cost out from the carrier's own rate, remembers the rate, and exports what it can import", async () => {
  const { admin, a, slot, periodId } = await openMarch();
  await saveReport(a, {
    ...slot,
    version: 0,
    ownRate: "1.2345",
    loadedKm: 900,
    emptyKm: 101,
    subcontractors: "250",
    ownRateCost: "1",
    lanes: [],
  });
  expect((await getPeriodDesk(admin, periodId)).reports[0].cost).toBe(123_573n + 25_000n);
  const april = await openPeriod(admin, { ...APRIL, source: "lanes" });
  expect((await getReport(a, { ...slot, periodId: april })).ownRate).toBe("1.2345");

  const file = await whole(exportList(a, { list: "costs", periodId }));
  expect(Object.keys(rowsOf(file)[0]).slice(6)).toEqual([
    "other",
    "loaded_km",
    "empty_km",
    "pallets_cross_docked",
    "subcontractors",
    "ownRateCost",
  ]);
  await importReports(admin, { periodId: april, costs: new File([file.content], "costs.csv") });
  expect((await getPeriodDesk(admin, april)).reports[0].cost).toBe(148_573n);
});

it("keeps evidence byte for byte, for its carrier and the overseers alone", async () => {
  const { admin, a, b, slot } = await openMarch();
  const bytes = Uint8Array.from([0, 255, 60, 115]);
  await addEvidence(a, { ...slot, file: new File([bytes], "../Maut März.html") });
  expect(await refusal(() => addEvidence(a, { ...slot, file: new File([bytes], "again.pdf") }))).toContain(
    "attached already",
  );
  expect(
    await refusal(() => addEvidence(a, { ...slot, file: new File([new Uint8Array(11 * 2 ** 20)], "big") })),
  ).toContain("at most 10 MB");
  const [{ id: evidenceId }] = (await getReport(admin, slot)).evidence;
  expect(await exportEvidence(admin, { evidenceId })).toEqual({
    fileName: ".._Maut März.html",
    contentType: "application/octet-stream",
    content: bytes,
  });
  expect(await refusal(() => exportEvidence(b, { evidenceId }))).toContain("does not exist");
  await saveReport(a, { ...slot, version: 0, fuel: "5", lanes: [], submit: "on" });
  expect(await refusal(() => removeEvidence(a, { evidenceId }))).toContain("its files stay");
  await removeEvidence(admin, { evidenceId });
  expect((await getReport(a, slot)).evidence).toEqual([]);
});

it("reminds a late member, once a day", async () => {
  const { admin, a, b, slot } = await openMarch();
  await db().period.updateMany({ data: { reportsDueOn: new Date("2026-04-10") } });
  await remindMember(admin, slot);
  expect([await notificationsOf(a), await notificationsOf(b)]).toEqual([
    ["The admin is waiting for your report for March 2026, which was due on 10 Apr 2026"],
    [],
  ]);
  expect(await refusal(() => remindMember(admin, slot))).toContain("reminded today already");
});

it("takes a terminal's name for its code, but not that of a rival's hidden site", async () => {
  const { admin, ids } = await setUpAlliance(["A", "B"]);
  for (const [code, name, hidden] of [
    ["HAM", "Hamburg", ""],
    ["CGN", "Cologne", ""],
    ["X1", "Secret yard", "on"],
  ])
    await saveTerminal(admin, { code, name, hidden, existing: "false", kind: "terminal" });
  const staff = await addUser(admin, "staff", ids.A);
  const lane = { carrierId: ids.A, origin: " hamburg", destination: "Cologne", trips: 1, validFrom: "2026-01-01" };
  const id = await saveContract(staff, lane);
  expect(await db().contractLane.findUnique({ where: { id } })).toMatchObject({ origin: "HAM", destination: "CGN" });
  expect(await refusal(() => saveContract(staff, { ...lane, origin: "Secret yard" }))).not.toContain("X1");
});
