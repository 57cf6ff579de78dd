import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { hash } from "@node-rs/argon2";
import { Browser } from "@/checks/support/browser";
import { addDays } from "@/lib/base/dates";
import { fingerprint } from "../support/fingerprint";
import { earlyMorning } from "../support/morning";
import { appForFile, laneshare } from "./support/app";

test.describe.configure({ mode: "serial" });

const RATE = 200;
const MARCH = { startsOn: "2026-03-01", endsOn: "2026-03-31", source: "table" };
const LANE = { origin: "08512", destination: "HAM", trips: 4, validFrom: "2026-01-01" };

const app = appForFile({ env: { LANESHARE_API_RATE: String(RATE) } });
const ajv = new Ajv({ strict: false, validateFormats: false });
const tokens = {};
const succeeded = new Set();
let description, periodId;

/** Calls as `who`, and holds every JSON answer against the description that the app publishes. */
async function call(who, route, body = undefined, headers = {}) {
  const [method, path] = route.split(" ");
  const isJson = body?.constructor === Object;
  const response = await fetch(`${app.url}/api/v1${path}`, {
    method,
    headers: {
      authorization: `Bearer ${tokens[who]}`,
      ...(isJson && { "content-type": "application/json" }),
      ...headers,
    },
    body: isJson ? JSON.stringify(body) : body,
    duplex: "half",
  });
  const answer = await response.json();
  const [, item] =
    Object.entries(description.paths).find(([template]) =>
      new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}(\\?|$)`).test(path),
    ) ?? [];
  const operation = item?.[method.toLowerCase()];
  const { content } = response.ok ? operation.responses[response.status] : description.components.responses.Refusal;
  expect(ajv.validate(content["application/json"].schema, answer), `${route}: ${ajv.errorsText()}`).toBe(true);
  if (response.ok) succeeded.add(operation.operationId);
  return { status: response.status, headers: response.headers, ...answer };
}

const everything = () => fingerprint((text) => app.sql(text));

/** Sends a write three times at once and once more later: it must act once, and answer each the same. */
async function repeated(who, route, body) {
  const headers = { "idempotency-key": crypto.randomUUID() };
  const send = () => call(who, route, body, headers).then(({ status, data, error }) => ({ status, data, error }));
  const logged = async () => (await app.sql(`SELECT FROM "AuditEntry" WHERE actor LIKE '%@%'`)).length;
  const before = await logged();
  const answers = [...(await Promise.all([send(), send(), send()])), await send()];
  expect(answers, route).toEqual(Array(4).fill({ ...answers[0], error: undefined }));
  expect(await logged(), route).toBe(before + 1);
  return answers[0].data;
}

test.beforeAll(async () => {
  await app.sql(`
    INSERT INTO "Alliance" (name, currency, "currencyDigits", locale) VALUES ('Test', 'EUR', 2, 'en-GB');
    INSERT INTO "User" (id, email, name, role) VALUES ('admin', 'admin@example.com', 'Admin', 'admin');
    INSERT INTO "Terms" (id, "validFrom", rule, basis, capacity, "loadedRate", "emptyRate", "handlingRate", "roadFactor")
      VALUES ('terms', '2026-01-01', 'wrsm', 'actual', 33, 1, 1, 4, 1.2);
    INSERT INTO "Carrier" (id, code, name, "joinedOn") SELECT code, code, code, '2026-01-01' FROM unnest(ARRAY['A', 'B', 'C']) code;
    INSERT INTO "User" (id, email, name, role, "carrierId") SELECT id, lower(id) || '@example.com', id, 'manager', id FROM "Carrier";
    INSERT INTO "Terminal" (code, name) VALUES ('08512', 'Cranbury'), ('HAM', 'Hamburg')`);
  for (const who of ["admin", "A", "B"])
    tokens[who] = laneshare("token", "create", "--email", `${who}@example.com`, "--data-dir", app.dataDir).trim();
  description = await (await fetch(`${app.url}/api/v1/openapi.json`)).json();
});

test("the description is valid OpenAPI 3.1, and the manual lists its routes", async () => {
  expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
  const routes = Object.entries(description.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
  const manual = readFileSync("docs/api.md", "utf8");
  expect(routes.filter((route) => !manual.includes(`\`${route}\``))).toEqual([]);
});

