import { allocate } from "@/lib/allocation/allocate";
import { Calculation } from "@/lib/allocation/calculation";
import { FULL_EFFORT } from "@/lib/allocation/exchange/effort";
import { planAlliance } from "@/lib/allocation/exchange/plan-alliance";
import { Router } from "@/lib/allocation/exchange/router";
import { createThreadPool } from "@/lib/allocation/threads";
import type { AllocationResult } from "@/lib/allocation/types";
import type { RunUnits } from "@/lib/allocation/units";
import { Random } from "@/lib/game/random";
import { playersIn } from "@/lib/game/table-game";
import { range, total } from "@/lib/game/vectors";
import type { Network } from "@/lib/network/types";
import expected from "@/tests/unit/exchange/cases/exchange-012/expected.json";
import { loadNetwork, withWait } from "./cases";
import { inPercent, inSeconds, note, target, timed, type Timed } from "./measure";

const GROUPS_CHECKED = 24;

/** With the processor time of all threads, which other work on the machine disturbs less than the clock's. */
async function measure<T>(work: () => Promise<T>): Promise<Timed<T> & { took: string }> {
  const before = process.cpuUsage();
  const { value, seconds } = await timed(work);
  const { user, system } = process.cpuUsage(before);
  return { value, seconds, took: `${inSeconds(seconds)}, ${inSeconds((user + system) / 1e6)} of processor time` };
}

function settle(network: Network, runUnits: RunUnits): Promise<AllocationResult> {
  return allocate({ source: { kind: "lanes", network }, rule: "wrsm", withPlan: true }, { runUnits });
}

/** Makes the two terminals with the most lanes exchange points, each owned by the first carrier to leave from it. */
function withHubs(network: Network): Network {
  const leaving = (code: string): Network["lanes"] => network.lanes.filter(({ origin }) => origin === code);
  const busiest = network.terminals.toSorted((a, b) => leaving(b.code).length - leaving(a.code).length);
  const terminals = busiest.map((at, rank) =>
    rank < 2 ? { ...at, kind: "exchange" as const, owners: [leaving(at.code)[0].carrier] } : at,
  );
  return { ...network, terminals };
}

async function benchTwelve(runUnits: RunUnits): Promise<void> {
  const network = loadNetwork("exchange-012");
  const { value, seconds, took } = await measure(() => settle(network, runUnits));
  const gap = value.allocation.allianceCost / Math.round(100 * expected.allianceCost.bestFound) - 1;
  target("exchange-012, WRSM and plan", took, "300 s", seconds <= 300);
  target("exchange-012, alliance's cost above the optimum", inPercent(gap, 3), "1%", gap >= 0 && gap <= 0.01);
  if (value.priced.kind !== "all") throw new Error("Not every group was priced");

  const { costs } = value.priced.table;
  const masks = new Random(1).shuffled(range(costs.length).slice(1)).slice(0, GROUPS_CHECKED);
  const jobs = masks.map((mask) => ({ members: playersIn(mask) }));
  const solved = await new Router(new Calculation({ runUnits }), network).route(
    jobs,
    FULL_EFFORT,
    [],
    ["Checking", 0, 1],
  );
  const gaps = masks.map((mask, at) => costs[mask] / solved[at].bound - 1);
  const summary = `${inPercent(total(gaps) / gaps.length, 3)} on average, at most ${inPercent(Math.max(...gaps), 3)}`;
  note(`exchange-012, ${GROUPS_CHECKED} random groups above HiGHS's bound`, summary);
}

export async function benchExchange(): Promise<void> {
  const pool = createThreadPool();
  try {
    await benchTwelve(pool.runUnits);
    for (const name of ["carriers-016", "carriers-030"]) {
      const { value, took } = await measure(() => settle(withHubs(loadNetwork(name)), pool.runUnits));
      note(`${name} with two exchange points`, `${value.allocation.splits[0].stability.status} in ${took}`);
    }
    const dated = await measure(() => settle(withHubs(withWait(loadNetwork("days-030"), 1)), pool.runUnits));
    note(
      "days-030 with two exchange points and a wait of 1",
      `${dated.value.allocation.splits[0].stability.status} in ${dated.took}`,
    );
    const hundred = loadNetwork("carriers-100");
    note("carriers-100, plan", (await measure(() => planAlliance(hundred))).took);
  } finally {
    await pool.close();
  }
}
