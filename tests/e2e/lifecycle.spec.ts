import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { newDataDir } from "../support/data-dir";
import { laneshare, startApp } from "./support/app";
import { createAlliance, heading } from "./support/steps";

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