test("a transport system keeps its lanes, a page at a time", async () => {
  expect((await call("A", "GET /me")).data).toMatchObject({
    carrier: "A",
    readOnly: false,
    alliance: { currency: "EUR" },
  });
  expect((await call("A", "GET /carriers")).data).toEqual([
    { code: "A", name: "A", joinedOn: "2026-01-01", leftOn: null },
  ]);
  expect((await call("A", "GET /terminals")).data.map(({ code }) => code)).toEqual(["08512", "HAM"]);
  const { id } = await repeated("A", "POST /lanes", { ...LANE, revenue: "1234.5" });
  for (const reference of ["b", "c", "d", "e"]) await call("A", "POST /lanes", { ...LANE, reference });
  await call("B", "POST /lanes", LANE);

  const pages = [];
  for (let offset = 0; offset !== null;) {
    const { data, paging } = await call("A", `GET /lanes?limit=2&offset=${offset}`);
    pages.push([paging.total, ...data.map(({ reference }) => reference)]);
    offset = paging.nextOffset;
  }
  expect(pages).toEqual([
    [5, "", "b"],
    [5, "c", "d"],
    [5, "e"],
  ]);
  expect(await call("admin", "GET /lanes?offset=6")).toMatchObject({
    data: [],
    paging: { total: 6, nextOffset: null },
  });

  const stored = { ...LANE, carrier: "A", pallets: null, revenue: "1234.50", reference: "", validTo: null };
  expect((await call("A", `GET /lanes/${id}`)).data).toEqual({ id, ...stored, weekdays: [] });
  await repeated("A", `PUT /lanes/${id}`, { ...stored, pallets: 40.5 });
  expect((await call("A", `GET /lanes/${id}`)).data.pallets).toBe(40.5);
  await repeated("A", `DELETE /lanes/${id}`);
  expect((await call("A", `GET /lanes/${id}`)).status).toBe(404);
});

test("a period goes from opening to payment, and no repeat books anything twice", async () => {
  periodId = (await repeated("admin", "POST /periods", MARCH)).id;
  const form = new FormData();
  form.set("file", new File([readFileSync("tests/fixtures/paper/table-1.csv")], "table.csv"));
  expect((await repeated("admin", `PUT /periods/${periodId}/cost-table`, form)).members).toEqual(["A", "B", "C"]);

  const report = (code) => `/periods/${periodId}/reports/${code}`;
  expect((await call("A", `GET ${report("A")}`)).data).toMatchObject({
    status: "missing",
    version: 0,
    figures: { fuel: "0.00" },
  });
  const draft = { version: 0, figures: { fuel: "19999.99", loadedDistance: 700 }, lanes: [], submit: true };
  expect(await repeated("A", `PUT ${report("A")}`, draft)).toEqual({ status: "submitted", version: 1 });
  expect(await repeated("admin", `POST ${report("A")}/return`, { reason: "A cent short" })).toEqual({
    status: "returned",
    version: 2,
  });
  expect((await call("A", `PUT ${report("A")}`, draft)).status).toBe(409);
  for (const [code, fuel] of [
    ["A", "20000.00"],
    ["B", "14000.00"],
    ["C", "30560.90"],
  ]) {
    const { version, figures } = (await call("admin", `GET ${report(code)}`)).data;
    const saved = await call("admin", `PUT ${report(code)}`, { ...draft, version, figures: { ...figures, fuel } });
    const approved = await repeated("admin", `POST ${report(code)}/approve`, { version: saved.data.version });
    expect((await call("admin", `GET ${report(code)}`)).data).toMatchObject({
      status: approved.status,
      version: approved.version,
      figures: { ...figures, fuel },
    });
  }
  const run = await repeated("admin", `POST /periods/${periodId}/runs`, {});
  await expect.poll(async () => (await call("admin", `GET /runs/${run.id}`)).data.status).toBe("done");

  const { id } = (await call("admin", `GET /periods/${periodId}/settlement`)).data;
  expect((await call("A", "GET /settlements")).data).toEqual([]);
  await repeated("admin", `POST /settlements/${id}/publish`);
  await repeated("admin", `POST /settlements/${id}/finalise`, {});
  const [own] = (await call("A", "GET /settlements")).data;
  expect(own.members).toMatchObject([{ code: "A", share: "1920.51", balance: "5407.91" }]);
  expect(Object.keys(own.members[0])).not.toContain("carrierId");
  await repeated("A", `POST /payments/${own.payments[0].id}/remittances`, { amount: "0.01", paidOn: "2026-04-20" });
  expect((await call("A", `GET /periods/${periodId}/settlement`)).data.payments[0].paid).toBe("0.01");
  await repeated("admin", `PUT /payments/${own.payments[0].id}/sent`, { sent: true });
  expect((await call("A", `GET /periods/${periodId}/settlement`)).data.payments[0].sentOn).toMatch(/^\d{4}-/);
  expect((await call("A", `GET /periods/${periodId}/invoices`)).data).toEqual([]);
  const period = (await call("A", `GET /periods/${periodId}`)).data;
  expect(period).toMatchObject({ status: "final", reports: [{ carrier: "A", status: "approved" }] });
  expect((await call("A", "GET /periods")).data).toEqual([period]);
  expect(laneshare("verify", "--data-dir", app.dataDir)).toContain("The books are in order.");
});

