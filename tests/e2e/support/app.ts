import { test } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import pg from "pg";
import { newDataDir, removeDataDir } from "../../support/data-dir";

const ENV = { ...process.env, TZ: "America/Los_Angeles", DATABASE_URL: "", LANESHARE_URL: "" };

/** Starts the real program on a free loopback port, with an embedded database of its own. */
export async function startApp({ demo = false, dataDir = newDataDir(), env = {}, args = [] } = {}) {
  const flags = ["--port", "0", "--data-dir", dataDir, ...(demo ? ["--demo"] : []), ...args];
  const child = spawn(process.execPath, ["bin/laneshare.js", "start", ...flags], {
    env: { ...ENV, ...env },
    detached: true,
  });
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const address = /running at (\S+)\. /.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`LaneShare did not start:\n${output}`)));
  });

  const postmaster = () =>
    readFileSync(path.join(dataDir, "postgres/cluster/postmaster.pid"), "utf8").split("\n").map(Number);
  const databaseUrl = () =>
    `postgresql://laneshare:${readFileSync(path.join(dataDir, "database-password"), "utf8")}@127.0.0.1:${postmaster()[3]}/postgres`;

  let pool;

  return {
    url,
    dataDir,
    child,
    exited,
    /** The browser contexts opened on it, which end with it. */
    contexts: [],
    databaseUrl,
    postgresPid: () => postmaster()[0],
    output: () => output,
    setupLink: /http\S+token=\S+/.exec(output)?.[0],
    password: /Password: (\S+)/.exec(output)?.[1],
    async sql(text, values = []) {
      // Its idle connection ends by itself, or with the server.
      pool ??= new pg.Pool({ connectionString: databaseUrl(), max: 1, allowExitOnIdle: true }).on("error", () => {});
      return (await pool.query(text, values)).rows;
    },
    /** As Ctrl-C does: the whole process group gets the signal. */
    async interrupt() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGINT");
      return (await exited)[0];
    },
    async remove() {
      for (const context of this.contexts.splice(0)) await context.close();
      await this.interrupt();
      removeDataDir(dataDir);
    },
  };
}

export function laneshare(...args) {
  return execFileSync(process.execPath, ["bin/laneshare.js", ...args], { env: ENV, encoding: "utf8", stdio: "pipe" });
}

/** The ids of the demo's own carrier and of its latest periods. */
export async function demoSubject(app) {
  const [subject] = await app.sql(`SELECT
    (SELECT id FROM "Carrier" WHERE code = 'NORD') AS nord,
    (SELECT id FROM "Period" WHERE status = 'open') AS open,
    (SELECT "periodId" FROM "Settlement" WHERE revision = 2) AS corrected,
    (SELECT id FROM "Period" WHERE status = 'final' ORDER BY "startsOn" DESC LIMIT 1) AS final`);
  return subject;
}

/** An app for the tests of one file. It is ready once they run. */
export function appForFile(options = {}) {
  const app = {};
  test.beforeAll(async () => Object.assign(app, await startApp(options)));
  test.afterAll(() => app.remove());
  return app;
}
