import { setTimeout as sleep } from "node:timers/promises";

const INTERVAL_MS = 300;

/** Runs `work` with a signal that aborts when `outer` does, or once `isWanted`, asked every so often, says no. */
export async function whileWanted<T>(
  outer: AbortSignal,
  isWanted: () => Promise<boolean>,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  outer.addEventListener("abort", abort);
  if (outer.aborted) abort();

  async function watch(): Promise<void> {
    while (await sleep(INTERVAL_MS, true, { signal: stop.signal }).catch(() => false)) {
      // A database that is briefly away is no reason to throw work away.
      if (!(await isWanted().catch(() => true))) abort();
    }
  }
  const watching = watch();
  try {
    return await work(stop.signal);
  } finally {
    outer.removeEventListener("abort", abort);
    abort();
    await watching;
  }
}
