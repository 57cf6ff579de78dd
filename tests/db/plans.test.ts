import { describe, expect, it } from "vitest";
import { fromDecimal, sum } from "@/lib/base/money";
import { ownPlan } from "@/lib/network/plan-view";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { db } from "@/lib/server/core/db";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { listTerminals } from "@/lib/server/network/terminals/list-terminals";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { openPeriod } from "@/lib/server/periods/open-period";
import { releasePlan } from "@/lib/server/periods/plans/release-plan";
import { exportPlan } from "@/lib/server/workflows/overviews/export-plan";
import { getPlan } from "@/lib/server/workflows/overviews/get-plan";
import { createScenario } from "@/lib/server/workflows/scenarios/create-scenario";
import { getScenario } from "@/lib/server/workflows/scenarios/get-scenarios";
import { fingerprint } from "../support/fingerprint";
import {
  addUser,
  compute,
  csv,
  finalise,
  fixture,
  laneAlliance,
  letWorkerRun,
  MARCH,
  paperAlliance,
  refusal,
  reportAll,
  rowsOf,
  setUpAlliance,
  sql,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const COSTS = ["carrier,other,loaded_km", "A,600,600", "B,420,410"];
const stops = ({ legs }) =>
  legs
    .map(({ origin }) => origin)
    .sort()
    .join("");

async function exchangeAlliance() {
  const codes = ["C001", "C002", "C003", "C004"];
  const alliance = await setUpAlliance(codes, { terms: { loadedRate: "1.5", emptyRate: "1.2" } });
  await importTerminals(alliance.admin, { file: fixture("networks/exchange-004/terminals.csv") });
  const periodId = await openPeriod(alliance.admin, { ...MARCH, source: "lanes" });
  await reportAll(alliance.admin, periodId, {
    lanes: fixture("networks/exchange-004/lanes.csv"),
    costs: csv("carrier,other", ...codes.map((code) => `${code},50000`)),
  });
  await finalise(alliance.admin, periodId);
  return { ...alliance, periodId };
}

it("plans the paper's two cycles ahead from the contracts, and again from the reports", async () => {
  const { admin, ids, periodId } = await laneAlliance("lane-exchange", COSTS);
  const staff = await addUser(admin, "staff", ids.B);
  await importContracts(admin, { file: fixture("paper/lane-exchange/lanes.csv"), validFrom: "2026-01-01" });
  await letWorkerRun();
  const whole = await getPlan(admin, { periodId, from: "contracts" });
  expect(whole.view.roundTrips.map((trip) => `${trip.carrier} ${stops(trip)}`)).toEqual(["A 123", "B 34"]);
  expect((await getPlan(staff, { periodId })).view).toBeNull();
  await releasePlan(admin, { periodId, digest: whole.unreleased.digest });
  const released = await getPlan(staff, { periodId, from: "reports" });
  expect(released).toMatchObject({ source: "contracts", available: ["contracts"], realised: null, unreleased: null });

  // A made-up contract shows its author nothing until the admin has seen it.
  await saveContract(staff, {
    carrierId: ids.B,
    origin: "1",
    destination: "3",
    trips: "1",
    pallets: "1",
    validFrom: "2026-01-01",
  });
  await letWorkerRun();
  expect(await getPlan(staff, { periodId })).toEqual(released);
  expect((await getPlan(admin, { periodId, from: "contracts" })).unreleased.changedLanes).toEqual([
    "B: 1 to 3, 1 trip, 1 pallet",
  ]);
  expect(await refusal(() => releasePlan(admin, { periodId, digest: whole.unreleased.digest }))).toContain(
    "The plan has changed",
  );

  await finalise(admin, periodId);
  const own = await getPlan(staff, { periodId });
  expect(own).toMatchObject({
    source: "reports",
    realised: { activity: { loadedKm: 410 } },
    view: { workloads: [{ code: "B", cost: 40000 }] },
  });
  expect(own.terminals.map(({ code }) => code)).toEqual(["2", "3", "4"]);
  expect(
    rowsOf(await exportPlan(staff, { periodId, part: "freight" })).map(
      (row) => row.origin + row.destination + row.carried_by,
    ),
  ).toEqual(["32A", "43B"]);
});

it("settles through exchange points, with round trips that add up to the alliance's cost", async () => {
  const { admin, ids, periodId } = await exchangeAlliance();
  const rows = rowsOf(await exportPlan(admin, { periodId, part: "round-trips" }));
  expect(sum(rows.map((row) => fromDecimal(row.cost || "0", 2)))).toBe(19433600n);
  expect(rows.some((row) => row.kind === "cross-dock")).toBe(true);
  // The database cuts a member's part from the plan, and must leave out nothing that the view is made of.
  const { plan } = await db().settlement.findFirstOrThrow();
  for (const carrier of Object.keys(ids))
    expect((await getPlan(admin, { periodId, carrier })).view).toEqual(ownPlan(plan, carrier));

  const kindSeenBy = async (code) =>
    (await listTerminals(await addUser(admin, "staff", ids[code]), { q: "T009" })).rows[0].kind;
  expect([await kindSeenBy("C002"), await kindSeenBy("C001")]).toEqual(["switch", "terminal"]);
  expect(
    await refusal(() => saveTerminal(admin, { code: "X", kind: "shared", [`owner-${ids.C001}`]: "on" })),
  ).toContain("two or more owners");
  expect(await refusal(() => importTerminals(admin, { file: csv("code,kind,owners", "X,exchange,NOONE") }))).toContain(
    "row 2, column owners",
  );
});

describe("why this share", () => {
  it("gives a member its own standing, other rules and sources", async () => {
    const { admin, ids, periodId } = await exchangeAlliance();
    const { why } = await getStatement(await addUser(admin, "staff", ids.C001), { periodId, carrierId: ids.C001 });
    const [wrsm, proportional] = why.otherRules;
    expect(why.standing).toMatchObject({ code: "C001", members: 4 });
    expect([wrsm.share, proportional.share]).toEqual([586983n, 673105n]);
    expect(sum(Object.values(why.sources))).toBe(wrsm.share);
  });

  it("leaves out what would give the others away below four members", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    expect((await getStatement(admin, { periodId, carrierId: ids.A })).why).toMatchObject({
      standing: null,
      otherRules: [],
    });
  });
});

