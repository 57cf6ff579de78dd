import { availableParallelism } from "node:os";
import path from "node:path";
import { Program } from "@/checks/support/program";
import { packageRoot } from "@/lib/runtime/package-root";
import { disconnect } from "@/lib/server/core/db";

/** A running LaneShare, with its worker and a database of its own. */
export interface Site {
  url: string;
  databaseUrl: string;
  /** The errors that it has logged. */
  faults(): string[];
  stop(): Promise<void>;
}

/** Points this process's own use cases at that database. */
export async function connectTo(databaseUrl: string): Promise<void> {
  await disconnect();
  process.env.DATABASE_URL = databaseUrl;
}

/** Starts the built program on a free loopback port. */
export async function startSite(databaseUrl: string, dataDir: string): Promise<Site> {
  const env = { ...process.env, DATABASE_URL: databaseUrl, LANESHARE_URL: "", LANESHARE_LOG: "error" };
  const program = new Program(path.join(packageRoot(), "bin/laneshare.js"), { cwd: packageRoot(), dataDir, env });
  await program.start("--web-processes", String(Math.min(4, availableParallelism())));
  return { url: program.url, databaseUrl, faults: () => program.log, stop: () => program.stop() };
}
