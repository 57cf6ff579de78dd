import path from "node:path";
import { Worker } from "node:worker_threads";
import type { AllocateOptions } from "@/lib/allocation/calculation";
import { AppError, type Problem } from "@/lib/base/errors";
import type { TaskResults, ReaderTask } from "@/lib/files/import-task";

export type FromReader =
  { result: unknown } | { rows: number; total: number } | { refusal: string; problems: Problem[] };

/** Reads a file on a thread of its own, so that neither the web app nor a worker's heartbeat waits for it. */
export async function readOffThread<Task extends ReaderTask>(
  task: Task,
  { signal, onProgress }: AllocateOptions = {},
): Promise<TaskResults[Task["task"]]> {
  const { LANESHARE_ROOT: root = process.cwd(), LANESHARE_BUNDLE: bundle = "dist" } = process.env;
  const entry = path.join(root, bundle, "reader-thread.js");
  const thread = new Worker(entry, { workerData: task, execArgv: [] });
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(new AppError("cancelled", "The reading was stopped.")));
      thread.on("error", reject).on("message", (message: FromReader) => {
        if ("result" in message) resolve(message.result as TaskResults[Task["task"]]);
        else if ("refusal" in message) reject(new AppError("invalid", message.refusal, message.problems));
        else
          onProgress?.({
            stage: `Read ${message.rows.toLocaleString("en")} rows`,
            fraction: (0.9 * message.rows) / message.total,
          });
      });
    });
  } finally {
    await thread.terminate();
  }
}
