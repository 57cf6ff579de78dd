import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { log } from "@/lib/server/core/log";
import { packageRoot } from "./package-root";

export const RESTART_MS = 1_000;

/** Asks a child to end in good order, and after ten seconds insists. */
export async function endChild(child: ChildProcess): Promise<void> {
  const force = setTimeout(() => child.kill("SIGKILL"), 10_000);
  if (child.kill("SIGTERM")) await once(child, "exit");
  clearTimeout(force);
}

export interface WorkerProcess {
  /** Ends the worker in good order, and starts another in its place. */
  replace(): void;
  stop(): Promise<void>;
}

/** Keeps a `laneshare worker` running as a child. It ends by itself if this process is killed. */
export function superviseWorker(program = path.join(packageRoot(), "bin/laneshare.js")): WorkerProcess {
  let child: ChildProcess | null = null;
  let restart: NodeJS.Timeout | undefined;
  let stopping = false;
  let replacing = false;

  function launch(): void {
    replacing = false;
    child = fork(program, ["worker"]).once("exit", (code, signal) => {
      child = null;
      if (stopping) return;
      if (replacing) return launch();
      log.error({ code, signal }, "worker ended and will be restarted");
      restart = setTimeout(launch, RESTART_MS);
    });
  }
  launch();

  return {
    replace() {
      replacing = true;
      child?.kill("SIGTERM");
    },
    async stop() {
      stopping = true;
      clearTimeout(restart);
      if (child) await endChild(child);
    },
  };
}
