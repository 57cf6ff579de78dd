import loadHighs from "highs";
import { loadSolver } from "@/lib/game/highs";
import { nucleolus } from "@/lib/game/nucleolus";
import { savingsGame, type TableGame } from "@/lib/game/table-game";
import { nucleolusFromEveryRow } from "./baselines";
import {
  BASELINE_SECONDS,
  inMegabytes,
  inSeconds,
  median,
  note,
  runAllocate,
  target,
  timed,
  withCostVector,
} from "./measure";
import { pooledLinksTable } from "./random-inputs";

/** A fifth of the 9 s quoted for Benedek, Fliege and Nguyen's solver, which is not run here. */
const TARGET_SECONDS = 1.8;

/** The baseline's shares, or why there are none. It has a runtime of its own, because running out of memory ruins one. */
async function everyRow(game: TableGame): Promise<number[] | string> {
  const highs = await loadHighs();
  try {
    return nucleolusFromEveryRow(highs, game, BASELINE_SECONDS) ?? `not finished in ${BASELINE_SECONDS} s`;
  } catch (error) {
    return `failed at ${inMegabytes(highs.memoryBytes / 2 ** 20)} (${String(error).slice(0, 60)})`;
  }
}

export async function benchNucleolus(): Promise<void> {
  const { value, seconds } = await withCostVector(pooledLinksTable(1, 20), (file) =>
    median(5, () => runAllocate(["--cost-vector", file, "--method", "nucleolus"])),
  );
  target("20 members, whole process", inSeconds(seconds), inSeconds(TARGET_SECONDS), seconds <= TARGET_SECONDS);
  target("peak memory", inMegabytes(value.megabytes), "under 500 MB", value.megabytes < 500);

  const highs = await loadSolver();
  for (let size = 14; size <= 20; size++) {
    const game = savingsGame(pooledLinksTable(1, size).costs);
    const own = await median(3, () => nucleolus(highs, game));
    const baseline = await timed(() => everyRow(game));
    const shares = baseline.value;
    const took = typeof shares === "string" ? shares : inSeconds(baseline.seconds);
    note(`${size} members, solving alone`, `${inSeconds(own.seconds)}; HiGHS given every row: ${took}`);
    if (typeof shares === "string") break;
    if (shares.some((share, i) => Math.abs(share - own.value[i]) > 0.01)) throw new Error("The splits differ");
  }
}
