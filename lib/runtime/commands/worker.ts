import { parseArgs } from "node:util";
import { resolveDataDir } from "../data-dir";
import { startJobRunner } from "../job-runner";
import { wholeNumber } from "../options";
import { runService, tell } from "../service";
import { stopRequested } from "../signals";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare worker [--threads N] [--data-dir DIR]

Computes settlements. Any number of workers can share one database, named by DATABASE_URL.

  --threads N      solver threads (default: one for each core)
  --data-dir DIR   use this folder's embedded database (default: .laneshare)`;

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { threads: { type: "string" }, "data-dir": { type: "string" } } });
  const threads = values.threads === undefined ? undefined : wholeNumber("--threads", values.threads, 1, 256);
  const stop = stopRequested();
  await runService("worker", () =>
    withDatabase({ dataDir: resolveDataDir(values["data-dir"]) }, async (url) => {
      const runner = await startJobRunner(url, threads);
      if (!process.send) tell("The worker is running. Press Ctrl-C to stop it.");
      const hasEnded = await Promise.race([stop.then(() => false), runner.ended.then(() => true)]);
      await runner.stop();
      if (hasEnded) throw new Error("The job queue stopped by itself");
    }),
  );
  if (process.connected) process.disconnect();
}
