import { parseArgs } from "node:util";
import { resolveDataDir } from "../data-dir";
import { wholeNumber } from "../options";
import { runService } from "../service";
import { runSite } from "../site";
import { superviseWorker } from "../worker-process";

export const usage = `Usage: laneshare start [--demo | --demo-orders] [--port N] [--host ADDRESS] [--data-dir DIR] [--no-worker]

Runs the web app, a worker and, unless DATABASE_URL is set, an embedded PostgreSQL.

  --demo           fill an empty database with a fictional alliance
  --demo-orders    the same with a small one that is settled on routed orders
  --port N         default: 3000
  --host ADDRESS   default: 127.0.0.1, which only this machine can reach
  --data-dir DIR   default: .laneshare
  --no-worker      leave settlements to separate "laneshare worker" processes`;

const OPTIONS = {
  demo: { type: "boolean" },
  "demo-orders": { type: "boolean" },
  port: { type: "string", default: process.env.PORT || "3000" },
  host: { type: "string", default: "127.0.0.1" },
  "data-dir": { type: "string" },
  "no-worker": { type: "boolean" },
} as const;

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS });
  await runService("web", () =>
    runSite({
      mode: "production",
      host: values.host,
      port: wholeNumber("--port", values.port, 0, 65_535),
      dataDir: resolveDataDir(values["data-dir"]),
      demo: values["demo-orders"] ? "orders" : values.demo ? "lanes" : null,
      startWorker: values["no-worker"] ? undefined : superviseWorker,
    }),
  );
}
