import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { type AllocateOptions, cancellation } from "./calculation";
import { fromFailure, type FromThread, type ThreadTask, type ToThread } from "./thread-messages";

/** The bundled entry lies beside this code in `dist`, and two folders up from its source. */
function entryPath(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  const entry = [here, path.join(here, "..", "..", "dist")]
    .map((folder) => path.join(folder, "solver-thread.js"))
    .find((file) => existsSync(file));
  if (!entry) throw new Error("dist/solver-thread.js is missing: run `npm run build:cli`");
  return entry;
}

/** A worker thread that does one task at a time. While idle, it does not keep the process alive. */
export class SolverThread {
  /** False once a task has failed or been cancelled, since that ends the thread. */
  alive = true;
  private readonly worker = new Worker(entryPath(), { execArgv: [] });
  private onMessage?: (message: FromThread) => void;
  private onFailure?: (error: unknown) => void;

  constructor() {
    this.worker.on("message", (message: FromThread) => this.onMessage?.(message));
    this.worker.on("error", (error) => this.fail(error));
    this.worker.on("exit", () => this.fail(new Error("The solver's thread stopped unexpectedly")));
  }

  async perform<Result>(task: ThreadTask, { signal, onProgress, runUnits }: AllocateOptions): Promise<Result> {
    if (signal?.aborted) throw cancellation();
    const cancel = (): void => void this.end();
    signal?.addEventListener("abort", cancel);
    this.worker.ref();
    try {
      return await new Promise<Result>((resolve, reject) => {
        const handle = async (message: FromThread): Promise<void> => {
          if (message.kind === "done") resolve(message.result as Result);
          else if (message.kind === "failed") throw fromFailure(message.failure);
          else if (message.kind === "progress") onProgress?.(message.progress);
          else if (runUnits) {
            const results = await runUnits(message.units, (finished) =>
              this.send({ kind: "batch-progress", finished }),
            );
            this.send({ kind: "batch-done", results });
          }
        };
        this.onFailure = reject;
        this.onMessage = (message) => void handle(message).catch((error: unknown) => this.fail(error));
        this.send(task);
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.onMessage = this.onFailure = undefined;
      if (this.alive) this.worker.unref();
    }
  }

  /** A task under way counts as cancelled. */
  async end(): Promise<void> {
    this.fail(cancellation());
    this.worker.ref();
    await this.worker.terminate();
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private fail(error: unknown): void {
    this.onFailure?.(error);
    if (this.alive) void this.worker.terminate();
    this.alive = false;
  }
}
