import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { DispatchRequest, DispatchResult } from "@/lib/dispatch/plan-dispatch";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import type { DispatchBook } from "@/lib/dispatch/types";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import type { StudyInput, StudyResult } from "@/lib/study/types";
import { type AllocateOptions, cancellation } from "./calculation";
import { SolverThread } from "./thread";
import type { ThreadTask } from "./thread-messages";
import type { AllocationRequest, AllocationResult } from "./types";
import type { RunUnits, UnitResult, WorkUnit } from "./units";

export interface ThreadPool {
  size: number;
  /** Waits for a free thread. Aborting ends that thread, and the next unit gets a new one. */
  runUnit(unit: WorkUnit, signal?: AbortSignal): Promise<UnitResult>;
  runUnits: RunUnits;
  /** Cancels whatever is running or waiting. */
  close(): Promise<void>;
}

/** Threads start when they are first needed. */
export function createThreadPool(size: number = availableParallelism()): ThreadPool {
  if (!Number.isInteger(size) || size < 1) throw new RangeError("A thread pool needs at least one thread");
  const threads = new Set<SolverThread>();
  const idle: SolverThread[] = [];
  const waiting = new Set<() => void>();
  let busy = 0;
  let closed = false;

  function takeTurn(signal?: AbortSignal): Promise<void> {
    if (busy < size) {
      busy++;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        waiting.delete(enter);
        reject(cancellation());
      };
      const enter = (): void => {
        waiting.delete(enter);
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      waiting.add(enter);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }

  function passTurn(): void {
    const [next] = waiting;
    if (next) next();
    else busy--;
  }

  async function runUnit(unit: WorkUnit, signal?: AbortSignal): Promise<UnitResult> {
    if (signal?.aborted) throw cancellation();
    await takeTurn(signal);
    let thread: SolverThread | undefined;
    try {
      if (closed || signal?.aborted) throw cancellation();
      do thread = idle.pop();
      while (thread && !thread.alive);
      threads.add((thread ??= new SolverThread()));
      return await thread.perform<UnitResult>({ kind: "unit", unit }, { signal });
    } finally {
      if (thread?.alive) idle.push(thread);
      else if (thread) threads.delete(thread);
      passTurn();
    }
  }

  const runUnits: RunUnits = async (units, onDone) => {
    const batch = new AbortController();
    setMaxListeners(0, batch.signal);
    let finished = 0;
    const run = async (unit: WorkUnit): Promise<UnitResult> => {
      const result = await runUnit(unit, batch.signal);
      onDone?.(++finished);
      return result;
    };
    // Once one unit has failed, the others are of no use.
    return Promise.all(units.map(run)).finally(() => batch.abort());
  };

  async function close(): Promise<void> {
    closed = true;
    await Promise.all(Array.from(threads, (thread) => thread.end()));
  }

  return { size, runUnit, runUnits, close };
}

async function offThread<Result>(task: ThreadTask, options: AllocateOptions): Promise<Result> {
  const thread = new SolverThread();
  try {
    return await thread.perform<Result>(task, options);
  } finally {
    await thread.end();
  }
}

/** `allocate` on a thread of its own, so that the caller's thread never blocks. The callbacks run on the caller's. */
export function allocateOffThread(
  request: AllocationRequest,
  options: AllocateOptions = {},
): Promise<AllocationResult> {
  return offThread({ kind: "allocate", request, shareUnits: options.runUnits !== undefined }, options);
}

/** The same for `planAlliance`. */
export function planOffThread(network: Network, options: AllocateOptions = {}): Promise<TruckPlan> {
  return offThread({ kind: "plan", network, shareUnits: options.runUnits !== undefined }, options);
}

/** The same for `planDispatch`. */
export function dispatchOffThread(request: DispatchRequest, options: AllocateOptions = {}): Promise<DispatchResult> {
  return offThread({ kind: "dispatch", request, shareUnits: options.runUnits !== undefined }, options);
}

/** The same for `routeEachAlone`. */
export function routeAloneOffThread(book: DispatchBook, options: AllocateOptions = {}): Promise<AloneSchedule[]> {
  return offThread({ kind: "alone", book, shareUnits: options.runUnits !== undefined }, options);
}

/** The same for `computeStudy`. */
export function studyOffThread(input: StudyInput, options: AllocateOptions = {}): Promise<StudyResult> {
  return offThread({ kind: "study", input, shareUnits: options.runUnits !== undefined }, options);
}
