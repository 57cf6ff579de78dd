import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "@playwright/test";
import { Browser, toForm } from "@/checks/support/browser";
import { builtActions } from "@/checks/support/built";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { csv } from "../../support/files";
import { fingerprint } from "../../support/fingerprint";
import { demoSubject, laneshare, startApp } from "../support/app";
import { inspect } from "../support/inspect";
import { heading, logIn } from "../support/steps";
import { actions } from "./actions";
import { dispatchActions, proposeFarWeek, recordSubject } from "./dispatch";
import { invoiceActions, invoiceWrites } from "./invoices";
import { fleetsFile, ordersFile } from "./orders";
import { pages } from "./pages";
import { ROLES } from "./roles";
import { EXPORTS, LISTS, routes, writes } from "./routes";
import { figuresHiddenFrom, findSecrets } from "./secrets";
import { proposeStudy, studyActions } from "./studies";
import { builtPages, builtRoutes } from "./surface";

test.describe.configure({ mode: "serial" });

let app, subject;
const cookies = { anonymous: "" };
const tokens = {};
const browsers = {};
const inspected = new Set();
/** By role, the figures and names that it must never be sent. */
const secrets = {};

const sql = (text) => app.sql(text);
const id = async (query) => Object.values((await sql(query))[0])[0];
const unique = (list) => [...new Set(list)].sort();

/** Calls a server action as a browser does, and returns its result with all that came along. */
async function call(name, role, input) {
  const { body, result } = await new Browser(app.url, ".", cookies[role]).call(name, input);
  return { body, ...result };
}

async function openOnOrders(startsOn, endsOn) {
  return (await call("openPeriodAction", "admin", { startsOn, endsOn, source: "orders" })).redirect.split("/").at(-1);
}

/** A far-off period on orders, with every report approved. */
async function makeOrders() {
  const periodId = await openOnOrders("2098-01-01", "2098-01-31");
  await call("importFleetsAction", "admin", { file: fleetsFile("NORD", "RHEI") });
  const costs = csv(
    "carrier,fuel",
    ...(await sql(`SELECT code FROM "Carrier"`)).map(({ code }) => `${code},${code === "NORD" ? 800 : 0}`),
  );
  await call("importReportsAction", "admin", {
    periodId,
    costs,
    orders: ordersFile("2098-01-06", "NORD", "RHEI"),
    submit: "on",
  });
  const reports = JSON.stringify(
    await sql(`SELECT "carrierId", version FROM "Report" WHERE "periodId" = '${periodId}'`),
  );
  await call("approveReportsAction", "admin", { periodId, reports, acceptFlags: "on" });
  return periodId;
}

/** An unpublished draft for the month after the demo's last, its plan, a what-if, an import and a published period on orders, computed by a worker that then leaves. */
async function makeDraft(final) {
  const days = await id(
    `SELECT json_build_object('startsOn', max("endsOn") + 1, 'endsOn', max("endsOn") + 28) FROM "Period"`,
  );
  const periodId = (await call("openPeriodAction", "admin", { ...days, source: "lanes" })).redirect.split("/").at(-1);
  const costs = csv(
    "carrier,fuel",
    ...(await sql(`SELECT code FROM "Carrier"`)).map(
      ({ code }, index) => `${code},${code === "NORD" ? 9 : 2}${index}123.4${index}`,
    ),
  );
  await call("importReportsAction", "admin", { periodId, costs, submit: "on" });
  const reports = JSON.stringify(
    await sql(`SELECT "carrierId", version FROM "Report" WHERE "periodId" = '${periodId}'`),
  );
  await call("approveReportsAction", "admin", { periodId, reports, acceptFlags: "on" });
  await call("createImportAction", "manager", {
    kind: "contracts",
    file: csv("origin,destination,trips,revenue,valid_from", "HAM,PRG,1,7654.32,2099-01-01", "HAM,HAM,1,1,"),
  });
  await call("startPlanAction", "admin", { periodId });
  await call("createScenarioAction", "admin", { name: "Test", periodId: final, rule: "shapley" });
  const routed = await makeOrders();
  const far = await proposeFarWeek(call, sql, subject.nord);
  const study = await proposeStudy(call);
  const worker = spawn(process.execPath, ["bin/laneshare.js", "worker"], {
    env: { ...process.env, DATABASE_URL: app.databaseUrl() },
  });
  await expect.poll(() => sql(`SELECT DISTINCT status FROM "Run"`), { timeout: 60_000 }).toEqual([{ status: "done" }]);
  worker.kill();
  await once(worker, "exit");
  const settlementId = await id(`SELECT id FROM "Settlement" WHERE "periodId" = '${routed}'`);
  await call("publishSettlementAction", "admin", { settlementId, acceptFlags: "on" });
  return { draft: periodId, routed, far, study };
}

/** A function among them prepares the database for those that follow. */
const allActions = () => [
  ...invoiceActions(subject, id),
  ...dispatchActions(subject, id),
  ...actions(subject, id),
  ...studyActions(subject, id),
];

const allWrites = () => [...writes(subject), ...invoiceWrites(subject)];