test("a transport system keeps its fleets and a report's orders", async () => {
  const fleet = { depot: "HAM", trucks: 2, capacity: 33 };
  const { id } = await repeated("A", "POST /fleets", fleet);
  await repeated("A", `PUT /fleets/${id}`, { ...fleet, workingDays: ["Mon", "Sat"], availableUntil: "2026-06-30" });
  expect((await call("A", "GET /fleets")).data).toMatchObject([
    { id, carrier: "A", workingDays: ["Mon", "Sat"], opens: "06:00", availableUntil: "2026-06-30T23:59" },
  ]);
  expect((await call("B", "GET /fleets")).data).toEqual([]);
  await repeated("A", `DELETE /fleets/${id}`);

  const april = await call("admin", "POST /periods", {
    startsOn: "2026-04-01",
    endsOn: "2026-04-30",
    source: "orders",
  });
  const path = `/periods/${april.data.id}/reports/A/orders`;
  const order = {
    origin: "HAM",
    destination: "Dock 4",
    destinationLatitude: 53.1,
    destinationLongitude: 8.8,
    pallets: 3,
  };
  const orders = ["a/1", "a/2"].map((reference) => ({
    ...order,
    reference,
    pickupFrom: "2026-04-02",
    revenue: "99.5",
  }));
  expect(await repeated("A", `POST ${path}`, { version: 0, orders })).toEqual({
    status: "draft",
    version: 1,
    notices: [],
  });
  expect((await call("A", `POST ${path}`, { version: 0, orders })).status).toBe(409);
  await repeated("A", `DELETE ${path}?reference=a%2F1&version=1`);
  expect((await call("A", `GET ${path}`)).data).toMatchObject([
    { ...order, reference: "a/2", pickupFrom: "2026-04-02T00:00", revenue: "99.50", leftOut: false },
  ]);
});

test("a transport system books pallets, and answers, records and confirms tours", async () => {
  const { timeZone, today } = earlyMorning();
  await app.sql(`
    UPDATE "Alliance" SET "timeZone" = '${timeZone}', "dispatchFrom" = '${today}';
    INSERT INTO "Terminal" (code, name, latitude, longitude) VALUES ('KI', 'Kiel', 54.32, 10.13), ('HL', 'Lübeck', 53.87, 10.69);
    DELETE FROM "ContractLane";
    INSERT INTO "DispatchPlan" VALUES (true, '', '{"days":{"startsOn":"${today}","endsOn":"${today}"},"figures":[],"changes":[]}', '{"alone":{},"promises":{}}', NULL, now())`);
  const tomorrow = addDays(today, 1);
  await call("admin", "POST /periods", { startsOn: today, endsOn: tomorrow, source: "lanes" });
  await call("A", "POST /fleets", { depot: "KI", trucks: 1, capacity: 33, workingDays: [] });
  const lane = { origin: "KI", destination: "HL", pallets: 12 };
  await call("admin", "PUT /pallets", { carrier: "B", lanes: [{ ...lane, date: today }] });
  expect(await repeated("B", "PUT /pallets", { lanes: [{ ...lane, date: tomorrow }] })).toEqual({ changed: 1 });
  const proposed = `SELECT FROM "DispatchPlan" WHERE jsonb_array_length(proposal #> '{periods,0,tours}') = 2`;
  await expect.poll(async () => (await app.sql(proposed)).length, { timeout: 40_000 }).toBe(1);
  await app.sql(`UPDATE "User" SET "passwordHash" = $1 WHERE id = 'admin'`, [await hash("a long enough password")]);
  const admin = new Browser(app.url, ".");
  await admin.logIn("admin@example.com", "a long enough password");
  expect((await admin.call("releaseToursAction", {})).result.ok).toBe(true);

  const [first, second] = (await call("A", `GET /tours?from=${today}&to=${tomorrow}`)).data;
  expect(first).toMatchObject({
    status: "offered",
    carrier: "A",
    depot: "KI",
    km: 148,
    loads: [{ owner: "B", pallets: 12, order: "load/1" }],
  });
  expect(first.steps.map(({ kind }) => kind)).toEqual(["pickup", "drive", "delivery", "drive"]);
  expect((await call("B", "GET /tours")).data).toEqual([]);
  await repeated("A", `POST /tours/${second.id}/decline`, { reason: "Full" });
  await repeated("A", `POST /tours/${first.id}/accept`, {});
  await repeated("A", `POST /tours/${first.id}/start`, {});
  const [{ id }] = first.loads;
  expect(await repeated("A", `POST /tours/${first.id}/record`, { loads: [{ id, taken: 11 }] })).toMatchObject({
    status: "run",
  });
  const loads = (await call("B", "GET /loads")).data;
  expect(loads).toMatchObject([{ id, taken: 11, carriedBy: "A", status: "recorded" }, { carriedBy: null }]);
  await repeated("B", `POST /loads/${id}/object`, { counted: 12, reason: "All left" });
  await repeated("B", `POST /loads/${id}/confirm`, { taken: 11 });
  await repeated("B", `POST /loads/${loads[1].id}/outsource`, {});
});

