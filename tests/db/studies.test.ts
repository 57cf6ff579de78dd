import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it } from "vitest";
import { db } from "@/lib/server/core/db";
import { importPostcodes } from "@/lib/server/network/places/postcodes";
import { openPeriod } from "@/lib/server/periods/open-period";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { createScenario } from "@/lib/server/workflows/scenarios/create-scenario";
import { getScenario } from "@/lib/server/workflows/scenarios/get-scenarios";
import { adoptStudy } from "@/lib/server/workflows/studies/adopt-study";
import { deleteStudy } from "@/lib/server/workflows/studies/change-study";
import { getStudy, exportStudy } from "@/lib/server/workflows/studies/get-study";
import { describeListLink, sendList } from "@/lib/server/workflows/studies/send-list";
import { startStudy, changeStudyFirm, askFirmForList } from "@/lib/server/workflows/studies/study-firms";
import { runCommand } from "../support/command";
import { csv } from "../support/files";
import { asFile, FIRM_LISTS } from "../support/firm-lists";
import { addUser, letWorkerRun, MARCH, refusal, setUpAlliance, withFreshDatabase } from "./support";

withFreshDatabase();

const [RHEIN, ELBE, MAAS, HAVEN] = FIRM_LISTS.map(asFile);

async function studied(admin, studyId) {
  await letWorkerRun();
  return getStudy(admin, { studyId });
}

it("asks what a list leaves open, leaves the books alone, and agrees with the command line", async () => {
  const { admin } = await setUpAlliance([], { terms: { loadedRate: "1.5", emptyRate: "1.2" } });
  const studyId = await startStudy(admin, { lists: FIRM_LISTS.map(asFile) });
  const { firms, result: none } = await studied(admin, studyId);
  const asked = firms.filter(({ reading }) => reading.questions.length > 0);
  expect([none, ...asked.map(({ name }) => name)]).toEqual([null, "Elbtor Transporte"]);
  await changeStudyFirm(admin, { studyId, firmId: asked[0].id, weightUnit: "kg" });
  const { result } = await studied(admin, studyId);
  for (const table of ["carrier", "terminal", "period", "contractLane"]) expect(await db()[table].count()).toBe(0);

  const folder = mkdtempSync(path.join(tmpdir(), "laneshare-study-"));
  for (const { name, buffer } of FIRM_LISTS) writeFileSync(path.join(folder, name), buffer);
  const args = [
    "study",
    ...readdirSync(folder).map((name) => path.join(folder, name)),
    "--out",
    path.join(folder, "out"),
    "--json",
  ];
  expect(await runCommand({}, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--weight-unit") });
  const printed = JSON.parse((await runCommand({}, ...args, "--weight-unit", "kg")).stdout);
  expect(printed.members.map(({ code, savings }) => [code, Math.round(100 * savings)])).toEqual(
    result.firms.map(({ code, shares }) => [code, shares[0]]),
  );
  expect(readdirSync(path.join(folder, "out")).sort()).toEqual(
    [...printed.members.map(({ code }) => `${code}.pdf`), "study.pdf"].sort(),
  );
  rmSync(folder, { recursive: true });
  await deleteStudy(admin, { studyId });
  expect(await db().studyFirm.count()).toBe(0);
});

it("takes a list through a link once, and keeps the link for a file that cannot be used", async () => {
  const { admin, ids } = await setUpAlliance(["A"]);
  const studyId = await startStudy(admin, { lists: RHEIN });
  const old = await askFirmForList(admin, { studyId, name: "Maas" });
  const token = await askFirmForList(admin, { studyId, name: "Maas" });
  expect(await describeListLink(old)).toBeNull();
  expect(await refusal(() => sendList({ token, file: new File(["%PDF-1.7"], "list.pdf") }))).toContain("a PDF");
  await sendList({ token, file: MAAS, statedCost: "9000" });
  expect(await refusal(() => sendList({ token, file: HAVEN }))).toContain("has been used");
  expect((await studied(admin, studyId)).result.firms[0]).toMatchObject({ name: "Maas", statedCost: 900_000 });
  for (const other of [await addUser(admin, "auditor"), await addUser(admin, "manager", ids.A)])
    expect(await refusal(() => exportStudy(other, { studyId }))).toContain("does not allow");
});

it("becomes an alliance in one step, which can then study a candidate and try it as a what-if", async () => {
  const { admin } = await setUpAlliance([]);
  await db().terms.deleteMany();
  const studyId = await startStudy(admin, { lists: [RHEIN, MAAS] });
  const first = (await studied(admin, studyId)).result;
  expect(await adoptStudy(admin, { studyId, from: "2026-01-01" })).toEqual({ carriers: 2, contracts: 5 });
  expect(await refusal(() => adoptStudy(admin, { studyId, from: "2026-01-01" }))).toContain("members already");
  expect(await db().contractLane.findFirst({ where: { destination: "KASSEL-DE" } })).toMatchObject({
    trips: 8,
    pallets: 88,
    weekdays: [1, 3],
  });
  expect([await db().terms.count(), await db().period.count()]).toEqual([1, 0]);

  const second = await startStudy(admin, { lists: HAVEN, withMembers: "on" });
  const { result } = await studied(admin, second);
  expect(result.firms.map(({ code }) => code)).toEqual(["Havenlicht", ...first.firms.map(({ code }) => code)]);
  expect(result.firms[0].adds).toBeGreaterThan(0);

  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  await importReports(admin, {
    periodId,
    lanes: csv("carrier,origin,destination,trips", "MAASKANT-VERVOER,VENLO-NL,KOLN-DE,1"),
  });
  const tried = { periodId, name: "X", candidateCode: "H", shipments: HAVEN };
  expect(await refusal(() => createScenario(admin, { ...tried, shipments: ELBE }))).toContain("In which unit");
  const scenarioId = await createScenario(admin, tried);
  await letWorkerRun();
  const scenario = await getScenario(admin, { scenarioId });
  const plain = await getScenario(admin, { scenarioId: await createScenario(admin, { periodId, name: "As it is" }) });
  expect(plain.changes).toEqual(["Nothing changes."]);
  expect(scenario.base).toContain("as reported so far");
  expect(scenario.result.after.totalSavings).toBeGreaterThan(scenario.result.before.totalSavings);
});

it("finds a village by the postcodes that the admin has loaded", async () => {
  const { admin } = await setUpAlliance([]);
  const list = new File(["date,from,to,pallets\n2026-03-02,Köln,D-01234 Kleinbeispiel,3"], "Own.csv");
  expect(await importPostcodes(admin, { file: csv("country,postcode,latitude,longitude", "DE,01234,51.1,13.5") })).toBe(
    1,
  );
  const { firms } = await studied(admin, await startStudy(admin, { lists: list }));
  expect(firms[0].reading).toMatchObject({ used: 1, unknownPlaces: [] });
});
