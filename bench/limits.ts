import { allocate } from "@/lib/allocation/allocate";
import { MAX_EXACT_UP_TO, MAX_TABLE_MEMBERS } from "@/lib/allocation/limits";
import { createThreadPool } from "@/lib/allocation/threads";
import { RULES } from "@/lib/game/rules";
import { carriersOf } from "@/lib/network/link-model";
import { loadNetwork } from "./cases";
import { inMegabytes, inSeconds, note, runAllocate, timed, withCostVector } from "./measure";
import { pooledLinksTable } from "./random-inputs";

/** The largest sizes at which every coalition is priced. These have no target. */
export async function benchLimits(): Promise<void> {
  const table = await withCostVector(pooledLinksTable(1, MAX_TABLE_MEMBERS), (file) =>
    timed(() => runAllocate(["--cost-vector", file, "--compare"])),
  );
  const took = `${inSeconds(table.seconds)}, ${inMegabytes(table.value.megabytes)}`;
  note(`a table of ${MAX_TABLE_MEMBERS} members, every rule, whole process`, took);

  const whole = loadNetwork("carriers-030");
  const kept = carriersOf(whole).slice(0, MAX_EXACT_UP_TO);
  const network = { ...whole, lanes: whole.lanes.filter(({ carrier }) => kept.includes(carrier)) };
  const pool = createThreadPool();
  const request = { source: { kind: "lanes", network }, rule: "wrsm", exactUpTo: MAX_EXACT_UP_TO } as const;
  const lanes = await timed(() => allocate({ ...request, compare: [...RULES] }, { runUnits: pool.runUnits }));
  await pool.close();
  note(`the first ${MAX_EXACT_UP_TO} carriers of carriers-030, every coalition and rule`, inSeconds(lanes.seconds));
}