test("the tests above have called every operation", () => {
  const operations = Object.values(description.paths).flatMap((item) =>
    Object.values(item).map(({ operationId }) => operationId),
  );
  expect(operations.filter((name) => !succeeded.has(name) && !name.startsWith("export"))).toEqual([]);
});

test("every refusal has the one shape, names its cause and changes nothing", async () => {
  const key = { "idempotency-key": "one" };
  await call("A", "POST /lanes", { ...LANE, reference: "f" }, key);
  const json = { "content-type": "application/json" };
  const large = JSON.stringify({ ...LANE, reference: "x".repeat(2 ** 21) });
  const before = await everything();
  for (const [status, cause, ...request] of [
    [400, /"revenue".*decimal in a string/, "A", "POST /lanes", { ...LANE, revenue: 12.5 }],
    [400, /"revenue".*at most 2 decimals/, "A", "POST /lanes", { ...LANE, revenue: "12.505" }],
    [400, /"validFrom".*written like/, "A", "POST /lanes", { ...LANE, validFrom: "2026-02-30" }],
    [400, /palets/, "A", "POST /lanes", { ...LANE, palets: 3 }],
    [400, /NOWHERE/, "A", "POST /lanes", { ...LANE, origin: "NOWHERE" }],
    [400, /cannot be stored/, "A", "POST /lanes", { ...LANE, reference: "a\0b" }],
    [400, /"reference".*cannot be stored/, "A", "POST /lanes", { ...LANE, reference: "a\ud800b" }],
    [400, /which carrier/, "admin", "POST /lanes", LANE],
    [
      400,
      /"row":2,"column":"trips"/,
      "A",
      `PUT /periods/${periodId}/reports/A`,
      { version: 0, figures: {}, lanes: [4, 0].map((trips) => ({ origin: "HAM", destination: "08512", trips })) },
    ],
    [400, /not JSON/, "A", "POST /lanes", "{", json],
    [400, /expected object/, "A", "POST /lanes", "[]", json],
    [400, /Content-Type/, "A", "POST /lanes", JSON.stringify(LANE)],
    [400, /carier/, "admin", "GET /lanes?carier=A"],
    [400, /"limit"/, "A", "GET /lanes?limit=501"],
    [400, /Idempotency-Key/, "A", "POST /lanes", LANE, { "idempotency-key": "x".repeat(201) }],
    [401, /Bearer/, "no one", "GET /lanes"],
    [403, /role/, "A", "POST /periods", MARCH],
    [404, /carrier/, "B", "POST /lanes", { ...LANE, carrier: "A" }],
    [404, /carrier/, "A", "POST /lanes", { ...LANE, carrier: "\ud800" }],
    [404, /no such route/, "A", "GET /nothing"],
    [405, /GET, POST/, "A", "PATCH /lanes", {}],
    [409, /another request/, "A", "POST /lanes", { ...LANE, reference: "g" }, key],
    [413, /2 MB/, "A", "POST /lanes", large, json],
    [413, /2 MB/, "A", "POST /lanes", new Blob([large]).stream(), json],
  ]) {
    const answer = await call(...request);
    expect.soft([answer.status, JSON.stringify(answer.error)]).toEqual([status, expect.stringMatching(cause)]);
  }
  expect(await everything()).toEqual(before);
  expect((await call("B", "POST /lanes", { ...LANE, reference: "g" }, key)).status).toBe(201);
});

test("a user that calls too often is told when to come back, and holds up no one else", async () => {
  await app.sql(`UPDATE "Throttle" SET attempts = ${RATE - 3}, "resetsAt" = now() + interval '1 minute'`);
  const answers = await Promise.all(Array.from({ length: 5 }, () => call("B", "GET /me")));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429, 429]);
  expect(Number(answers.find(({ status }) => status === 429).headers.get("retry-after"))).toBeGreaterThan(30);
  expect((await call("A", "GET /me")).headers.get("ratelimit-remaining")).toBe("2");
  await app.sql(`UPDATE "Throttle" SET "resetsAt" = now() - interval '1 second'`);
  expect((await call("B", "GET /me")).status).toBe(200);
});
