import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import pg from "pg";
import { afterEach, beforeEach, expect, inject } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import { describeProblem } from "@/lib/base/errors";
import { planDispatch } from "@/lib/dispatch/plan-dispatch";
import { routeEachAlone } from "@/lib/dispatch/route-alone";
import { approveReports } from "@/lib/server/books/approvals/approve-reports";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { db, disconnect } from "@/lib/server/core/db";
import { createAlliance } from "@/lib/server/identity/alliance/create-alliance";
import { issueSetupLink } from "@/lib/server/identity/alliance/setup-link";
import { identifySession, toActor } from "@/lib/server/identity/auth/identify";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { inviteUser } from "@/lib/server/identity/users/invite-user";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { importDistances } from "@/lib/server/network/distances/import-distances";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { openPeriod } from "@/lib/server/periods/open-period";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { performRun } from "@/lib/server/workflows/runs/perform-run";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { keepSchedule } from "@/lib/server/workflows/schedule/keep-schedule";
import { computeStudy } from "@/lib/study/compute-study";
import { csv } from "../support/files";
import { fingerprint } from "../support/fingerprint";

export const PASSWORD = "correct horse battery";
export const MARCH = { startsOn: "2026-03-01", endsOn: "2026-03-31" };
export const APRIL = { startsOn: "2026-04-01", endsOn: "2026-04-30" };
export const TERMS = {
  ...{ validFrom: "2026-01-01", rule: "wrsm", basis: "actual", capacity: "33" },
  ...{ loadedRate: "1", emptyRate: "1", handlingRate: "4", roadFactor: "1.2", detourLimit: "1.3" },
};

const newName = () => `test_${randomUUID().replaceAll("-", "")}`;

