import { allocate } from "@/lib/allocation/allocate";
import type { AllocationRequest } from "@/lib/allocation/types";
import { loadSolver } from "@/lib/game/highs";
import { collectGarbage, inMegabytes, note, target } from "./measure";
import { randomNetwork } from "./random-inputs";

const SOLVES = 10_000;
const WARM_UP = 2_000;
const MEGABYTE = 2 ** 20;

/** Small networks, some with an empty core. One in ten goes the way of sampling and proof. */
function requestFor(seed: number): AllocationRequest {
  const network = randomNetwork(seed, { carriers: 5, terminals: 4, lanesEach: 2, mostTrips: 2 });
  const source = { kind: "lanes", network } as const;
  return seed % 10 === 0 ? { source, rule: "wrsm", exactUpTo: 0 } : { source, rule: "wrsm", compare: ["nucleolus"] };
}

export async function benchMemory(): Promise<void> {
  const highs = await loadSolver();
  const solve = async (from: number, to: number): Promise<Record<string, number>> => {
    for (let seed = from; seed < to; seed++) await allocate(requestFor(seed));
    collectGarbage();
    const { heapUsed, heapTotal, rss } = process.memoryUsage();
    return {
      "JavaScript heap": heapUsed / MEGABYTE,
      "HiGHS memory": highs.memoryBytes / MEGABYTE,
      // V8 doubles the room for new objects in steps up to a fixed cap, whatever is kept, so that room is left out.
      "all memory outside the heap": (rss - heapTotal) / MEGABYTE,
    };
  };
  const before = await solve(0, WARM_UP);
  const after = await solve(WARM_UP, SOLVES);
  note("allocations in one process", `after ${WARM_UP}, and after ${SOLVES}`);
  for (const [part, size] of Object.entries(after)) {
    const flat = size <= 1.1 * before[part];
    target(part, `${inMegabytes(before[part])}, ${inMegabytes(size)}`, "grows under 10%", flat);
  }
}
