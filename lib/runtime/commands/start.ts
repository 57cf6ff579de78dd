import { parseArgs } from "node:util";
import { log } from "@/lib/server/core/log";
import { issueSetupLink } from "@/lib/server/identity/alliance/setup-link";
import { startDemo } from "@/lib/server/workflows/demo/load-demo";
import { resolveDataDir, storedSecret } from "../data-dir";
import { wholeNumber } from "../options";
import { runService, tell } from "../service";
import { stopRequested } from "../signals";
import { listen } from "../web-server";
import { withDatabase } from "../with-database";
import { superviseWorker } from "../worker-process";

export const usage = `Usage: laneshare start [--demo] [--port N] [--host ADDRESS] [--data-dir DIR] [--no-worker]

Runs the web app, a worker and, unless DATABASE_URL is set, an embedded PostgreSQL.

  --demo           fill an empty database with a fictional alliance
  --port N         default: 3000
  --host ADDRESS   default: 127.0.0.1, which only this machine can reach
  --data-dir DIR   default: .laneshare
  --no-worker      leave settlements to separate "laneshare worker" processes`;

const OPTIONS = {
  demo: { type: "boolean" },
  port: { type: "string", default: process.env.PORT || "3000" },
  host: { type: "string", default: "127.0.0.1" },
  "data-dir": { type: "string" },
  "no-worker": { type: "boolean" },
} as const;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

function publicUrl(host: string, port: number): string {
  const given = process.env.LANESHARE_URL;
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return given ? new URL(given).origin : `http://${name}:${port}`;
}

/** What the person at the terminal needs to get in. */
async function wayIn(url: string, demo: boolean): Promise<string[]> {
  if (demo) {
    const { emails, password } = await startDemo();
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

async function serve(values: Options): Promise<void> {
  const dataDir = resolveDataDir(values["data-dir"]);
  const stop = stopRequested();
  const web = await listen(values.host, wholeNumber("--port", values.port, 0, 65_535));
  try {
    const url = publicUrl(values.host, web.port);
    const secret = process.env.LANESHARE_SECRET || storedSecret(dataDir, "session-secret");
    Object.assign(process.env, { LANESHARE_URL: url, NEXTAUTH_URL: url, NEXTAUTH_SECRET: secret });
    await withDatabase({ dataDir, create: true }, async () => {
      const lines = await wayIn(url, values.demo ?? false);
      const worker = values["no-worker"] ? null : superviseWorker();
      try {
        await web.serve();
        log.info({ host: values.host, port: web.port }, "web started");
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

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS });
  await runService("web", () => serve(values));
}
