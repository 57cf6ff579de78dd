import path from "node:path";
import { expect, test } from "@playwright/test";
import { Program } from "@/checks/support/program";
import { until } from "@/checks/support/wait";
import { newDataDir } from "../support/data-dir";
import { startApp } from "./support/app";

const isAlive = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};

const pidsSaying = (app, message) => [
  ...new Set(
    app
      .output()
      .split("\n")
      .filter((line) => line.includes(`"msg":"${message}"`))
      .map((line) => JSON.parse(line).pid),
  ),
];

test("web processes share the pages, are replaced when they die, and end with their parent", async ({ playwright }) => {
  const app = await startApp({ webProcesses: 2 });
  const visit = async () => {
    const client = await playwright.request.newContext();
    const status = (await client.get(app.setupLink, { headers: { connection: "close" } })).status();
    await client.dispose();
    return status;
  };
  try {
    expect(await Promise.all([visit(), visit(), visit(), visit()])).toEqual([200, 200, 200, 200]);
    await expect.poll(() => pidsSaying(app, "request").length).toBe(2);
    await expect(startApp({ webProcesses: 2, args: ["--port", new URL(app.url).port] })).rejects.toThrow(
      "it is in use",
    );

    process.kill(pidsSaying(app, "web process started")[0], "SIGKILL");
    await until("a new web process", () => pidsSaying(app, "web process started").length === 3, 30);
    expect([await visit(), await visit()]).toEqual([200, 200]);

    expect(await app.interrupt()).toBe(0);
    expect(pidsSaying(app, "web process started").filter(isAlive)).toEqual([]);
  } finally {
    await app.remove();
  }
});

test("Ctrl-C while the demo loads is an orderly stop", async () => {
  const program = new Program(path.resolve("bin/laneshare.js"), {
    cwd: process.cwd(),
    dataDir: newDataDir(),
    detached: true,
  });
  const starting = program.start("--demo", "--web-processes", "2").catch(() => {});
  await until("the database", () => program.postgres.pid);
  expect(await program.interrupt(), program.log.join("\n")).toBe(0);
  await starting;
  program.removeData();
});
