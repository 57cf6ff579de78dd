import { Calculation } from "@/lib/allocation/calculation";
import { priceTable } from "@/lib/allocation/price-table";
import { createThreadPool } from "@/lib/allocation/threads";
import type { CostTable } from "@/lib/allocation/types";
import { loadSolver } from "@/lib/game/highs";
import { buildLinkModel, type LinkModel } from "@/lib/network/link-model";
import { priceWithHighs } from "./baselines";
import { loadNetwork } from "./cases";
import { inSeconds, median, note, target, timed, type Timed } from "./measure";

/** The first run starts the threads. The others find them running, as a worker's jobs do. */
async function priceOnThreads(model: LinkModel, threads: number): Promise<Timed<CostTable> & { first: number }> {
  const pool = createThreadPool(threads);
  try {
    const price = (): Promise<CostTable> => priceTable(new Calculation({ runUnits: pool.runUnits }), model, 1);
    const first = await timed(price);
    return { ...(await median(7, price)), first: first.seconds };
  } finally {
    await pool.close();
  }
}

export async function benchPricing(): Promise<void> {
  const model = buildLinkModel(loadNetwork("carriers-016"));
  const highs = await loadSolver();
  const one = await priceOnThreads(model, 1);
  const two = await priceOnThreads(model, 2);
  const baseline = await timed(() => priceWithHighs(highs, model));
  if (baseline.value.some((cost, mask) => cost !== one.value.costs[mask] || cost !== two.value.costs[mask])) {
    throw new Error("The costs differ");
  }

  note("65,535 coalitions, a warm HiGHS LP each", inSeconds(baseline.seconds));
  const [faster, scaling] = [baseline.seconds / one.seconds, one.seconds / two.seconds];
  target("one core", `${inSeconds(one.seconds)}, ${faster.toFixed(1)}x`, "10x", faster >= 10);
  target("two cores", `${inSeconds(two.seconds)}, ${scaling.toFixed(2)}x more`, "1.7x", scaling >= 1.7);
  note("with the threads' start", `${inSeconds(one.first)} on one core, ${inSeconds(two.first)} on two`);
}
