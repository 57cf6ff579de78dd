import { db } from "@/lib/server/core/db";
import { wakeSchedule } from "@/lib/server/core/jobs/queue";
import { log } from "@/lib/server/core/log";
import { issueSetupLink } from "@/lib/server/identity/alliance/setup-link";
import { startDemo, type DemoKind } from "@/lib/server/workflows/demo/load-demo";
import { storedSecret } from "./data-dir";
import { tell } from "./service";
import { stopRequested } from "./signals";
import { listenInProcesses } from "./web-processes";
import { listen, type WebMode } from "./web-server";
import { withDatabase } from "./with-database";
import type { WorkerProcess } from "./worker-process";

interface SiteOptions {
  mode: WebMode;
  host: string;
  port: number;
  dataDir: string;
  demo: DemoKind | null;
  /** With more than one, this process leaves the pages to its children. */
  webProcesses?: number;
  /** Called once the database is ready. Without it, the site has no worker of its own. */
  startWorker?: () => WorkerProcess;
}

function publicUrl(host: string, port: number): string {
  const given = process.env.LANESHARE_URL;
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return given ? new URL(given).origin : `http://${name}:${port}`;
}

/** What the person at the terminal needs to get in. */
async function wayIn(url: string, demo: DemoKind | null): Promise<string[]> {
  if (demo) {
    const { emails, password } = await startDemo(demo);
    return [
      "The demo's companies are fictional. Log in as any of:",
      ...emails.map((email) => `  ${email}`),
      `Password: ${password}`,
    ];
  }
  const token = await issueSetupLink();
  return token
    ? ["Set up your alliance with this one-time link, which replaces any earlier one:", `  ${url}/setup?token=${token}`]
    : [];
}

/** Runs the web app with its database and worker, until it is asked to stop. */
export async function runSite(options: SiteOptions): Promise<void> {
  const { mode, host, port, dataDir, demo, webProcesses = 1, startWorker } = options;
  const stop = stopRequested();
  const web = await (webProcesses > 1 ? listenInProcesses(host, port, webProcesses) : listen(host, port, mode));
  try {
    const url = publicUrl(host, web.port);
    const secret = process.env.LANESHARE_SECRET || storedSecret(dataDir, "session-secret");
    Object.assign(process.env, { LANESHARE_URL: url, NEXTAUTH_URL: url, NEXTAUTH_SECRET: secret });
    await withDatabase({ dataDir, create: true }, async () => {
      // Every write does this, so a user who may only read is refused now and not at the first form.
      await wakeSchedule(db());
      const lines = await wayIn(url, demo);
      const worker = startWorker?.();
      try {
        // Ctrl-C ends the web processes too, which is no fault if it comes while they start.
        if (await Promise.race([stop.then(() => true), web.serve()])) return;
        log.info({ host, port: web.port }, "web started");
        tell(["", ...lines, "", `LaneShare is running at ${url}. Press Ctrl-C to stop it.`].join("\n"));
        await stop;
      } finally {
        await Promise.all([web.close(), worker?.stop()]);
      }
    });
  } finally {
    await web.close();
  }
}