const leaks = (role, body) => (secrets[role] ? findSecrets(secrets[role], body) : []);

test.beforeAll(async ({ browser }) => {
  test.setTimeout(180_000);
  app = await startApp({ demo: true, args: ["--no-worker"] });
  await sql(`INSERT INTO "User" (id, email, name, role, "carrierId", "passwordHash")
    SELECT 'rival', 'rival@example.com', 'Rival', 'manager', (SELECT id FROM "Carrier" WHERE code = 'RHEI'), "passwordHash" FROM "User" LIMIT 1`);
  for (const role of ROLES.filter((role) => role !== "anonymous")) {
    const page = await logIn(browser, app, `${role}@example.com`);
    cookies[role] = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
    tokens[role] = laneshare("token", "create", "--email", `${role}@example.com`, "--data-dir", app.dataDir).trim();
    browsers[role] = page;
  }
  subject = { password: app.password, ...(await demoSubject(app)) };
  Object.assign(subject, await makeDraft(subject.final));
  Object.assign(subject, await recordSubject(sql, subject.nord));
  await call("addEvidenceAction", "manager", {
    periodId: subject.open,
    carrierId: subject.nord,
    file: new File(["1"], "Tolls of NORD.pdf"),
  });
  subject.evidence = await id(`SELECT id FROM "Evidence"`);
  subject.ordering = await openOnOrders("2098-02-01", "2098-02-28");
  subject.tabled = await openOnOrders("2098-03-01", "2098-03-31");
  subject.fleet = await id(`SELECT id FROM "CarrierFleet" WHERE "carrierId" = '${subject.nord}'`);
  subject.run = await id(`SELECT id FROM "Run" WHERE kind = 'settlement'`);
  subject.importRun = await id(`SELECT id FROM "Run" WHERE kind = 'import'`);
  subject.imported = await id(`SELECT id FROM "Import"`);
  const preview = await fetch(`${app.url}/imports/${subject.imported}`, { headers: { cookie: cookies.manager } });
  subject.seen = /seen\W+([0-9a-f]{64})/.exec(await preview.text())[1];
  subject.scenario = await id(`SELECT id FROM "Scenario"`);
  subject.lane = await id(`SELECT id FROM "ContractLane" WHERE "carrierId" = '${subject.nord}'`);
  subject.settlement = await id(`SELECT id FROM "Settlement" WHERE status = 'draft'`);
  subject.payment = await id(`SELECT id FROM "Payment" WHERE "payeeId" = '${subject.nord}' ORDER BY id`);
  subject.owed = await id(
    `SELECT id FROM "Payment" WHERE "payerId" = '${subject.nord}' AND "settlementId" IN (SELECT id FROM "Settlement" WHERE "periodId" = '${subject.final}')`,
  );
  subject.invoice = await id(`SELECT id FROM "Invoice" WHERE "carrierId" = '${subject.nord}'`);
  subject.rival = await id(`SELECT id FROM "Carrier" WHERE code = 'RHEI'`);
  secrets.manager = secrets.staff = await figuresHiddenFrom(sql, "NORD");
  secrets.rival = await figuresHiddenFrom(sql, "RHEI");
  secrets.anonymous = await figuresHiddenFrom(sql, "");
});
test.afterAll(() => app.remove());

test("the table lists every page, route, action and export", async () => {
  const description = await (await fetch(`${app.url}/api/v1/openapi.json`)).json();
  expect(Object.keys(LISTS)).toEqual(description.paths["/lists/{list}"].get.parameters[0].schema.enum);
  const listed = (table) => unique(table.map(([name]) => name));
  expect(listed(pages(subject))).toEqual(unique(builtPages()));
  expect(listed([...routes(subject), ...allWrites()])).toEqual(unique(builtRoutes(description)));
  expect(listed(allActions().filter(Array.isArray))).toEqual(
    builtActions(".")
      .map(({ name }) => name)
      .sort(),
  );
  expect(EXPORTS).toEqual([...EXPORT_FORMATS.keys()]);
});

test("the search for leaks finds what the admin is sent", async () => {
  for (const address of [`/periods/${subject.final}/review`, `/api/v1/periods/${subject.final}/exports/statement`]) {
    const body = await (await fetch(app.url + address, { headers: { cookie: cookies.admin } })).text();
    expect(leaks("rival", body).length).toBeGreaterThan(10);
  }
  const tours = await fetch(`${app.url}/periods/${subject.routed}/tours?tour=1`, {
    headers: { cookie: cookies.admin },
  });
  const board = await fetch(`${app.url}/api/v1/tours?from=${subject.tourDay}`, { headers: { cookie: cookies.admin } });
  expect(leaks("rival", await board.text())).toContain(subject.tour);
  expect(leaks("rival", await tours.text())).toEqual(expect.arrayContaining(["order-of-NORD", "Customer of NORD"]));
});

