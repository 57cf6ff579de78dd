import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { log } from "@/lib/server/core/log";
import { packageRoot } from "./package-root";

const RESTART_MS = 1_000;

/** Keeps a `laneshare worker` running as a child. It ends by itself if this process is killed. */
export function superviseWorker(): { stop(): Promise<void> } {
  let child: ChildProcess | null = null;
  let restart: NodeJS.Timeout | undefined;
  let stopping = false;

  function launch(): void {
    child = fork(path.join(packageRoot(), "bin/laneshare.js"), ["worker"]).once("exit", (code, signal) => {
      child = null;
      if (stopping) return;
      log.error({ code, signal }, "worker ended and will be restarted");
      restart = setTimeout(launch, RESTART_MS);
    });
  }
  launch();

  return {
    async stop() {
      stopping = true;
      clearTimeout(restart);
      if (!child) return;
      const force = setTimeout(() => child?.kill("SIGKILL"), 10_000);
      child.kill("SIGTERM");
      await once(child, "exit");
      clearTimeout(force);
    },
  };
}