describe("a what-if", () => {
  async function tryOut(admin, periodId, changes) {
    // A what-if is a write like any other, so it is logged and raises the edition.
    const untouched = async () => {
      const { Scenario, Run, AuditEntry, ...books } = await fingerprint(sql);
      expect([Scenario, Run, AuditEntry]).not.toContain(undefined);
      return { ...books, Alliance: await sql(`SELECT (to_jsonb(a) - 'edition')::text AS row FROM "Alliance" a`) };
    };
    const before = await untouched();
    const scenarioId = await createScenario(admin, { name: "Try", periodId, ...changes });
    await letWorkerRun();
    expect(await untouched()).toEqual(before);
    return getScenario(admin, { scenarioId });
  }
  const savings = ({ result }) => [result.before.totalSavings, result.after.totalSavings];

  it("tries a candidate, a leaver, a tariff and a rule, and never touches the books", async () => {
    const { admin, periodId } = await laneAlliance("lane-exchange", COSTS);
    await compute(admin, periodId);
    const joins = await tryOut(admin, periodId, {
      candidateCode: "N",
      candidateName: "Newcomer",
      lanes: csv("origin,destination,trips", "2,1,1", "1,2,1"),
    });
    expect([joins.changes, joins.result.after.members.length]).toEqual([["Newcomer joins, with 2 lanes."], 3]);
    expect(savings(await tryOut(admin, periodId, { leaving: "B" }))).toEqual([40000, 0]);
    expect(savings(await tryOut(admin, periodId, { emptyRate: "0.5" }))).toEqual([40000, 20000]);
    expect((await tryOut(admin, periodId, { rule: "shapley" })).result.after.splits[0].savings).toEqual([20000, 20000]);
    expect(await db().carrier.count()).toBe(2);
  });

  it("tries an exchange point", async () => {
    const { admin, ids, periodId } = await exchangeAlliance();
    const scenario = await tryOut(admin, periodId, { point: "T007", kind: "exchange", [`owner-${ids.C003}`]: "on" });
    expect(scenario.changes).toEqual(["T007 opens as an exchange point of Carrier C003."]);
    expect(scenario.result.after.allianceCost).toBeLessThan(scenario.result.before.allianceCost);
  });

  it("works on a cost table too, as far as a table can tell", async () => {
    const { admin, periodId } = await paperAlliance();
    await compute(admin, periodId);
    expect(savings(await tryOut(admin, periodId, { leaving: "B" }))).toEqual([841310, 548300]);
    expect(await refusal(() => createScenario(admin, { name: "X", periodId, capacity: "20" }))).toContain(
      "come from a table",
    );
  });
});