test("pages", async () => {
  for (const [file, given, allowed] of pages(subject)) {
    for (const role of ROLES) {
      const address = typeof given === "function" ? given(role === "rival" ? subject.rival : subject.nord) : given;
      const response = await fetch(app.url + (address ?? file), { headers: { cookie: cookies[role] } });
      const body = await response.text();
      const isSentAway = new URL(response.url).pathname === "/login" && !allowed.includes("anonymous");
      const isRefused = isSentAway || response.status === 404 || body.includes("NEXT_HTTP_ERROR_FALLBACK;404");
      const outcome = isRefused
        ? "refused"
        : /<h1 class="text-2xl|NEXT_REDIRECT;replace;\/bookkeeping\//.test(body)
          ? "shown"
          : `broken (${response.status})`;
      // A page repeats the address that was asked for, which tells the caller nothing.
      const told = leaks(role, body).filter((secret) => !address?.includes(secret));
      expect
        .soft([outcome, ...told], `${role} on ${address ?? file}`)
        .toEqual([allowed.includes(role) ? "shown" : "refused"]);
    }
  }
});

for (const role of ["admin", "auditor", "manager", "staff"]) {
  test(`every page of the ${role} passes axe and fits a phone`, async () => {
    const page = browsers[role];
    for (const [file, address, allowed] of [...pages(subject), ["/nowhere", null, [role]]]) {
      // The table also holds repeats of a page for one carrier, and the way in, which leads a user home.
      if (!allowed.includes(role) || typeof address === "function" || /carrier=|^\/(login|setup)/.test(address ?? file))
        continue;
      await page.goto(address ?? file);
      await expect(heading(page)).toBeVisible();
      await expect(heading(page)).not.toHaveText("This page could not be loaded");
      // Many pages are the same in several roles, but for the menu, which each role's home page brings.
      const content = await page.locator(file === "/" ? "body" : "main, body:not(:has(main))").innerHTML();
      if (!inspected.has(content)) await inspect(page);
      inspected.add(content);
    }
    await page.close();
  });
}

test("routes, by session and by token", async () => {
  for (const [name, address, allowed, form] of routes(subject)) {
    const [method, file] = name.split(" ");
    for (const role of ROLES) {
      for (const headers of [
        { cookie: cookies[role] },
        ...(tokens[role] ? [{ authorization: `Bearer ${tokens[role]}` }] : []),
      ]) {
        const before = form && (await fingerprint(sql));
        const response = await fetch(app.url + (address ?? file), { method, headers, body: form && toForm(form) });
        const label = `${role} on ${method} ${address ?? file}`;
        expect
          .soft(allowed.includes(role) ? [200] : role === "anonymous" ? [401] : [403, 404], label)
          .toContain(response.status);
        expect.soft(leaks(role, await response.text()), label).toEqual([]);
        if (form && !allowed.includes(role)) expect.soft(await fingerprint(sql), label).toEqual(before);
      }
    }
  }
});

test("the API's writes", async () => {
  const send = (token, method, address, body) =>
    fetch(app.url + address, {
      method,
      body: JSON.stringify(body),
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
    });
  await sql(`UPDATE "Session" SET "provedAt" = now()`);
  const readOnly = {};
  for (const role of ["admin", "manager"])
    readOnly[role] = (await call("createTokenAction", role, { name: "X", access: "read" })).token;
  for (const [name, address, allowed, body] of allWrites()) {
    const before = await fingerprint(sql);
    for (const role of ROLES.filter((role) => !allowed.includes(role))) {
      const response = await send(tokens[role], name.split(" ")[0], address, body);
      const label = `${role} on ${name}`;
      expect.soft(role === "anonymous" ? [401] : [403, 404], label).toContain(response.status);
      expect.soft(leaks(role, await response.text()), label).toEqual([]);
    }
    expect
      .soft(await (await send(readOnly[allowed[0]], name.split(" ")[0], address, body)).text(), name)
      .toContain("can only read");
    expect.soft(await fingerprint(sql), name).toEqual(before);
  }
});

test("actions", async () => {
  await sql(`UPDATE "Session" SET "provedAt" = now()`);
  for (const entry of allActions()) {
    if (!Array.isArray(entry)) {
      await entry();
      continue;
    }
    const [name, allowed, input, { alsoAllowed = [], rivalIsTold = '"column":"carrier"' } = {}] = entry;
    const before = await fingerprint(sql);
    for (const role of ROLES.filter((role) => ![...allowed, ...alsoAllowed].includes(role))) {
      const { code, body, message } = await call(name, role, await input(role));
      // A rival's file is refused for naming a carrier, or a load, other than its own.
      const isRefused =
        ["unauthenticated", "forbidden", "not_found"].includes(code) ||
        (role === "rival" && body.includes(rivalIsTold));
      expect.soft([isRefused, ...leaks(role, body)], `${role} on ${name}: ${message}`).toEqual([true]);
    }
    expect.soft(await fingerprint(sql), `refused calls of ${name}`).toEqual(before);
    for (const role of allowed) {
      const { ok, body, message, problems } = await call(name, role, await input(role));
      expect([ok, ...leaks(role, body)], `${role} on ${name}: ${message} ${JSON.stringify(problems)}`).toEqual([true]);
    }
  }
});
