import type { EventEmitter } from "node:events";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { exitCodeOf } from "../cli";
import { resolveDataDir } from "../data-dir";
import { wholeNumber } from "../options";
import { tell } from "../service";
import { runSite } from "../site";
import { superviseWorker, type WorkerProcess } from "../worker-process";

const usage = `Usage: npm run dev -- [--port N] [--data-dir DIR]

Runs the demo from the sources, with hot reload.

  --port N         default: 3000
  --data-dir DIR   default: .laneshare/dev`;

const OPTIONS = {
  port: { type: "string", default: process.env.PORT || "3000" },
  "data-dir": { type: "string", default: ".laneshare/dev" },
} as const;

function startWorker(bundler: EventEmitter): WorkerProcess {
  const worker = superviseWorker(fileURLToPath(new URL("worker.js", import.meta.url)));
  bundler.on("bundled", () => {
    tell("The worker's code has changed, so it starts again.");
    worker.replace();
  });
  return worker;
}

/** `npm run dev`. The `bundler` says "bundled" when it has written edited code beside this file. */
export function develop(args: string[], bundler: EventEmitter): Promise<number> {
  function run(): Promise<void> {
    const { values } = parseArgs({ args, options: OPTIONS });
    return runSite({
      mode: "development",
      host: "127.0.0.1",
      port: wholeNumber("--port", values.port, 0, 65_535),
      dataDir: resolveDataDir(values["data-dir"]),
      demo: "lanes",
      startWorker: () => startWorker(bundler),
    });
  }
  return exitCodeOf({ usage, run }, args);
}
