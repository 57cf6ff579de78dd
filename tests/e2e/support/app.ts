import { execFileSync } from "node:child_process";
import path from "node:path";
import { test } from "@playwright/test";
import pg from "pg";
import { Program } from "@/checks/support/program";
import { newDataDir } from "../../support/data-dir";

const ENV = { ...process.env, TZ: "America/Los_Angeles", DATABASE_URL: "", LANESHARE_URL: "" };

/** Starts the real program on a free loopback port, with an embedded database of its own. */
export async function startApp({ demo = false, dataDir = newDataDir(), env = {}, args = [], webProcesses = 1 } = {}) {
  const options = { cwd: process.cwd(), dataDir, env: { ...ENV, ...env }, detached: true };
  const program = new Program(path.resolve("bin/laneshare.js"), options);
  await program.start("--web-processes", String(webProcesses), ...(demo ? ["--demo"] : []), ...args);
  const databaseUrl = () => program.postgres.url;
  let pool;

  return {
    url: program.url,
    dataDir,
    child: program.child,
    /** The browser contexts opened on it, which end with it. */
    contexts: [],
    databaseUrl,
    postgresPid: () => program.postgres.pid,
    output: () => [program.banner, ...program.log].join("\n"),
    setupLink: /http\S+token=\S+/.exec(program.banner)?.[0],
    password: /Password: (\S+)/.exec(program.banner)?.[1],
    async sql(text, values = []) {
      // Its idle connection ends by itself, or with the server.
      pool ??= new pg.Pool({ connectionString: databaseUrl(), max: 1, allowExitOnIdle: true }).on("error", () => {});
      return (await pool.query(text, values)).rows;
    },
    interrupt: () => program.interrupt(),
    async remove() {
      for (const context of this.contexts.splice(0)) await context.close();
      await this.interrupt();
      program.removeData();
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
