import { constants, getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { planDispatch } from "@/lib/dispatch/plan-dispatch";
import { routeEachAlone } from "@/lib/dispatch/route-alone";
import { computeStudy } from "@/lib/study/compute-study";
import { allocate } from "./allocate";
import type { AllocateOptions } from "./calculation";
import { planAlliance } from "./exchange/plan-alliance";
import { runUnit } from "./run-unit";
import { type FromThread, type ThreadTask, toThreadFailure, type ToThread, type ThreadResult } from "./thread-messages";
import type { RunUnits, UnitResult } from "./units";

// Solving fills every core, and must not keep pages waiting. Only on Linux has a thread a priority of its own:
// elsewhere this would also slow the heartbeat.
const YIELDING = constants.priority.PRIORITY_BELOW_NORMAL;
if (process.platform === "linux" && getPriority() < YIELDING) setPriority(YIELDING);

let batch: { resolve: (results: UnitResult[]) => void; onDone?: (finished: number) => void } | undefined;

function send(message: FromThread): void {
  parentPort?.postMessage(message);
}

/** If the batch fails, the caller's thread ends this one. */
const askCaller: RunUnits = (units, onDone) =>
  new Promise((resolve) => {
    batch = { resolve, onDone };
    send({ kind: "batch", units });
  });

function solve(task: ThreadTask): Promise<ThreadResult> {
  if (task.kind === "unit") return runUnit(task.unit);
  const options: AllocateOptions = {
    onProgress: (progress) => send({ kind: "progress", progress }),
    runUnits: task.shareUnits ? askCaller : undefined,
  };
  switch (task.kind) {
    case "allocate":
      return allocate(task.request, options);
    case "plan":
      return planAlliance(task.network, options);
    case "dispatch":
      return planDispatch(task.request, options);
    case "study":
      return computeStudy(task.input, options);
    case "alone":
      return routeEachAlone(task.book, options);
  }
}

async function perform(task: ThreadTask): Promise<void> {
  try {
    const result = await solve(task);
    send({ kind: "done", result });
  } catch (error) {
    send({ kind: "failed", failure: toThreadFailure(error) });
  }
}

parentPort?.on("message", (message: ToThread) => {
  if (message.kind === "batch-progress") batch?.onDone?.(message.finished);
  else if (message.kind === "batch-done") batch?.resolve(message.results);
  else void perform(message);
});
