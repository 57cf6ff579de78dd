import cluster from "node:cluster";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { resolveDataDir } from "../data-dir";
import { wholeNumber } from "../options";
import { runService } from "../service";
import { runSite } from "../site";
import { serveForParent } from "../web-processes";
import { superviseWorker } from "../worker-process";

export const usage = `Usage: laneshare start [--demo | --demo-orders] [--port N] [--host ADDRESS] [--data-dir DIR] [--no-worker]
                       [--web-processes N]

Runs the web app, a worker and, unless DATABASE_URL is set, an embedded PostgreSQL.

  --demo           fill an empty database with a fictional alliance
  --demo-orders    the same with a small one that is settled on routed orders
  --port N         default: 3000
  --host ADDRESS   default: 127.0.0.1, which only this machine can reach
  --data-dir DIR   default: .laneshare
  --no-worker      leave settlements to separate "laneshare worker" processes
  --web-processes N  serve pages from N processes. Default: one for each core, up to 4,
                   or 1 where DATABASE_URL is set, as each takes up to 10 connections`;

const MOST_BY_DEFAULT = 4;

const OPTIONS = {
  demo: { type: "boolean" },
  "demo-orders": { type: "boolean" },
  port: { type: "string", default: process.env.PORT || "3000" },
  host: { type: "string", default: "127.0.0.1" },
  "data-dir": { type: "string" },
  "no-worker": { type: "boolean" },
  "web-processes": { type: "string" },
} as const;

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS });
  const port = wholeNumber("--port", values.port, 0, 65_535);
  if (process.env.LANESHARE_CHILD) return runService("web process", () => serveForParent(values.host, port));
  // A process manager's own cluster has spread the work already.
  const usual = process.env.DATABASE_URL || cluster.isWorker ? 1 : Math.min(availableParallelism(), MOST_BY_DEFAULT);
  const webProcesses = wholeNumber("--web-processes", values["web-processes"] ?? String(usual), 1, 8);
  await runService("web", () =>
    runSite({
      mode: "production",
      host: values.host,
      port,
      webProcesses,
      dataDir: resolveDataDir(values["data-dir"]),
      demo: values["demo-orders"] ? "orders" : values.demo ? "lanes" : null,
      startWorker: values["no-worker"] ? undefined : superviseWorker,
    }),
  );
}
