import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import * as routes from "@/app/api/v1/[[...path]]/route";
import { RELEASE_PASSWORD, toApiAnswer, TWO_STEP_SECRET } from "@/checks/release/recording";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { listDisputes } from "@/lib/server/books/disputes/list-disputes";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { listNotifications } from "@/lib/server/core/notifications/list-notifications";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { logIn, logInWithCode } from "@/lib/server/identity/auth/log-in";
import { listAudit } from "@/lib/server/workflows/audit/list-audit";
import { applyImport } from "@/lib/server/workflows/imports/apply-import";
import { getImport } from "@/lib/server/workflows/imports/get-import";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { getPlan } from "@/lib/server/workflows/overviews/get-plan";
import { listScenarios } from "@/lib/server/workflows/scenarios/get-scenarios";
import { rerunScenario } from "@/lib/server/workflows/scenarios/rerun-scenario";
import { codeFor } from "../support/authenticator";
import { answerBreaks } from "../support/compatible";
import { RELEASES } from "../support/releases";
import { withRelease } from "./releases";
import { createDatabase, HOME, letWorkerRun, reportAgain } from "./support";

const cents = (amount) => BigInt(amount.replace(".", ""));

describe.each(RELEASES)("the backup of %s", (name) => {
  const release = withRelease(name);
  const { periods, carriers, imports, tokens, actor } = release;

  function send(as, method, address, body = undefined) {
    const url = new URL(`http://localhost/api/v1${address}`);
    const headers = { authorization: `Bearer ${tokens[as]}`, "content-type": "application/json" };
    const params = Promise.resolve({ path: url.pathname.split("/").slice(3) });
    return routes[method](new Request(url, { method, headers, body: JSON.stringify(body) }), { params });
  }

  async function asAdmin(method, address, body = undefined) {
    const { data, error } = await (await send("admin", method, address, body)).json();
    expect(error, `${method} ${address}`).toBeUndefined();
    return data;
  }

  const settlementOf = (periodId) => asAdmin("GET", `/periods/${periodId}/settlement`);

  /** With just the calls and fields that the release knew. */
  async function close(periodId) {
    const { id, status } = await settlementOf(periodId);
    if (status === "draft") await asAdmin("POST", `/settlements/${id}/publish`);
    await asAdmin("POST", `/settlements/${id}/finalise`, { acceptLoss: true, overrideReason: "Agreed by phone" });
    return settlementOf(periodId);
  }

  const expectSoundBooks = async (settlements) =>
    expect(await verifyBooks({ full: true })).toMatchObject({ faults: [], settlements });

  it("is restored by the command line, and passes verify --full with the same audit log", async () => {
    const env = { ...process.env, DATABASE_URL: await createDatabase("template0") };
    const laneshare = (...args) =>
      spawnSync(process.execPath, ["bin/laneshare.js", ...args], { env, encoding: "utf8" });
    expect(laneshare("restore", release.backup)).toMatchObject({ status: 0, stderr: "" });
    const { status, stdout } = laneshare("verify", "--full");
    expect(answerBreaks({ status: 0, text: release.verified }, { status, text: stdout }), stdout).toEqual([]);
  });

  it("gives the recorded answers and exports", async () => {
    const breaks = [];
    for (const { as, address, answer } of release.api()) {
      const today = await toApiAnswer(await send(as, "GET", address));
      breaks.push(...answerBreaks(answer, today).map((fault) => `${as} on ${address}: ${fault}`));
    }
    expect(breaks).toEqual([]);
  });

  it("has a recorded answer to every GET operation of its release", () => {
    const answered = release.api().filter(({ answer }) => answer.status === 200);
    const isAnswered = (path) =>
      answered.some(({ address }) => new RegExp(`^${path.replace(/\{\w+\}/g, "[^/?]+")}(\\?|$)`).test(address));
    const paths = Object.entries(release.openapi().paths).flatMap(([path, { get }]) => (get ? [path] : []));
    expect(paths.filter((path) => !isAnswered(path))).toEqual([]);
  });

  it("leaves the worker nothing to compute again, and its draft and published statements can be finalised", async () => {
    const runs = await db().run.count();
    await letWorkerRun();
    expect(await db().run.count()).toBe(runs);
    for (const status of ["published", "draft"]) {
      const before = await settlementOf(periods[status]);
      expect(before).toMatchObject({ status, stale: false });
      expect(await close(periods[status])).toEqual({ ...before, status: "final", seal: expect.any(Object) });
    }
    await expectSoundBooks(6);
  });

  it("finds nothing changed in a correction that changes nothing", async () => {
    const admin = await actor("admin");
    const settlements = await db().settlement.count();
    for (const periodId of [periods.corrected, periods.table, periods.estimated]) {
      await startCorrection(admin, { periodId, reason: "To look again" });
      await letWorkerRun();
      await dropCorrection(admin, { periodId });
    }
    expect(await db().settlement.count()).toBe(settlements);
    await expectSoundBooks(4);
  });

  it.each(["corrected", "table"])("lets its %s period be corrected, and carries the difference on", async (period) => {
    const [admin, periodId] = [await actor("admin"), periods[period]];
    const before = await settlementOf(periodId);
    const { costBorne } = before.members.find(({ code }) => code === "ALPN");
    await startCorrection(admin, { periodId, reason: "A late invoice" });
    await reportAgain(admin, periodId, carriers.ALPN, `ALPN,${(Number(costBorne) + 100).toFixed(2)}`);
    await letWorkerRun();
    const after = await close(periodId);
    expect(after).toMatchObject({ status: "final", revision: before.revision + 1 });
    expect(cents(after.costBorne) - cents(before.costBorne)).toBe(100_00n);
    const planned = ({ members }) => members.map((member) => [member.standAloneCost, member.plannedShare]);
    expect(planned(after)).toEqual(planned(before));

    await letWorkerRun();
    const { members } = await settlementOf(periods.draft);
    expect(members.map(({ adjustment }) => adjustment)).toEqual(after.members.map(({ correction }) => correction));
    await expectSoundBooks(5);
  });

  it("takes the late report of the period that was settled on an estimate", async () => {
    const [periodId, report] = [periods.estimated, `/periods/${periods.estimated}/reports/ZUBR`];
    const { version, lanes } = await asAdmin("GET", report);
    const figures = { fuel: "7000.00", loadedDistance: 3900, emptyDistance: 880 };
    await startCorrection(await actor("admin"), { periodId, reason: "The report has come" });
    const saved = await asAdmin("PUT", report, { version, lanes, figures, submit: true });
    await asAdmin("POST", `${report}/approve`, { version: saved.version });
    await letWorkerRun();
    const { revision, members } = await close(periodId);
    // 3,900 km at 1.50 and 880 km at 1.20, with a price index of 1.05.
    expect([revision, members.at(-1)]).toMatchObject([2, { code: "ZUBR", estimated: false, costBorne: "7251.30" }]);
    await expectSoundBooks(5);
  });

  it("lets its users in, with their second step", async () => {
    const first = await logIn("auditor@example.com", RELEASE_PASSWORD, HOME);
    expect(await identifySession(first)).toEqual({ stage: "code" });
    const second = await logInWithCode(codeFor(TWO_STEP_SECRET, 1), { ...HOME, sessionId: first });
    expect(await identifySession(second)).toMatchObject({ stage: "in", actor: { role: "auditor" } });
  });

  it("opens what only the pages show", async () => {
    const [admin, manager] = [await actor("admin"), await actor("manager")];
    for (const periodId of Object.values(periods)) {
      expect((await getPeriodDesk(admin, periodId)).reports).toHaveLength(4);
      if (periodId === periods.open) continue;
      const { id } = await settlementOf(periodId);
      expect(await getReview(admin, { periodId })).toMatchObject({ settlementId: id });
      expect((await getStatement(admin, { periodId, carrierId: carriers.NORD })).books.lines).toHaveLength(1);
    }
    expect((await getPlan(manager, { periodId: periods.open })).view).toBeTruthy();
    expect((await listDisputes(manager, { periodId: periods.published })).disputes[0].messages).toHaveLength(2);
    expect((await listNotifications(manager, {})).rows.map(({ title }) => title)).toContain(
      "Your statement for March 2026 is final",
    );
    expect((await listAudit(admin, {})).total).toBe(Number(/(\d+) audit entries/.exec(release.verified)[1]));
  });

  it("computes its what-ifs to the same results", async () => {
    const admin = await actor("admin");
    const results = async () =>
      (await listScenarios(admin)).map(({ result, run }) => [run.status, result.after.splits[0]]);
    const before = await results();
    for (const { id } of await listScenarios(admin)) await rerunScenario(admin, { scenarioId: id });
    await letWorkerRun();
    const closeTo = ({ savings }) => ({ savings: savings.map((amount) => expect.closeTo(amount, 2)) });
    expect(before).toHaveLength(2);
    expect(await results()).toMatchObject(before.map(([, split]) => ["done", closeTo(split)]));
  });

  it("applies the import that was waiting", async () => {
    const manager = await actor("manager");
    expect(await getImport(manager, { importId: imports.applied })).toMatchObject({ appliedAt: expect.any(Date) });
    const { changeSet } = await getImport(manager, { importId: imports.pending });
    await applyImport(manager, { importId: imports.pending, seen: changeSet.digest });
    expect(await asAdmin("GET", "/lanes?carrier=NORD")).toContainEqual(
      expect.objectContaining({ origin: "HAM", destination: "MUC", trips: 2, validFrom: "2027-01-01" }),
    );
  });
});
