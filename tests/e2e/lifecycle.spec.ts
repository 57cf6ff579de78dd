import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { newDataDir } from "../support/data-dir";
import { laneshare, startApp } from "./support/app";
import { createAlliance, heading, PASSWORD } from "./support/steps";

const ps = (...args) => spawnSync("ps", args, { encoding: "utf8" }).stdout.trim();
const isAlive = (pid) => /^[^Z]/.test(ps("-o", "stat=", "-p", String(pid)));
const childrenOf = (pid) =>
  ps("-A", "-o", "pid=,ppid=")
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([, parent]) => parent === pid)
    .map(([child]) => child);
const periods = (app, token) => fetch(`${app.url}/api/v1/periods`, { headers: { authorization: `Bearer ${token}` } });

let app;
test.afterEach(() => app.remove());

test("survives kill -9, stops whole on Ctrl-C, and makes tokens either way", async ({ browser }) => {
  app = await startApp();
  const { dataDir } = app;
  const createToken = () => laneshare("token", "create", "--email", "admin@example.com", "--data-dir", dataDir);
  expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const admin = await createAlliance(browser, app);
  const token = createToken();
  expect(token).toMatch(/^\S+\n$/);
  expect((await periods(app, token.trim())).status).toBe(200);
  expect((await periods(app, "wrong")).status).toBe(401);

  await test.step("a killed worker is replaced", async () => {
    const [worker] = childrenOf(app.child.pid);
    process.kill(worker, "SIGKILL");
    await expect.poll(() => childrenOf(app.child.pid).filter((pid) => pid !== worker)).toHaveLength(1);
  });

  await test.step("a killed database comes back where it was, and stays after a command has used it", async () => {
    const [killed, address] = [app.postgresPid(), app.databaseUrl()];
    process.kill(killed, "SIGKILL");
    await expect.poll(app.output).toContain("embedded database restarted");
    const revived = app.postgresPid();
    createToken();
    expect([revived === killed, app.postgresPid(), app.databaseUrl()]).toEqual([false, revived, address]);
    expect((await periods(app, token.trim())).status).toBe(200);
  });

  await test.step("after kill -9 of the app, a restart adopts its database and keeps its logins", async () => {
    const [postgres, [worker]] = [app.postgresPid(), childrenOf(app.child.pid)];
    app.child.kill("SIGKILL");
    await expect.poll(() => isAlive(worker)).toBe(false);
    app = await startApp({ dataDir });
    expect([app.postgresPid(), app.setupLink]).toEqual([postgres, undefined]);
    await admin.goto(app.url);
    await expect(heading(admin)).toHaveText("Test alliance");
  });

  await test.step("after kill -9 of everything, a restart recovers", async () => {
    for (const pid of [app.postgresPid(), -app.child.pid]) process.kill(pid, "SIGKILL");
    app = await startApp({ dataDir });
    expect((await periods(app, token.trim())).status).toBe(200);
  });

  await test.step("Ctrl-C leaves nothing running", async () => {
    const pids = [app.postgresPid(), ...childrenOf(app.child.pid)];
    expect(await app.interrupt()).toBe(0);
    await expect.poll(() => pids.filter(isAlive)).toEqual([]);
    expect(createToken()).toMatch(/^ls_/);
    expect(() => app.postgresPid()).toThrow("ENOENT");
  });
});

test("logs JSON alone, and no secret or figure, even when a fault quotes them", async ({ browser }) => {
  app = await startApp();
  let log = "";
  app.child.stderr.on("data", (chunk) => (log += chunk));
  const admin = await createAlliance(browser, app);
  const token = laneshare("token", "create", "--email", "admin@example.com", "--data-dir", app.dataDir).trim();

  // Reading a period now fails with a figure in the message, for pages, routes and jobs alike.
  await app.sql(`ALTER TABLE "Period" RENAME TO "Stored";
    CREATE FUNCTION fault() RETURNS boolean IMMUTABLE LANGUAGE plpgsql AS $$ BEGIN RETURN 'cost 4711.42'::text::int; END $$;
    CREATE VIEW "Period" AS SELECT * FROM "Stored" WHERE fault();
    SELECT graphile_worker.add_job('keep_schedule', '{"id": "payload-token"}')`);
  await expect(app.sql(`SELECT FROM "Period"`)).rejects.toThrow("4711.42");
  await admin.goto(`${app.url}/periods?q=typed-search`);
  for (const address of ["/link/one-time-token", "/nowhere/one-time-token"]) await fetch(app.url + address);
  const answer = await periods(app, token);
  const requestId = answer.headers.get("x-request-id");

  const lines = () =>
    log
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const error = expect.objectContaining({ code: expect.stringContaining("22P02") });
  const wanted = [
    {
      msg: "request",
      method: "GET",
      route: expect.stringMatching("^/api/v1/"),
      status: 500,
      ms: expect.any(Number),
      requestId,
    },
    { level: "error", requestId, error },
    { msg: "request", route: "/link/[token]" },
    { msg: "request", action: "createAllianceAction" },
    { msg: "library message", error },
    { msg: "job failed", job: "keep_schedule", error },
  ];
  await expect.poll(lines).toEqual(expect.arrayContaining(wanted.map((line) => expect.objectContaining(line))));

  const read = (file) => readFileSync(path.join(app.dataDir, file), "utf8");
  const cookies = (await admin.context().cookies()).map(({ value }) => value).filter((value) => value.length > 40);
  const secrets = [PASSWORD, token, app.setupLink.split("=")[1], read("database-password"), read("session-secret")];
  const typed = ["4711.42", "payload-token", "one-time-token", "typed-search", "admin@example.com"];
  const written = log + read("postgres/server.log");
  expect([...secrets, ...cookies, ...typed].filter((text) => written.includes(text))).toEqual([]);
});

test("starts below a folder that only its owner can enter, and on an outside database", async () => {
  const closed = newDataDir();
  mkdirSync(closed);
  chmodSync(closed, 0o700);
  app = await startApp({ dataDir: path.join(closed, "data"), args: ["--no-worker"] });
  await app.sql("CREATE DATABASE outside");

  const second = await startApp({ env: { DATABASE_URL: app.databaseUrl().replace(/postgres$/, "outside") } });
  expect((await fetch(`${second.url}/api/health`)).status).toBe(200);
  expect(() => second.postgresPid()).toThrow("ENOENT");
  expect(() => laneshare("start", "--port", new URL(second.url).port, "--data-dir", second.dataDir)).toThrow(
    "it is in use",
  );
  await second.remove();
  await app.remove();
  rmSync(closed, { recursive: true });
});