export async function createDatabase(template = "migrated", name = newName()) {
  const client = new pg.Client(inject("postgresUrl"));
  await client.connect();
  await client.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
  await client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`);
  await client.end();
  return inject("postgresUrl").replace(/postgres$/, name);
}

/** A process's database is made anew under one name, so that its Prisma client keeps the queries it has compiled. */
export function withFreshDatabase(template = async () => "migrated") {
  let client;
  beforeEach(async () => {
    process.noDeprecation = true;
    process.env.DATABASE_URL = await createDatabase(await template(), `test_${process.pid}`);
    client = db();
  });
  afterEach(() => (db() === client ? client.$disconnect() : disconnect()));
}

export const sql = (text) => db().$queryRawUnsafe(text);
export { csv };
export const fixture = (name) => new File([readFileSync(`tests/fixtures/${name}`)], name.split("/").at(-1));

/** Asserts that the attempt is refused and leaves the database as it was, and returns what the user would read. */
export async function refusal(attempt) {
  const before = await fingerprint(sql);
  const error = await attempt().then(
    () => null,
    (thrown) => thrown,
  );
  expect(error?.name, String(error)).toBe("AppError");
  expect(await fingerprint(sql)).toEqual(before);
  return [error.message, ...error.problems.map(describeProblem)].join("\n");
}

/** As if it had just logged in. */
const fresh = (user) => ({ ...toActor(user), provedAt: new Date() });

export const stale = (actor) => ({ ...actor, provedAt: new Date(Date.now() - 601_000) });

export const HOME = { address: "home" };

export async function addUser(admin, role, carrierId = undefined) {
  const email = `${randomUUID()}@example.com`;
  const token = await inviteUser(admin, { name: role, email, role, carrierId });
  return { ...fresh(await db().user.findUniqueOrThrow({ where: { email } })), token };
}

export async function setUpAlliance(codes, { terms = {}, currency = "EUR", units = "metric" } = {}) {
  const details = { allianceName: "Test", currency, units, locale: "en-GB", name: "Admin", email: "admin@example.com" };
  await createAlliance({ ...details, token: await issueSetupLink(), password: PASSWORD });
  const admin = fresh(await db().user.findFirstOrThrow());
  const ids = {};
  for (const code of codes)
    ids[code] = await saveCarrier(admin, { code, name: `Carrier ${code}`, joinedOn: "2026-01-01" });
  const shares = Object.entries(terms.shares ?? {}).map(([code, percent]) => [`share-${ids[code]}`, percent]);
  await saveTerms(admin, { ...TERMS, ...terms, ...Object.fromEntries(shares) });
  return { admin, ids };
}

/** An alliance whose carrier A has a manager that is logged in. */
export async function withManager() {
  const alliance = await setUpAlliance(["A", "B"]);
  const { token, email } = await addUser(alliance.admin, "manager", alliance.ids.A);
  await redeemLink({ token, password: PASSWORD });
  const session = await logIn(email.toUpperCase(), PASSWORD, HOME);
  return { ...alliance, session, manager: { ...(await identifySession(session)).actor, token } };
}

export const notificationsOf = async ({ userId }) =>
  (await db().notification.findMany({ where: { userId }, orderBy: { id: "asc" } })).map(({ title }) => title);

export async function approveAll(admin, periodId) {
  const { reports } = await getPeriodDesk(admin, periodId);
  const submitted = reports.filter((report) => report.state === "submitted");
  await approveReports(admin, { periodId, reports: submitted, acceptFlags: "on" });
}

export async function reportAll(admin, periodId, files) {
  await importReports(admin, { periodId, submit: "on", ...files });
  await approveAll(admin, periodId);
}

const PAPER_COSTS = ["carrier,other", "A,20000.00", "B,14000.00", "C,30560.90"];

export async function tablePeriod(
  admin,
  { range = MARCH, table = fixture("paper/table-1.csv"), costs = PAPER_COSTS } = {},
) {
  const periodId = await openPeriod(admin, { ...range, source: "table" });
  await uploadCostTable(admin, periodId, async () => ({ file: table }));
  await reportAll(admin, periodId, { costs: csv(...costs) });
  return periodId;
}

/** The paper's three carriers, with every report of March approved. */
export async function paperAlliance(options = {}) {
  const alliance = await setUpAlliance(["A", "B", "C"], options);
  return { ...alliance, periodId: await tablePeriod(alliance.admin, options) };
}

export async function laneAlliance(example, costs, options = {}) {
  const alliance = await setUpAlliance(["A", "B"], options);
  const { admin } = alliance;
  await importTerminals(admin, { file: fixture(`paper/${example}/terminals.csv`) });
  await importDistances(admin, { file: fixture(`paper/${example}/distances.csv`) });
  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  if (costs) await reportAll(admin, periodId, { lanes: fixture(`paper/${example}/lanes.csv`), costs: csv(...costs) });
  return { ...alliance, periodId };
}

/** Does a worker's job on this thread. `meanwhile` happens between solving and storing. */
export function work(runId, meanwhile = async () => {}) {
  const solver = {
    allocate: (request, { signal }) => allocate(request, { signal }).finally(meanwhile),
    plan: (network) => planAlliance(network),
    dispatch: (request) => planDispatch(request).finally(meanwhile),
    study: (input) => computeStudy(input),
    routeAlone: (book) => routeEachAlone(book),
  };
  return performRun(runId, solver, new AbortController().signal);
}

/** Does all that a worker would by itself on that day. */
export async function letWorkerRun(day = undefined) {
  await keepSchedule(day);
  for (const { id } of await db().run.findMany({ where: { status: "queued" } })) await work(id);
}

/** Replaces a member's report with these costs, and approves it. */
export async function reportAgain(admin, periodId, carrierId, row) {
  await returnReport(admin, { periodId, carrierId, reason: "Check" });
  await reportAll(admin, periodId, { costs: csv("carrier,other", row) });
}

export async function compute(admin, periodId) {
  await work(await startRun(admin, { periodId }));
  return getReview(admin, { periodId });
}

export async function publish(admin, periodId) {
  const { settlementId } = await compute(admin, periodId);
  await publishSettlement(admin, { settlementId, acceptFlags: "on" });
  return settlementId;
}

export async function finalise(admin, periodId) {
  const settlementId = await publish(admin, periodId);
  await finaliseSettlement(admin, { settlementId, acceptLoss: "on" });
  return settlementId;
}

/** An export with all of its bytes, whether it comes at once or in parts. */
export async function whole(exporting) {
  const file = await exporting;
  return { ...file, content: file.content instanceof Uint8Array ? file.content : await buffer(file.content) };
}

export const rowsOf = ({ content }) => parse(Buffer.from(content), { bom: true, columns: true });
