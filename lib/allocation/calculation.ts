import { setImmediate } from "node:timers/promises";
import { AppError } from "@/lib/base/errors";
import { runUnit } from "./run-unit";
import type { Progress } from "./types";
import type { RunUnits, UnitResult, WorkUnit } from "./units";

export interface AllocateOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Without it, all work is done on the calling thread. */
  runUnits?: RunUnits;
}

type ResultOf<Unit extends WorkUnit> = Extract<UnitResult, { kind: Unit["kind"] }>;

export function cancellation(): AppError {
  return new AppError("cancelled", "The calculation was cancelled.");
}

/** One allocation's link to its caller: progress, cancelling, and where its units of work go. */
export class Calculation {
  private fraction = 0;

  constructor(private readonly options: AllocateOptions) {}

  /** Reports progress, which never goes backwards, and gives a cancellation its chance. */
  async reach(stage: string, fraction: number): Promise<void> {
    this.report(stage, fraction);
    await this.pause();
  }

  report(stage: string, fraction: number): void {
    this.fraction = Math.max(this.fraction, Math.min(1, fraction));
    this.options.onProgress?.({ stage, fraction: this.fraction });
  }

  async pause(): Promise<void> {
    await setImmediate();
    if (this.options.signal?.aborted) throw cancellation();
  }

  /** A lone unit is done here: sending it away would gain nothing. */
  async work<Unit extends WorkUnit>(units: Unit[], onDone?: (share: number) => void): Promise<ResultOf<Unit>[]> {
    const done = (finished: number): void => onDone?.(finished / units.length);
    const { runUnits } = this.options;
    if (runUnits && units.length > 1) return (await this.unlessCancelled(runUnits(units, done))) as ResultOf<Unit>[];

    const results: UnitResult[] = [];
    for (const unit of units) {
      done(results.push(await runUnit(unit)));
      await this.pause();
    }
    return results as ResultOf<Unit>[];
  }

  private unlessCancelled<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.options;
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(cancellation());
      if (signal?.aborted) cancel();
      signal?.addEventListener("abort", cancel);
      work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", cancel));
    });
  }
}
