import { parentPort, workerData } from "node:worker_threads";
import { isAppError } from "@/lib/base/errors";
import { performTask } from "@/lib/files/import-task";
import type { FromReader } from "@/lib/server/core/read-off-thread";

const send = (message: FromReader): void => parentPort?.postMessage(message);

try {
  send({ result: performTask(workerData, (rows, total) => send({ rows, total })) });
} catch (error) {
  if (!isAppError(error)) throw error;
  send({ refusal: error.message, problems: error.problems });
}
