import { savingsByWait } from "@/lib/allocation/sources/lanes/savings-by-wait";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import { caseFile, loadNetwork, withWait } from "./cases";
import { inMegabytes, inSeconds, note, type ProcessResult, runAllocate, target, type Timed, timed } from "./measure";

const ROUNDS = 3;

function settle(name: string, ...flags: string[]): Promise<Timed<ProcessResult>> {
  return timed(() =>
    runAllocate(["--lanes", caseFile(name, "lanes"), "--terminals", caseFile(name, "terminals"), ...flags]),
  );
}

function outcomeOf({ value, seconds }: Timed<ProcessResult>): string {
  return `${value.stability.status} in ${inSeconds(seconds)}, ${inSeconds(value.processorSeconds)} of processor time`;
}

/** The three take turns, so that a busy spell slows them alike. */
export async function benchThirtyByDay(): Promise<void> {
  const sides = [["carriers-030"], ["days-030", "--max-wait", "0"], ["days-030", "--max-wait", "1"]];
  const runs = sides.map((): Timed<ProcessResult>[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, [name, ...flags]] of sides.entries()) runs[side].push(await settle(name, ...flags));
  }
  const [undated, ...dated] = runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1]);
  note("carriers-030, undated", outcomeOf(undated));
  dated.forEach((run, wait) => {
    const ratio = run.seconds / undated.seconds;
    const holds = run.value.stability.status === "stable" && ratio <= 3;
    target(`a longest wait of ${wait}`, `${outcomeOf(run)}, ${ratio.toFixed(2)} times`, "stable in 3 times", holds);
  });
}

export async function benchHundredByDay(): Promise<void> {
  const run = await settle("days-100", "--max-wait", "0");
  const { stability, megabytes } = run.value;
  target("WRSM, whole process", outcomeOf(run), "stable in 600 s", stability.status === "stable" && run.seconds <= 600);
  target("peak memory", inMegabytes(megabytes), "under 2 GB", megabytes < 2048);

  const network = withWait(loadNetwork("days-100"), 0);
  const plan = await timed(() => planTrucks(network));
  note(
    "the plan by day",
    `${inSeconds(plan.seconds)}, ${(JSON.stringify(plan.value).length / 1e6).toFixed(1)} MB of JSON`,
  );
  note("the savings of every wait", inSeconds((await timed(() => savingsByWait(network))).seconds));
}
