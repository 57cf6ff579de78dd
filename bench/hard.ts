import { caseFile } from "./cases";
import {
  inMegabytes,
  inPercent,
  inSeconds,
  note,
  type ProcessResult,
  runAllocate,
  target,
  timed,
  type Timed,
} from "./measure";
import { releaseOne } from "./release-1";

type Run = Timed<ProcessResult>;

function boundOf({ stability, totalSavings }: ProcessResult): number {
  return stability.shortfallBound ? Number(stability.shortfallBound) / Number(totalSavings) : Infinity;
}

function outcomeOf({ value, seconds }: Run): string {
  const bound = boundOf(value) < Infinity ? ` with a bound of ${inPercent(boundOf(value), 2)}` : "";
  return `${value.stability.status}${bound} in ${inSeconds(seconds)}, ${inMegabytes(value.megabytes)}`;
}

/** Settles a network under WRSM by release 1 and then by this version. */
async function besideReleaseOne(name: string, ...flags: string[]): Promise<[before: Run, now: Run]> {
  const args = ["--lanes", caseFile(name, "lanes"), "--terminals", caseFile(name, "terminals"), ...flags];
  const folder = releaseOne();
  const [before, now] = [await timed(() => runAllocate(args, folder)), await timed(() => runAllocate(args))];
  note("release 1", outcomeOf(before));
  const differing = now.value.members.filter(({ savings }, at) => savings !== before.value.members[at].savings).length;
  target("shares that differ from release 1's", String(differing), "none", differing === 0);
  target("peak memory", inMegabytes(now.value.megabytes), "under 2 GB", now.value.megabytes < 2048);
  return [before, now];
}

export async function benchQuicker(name: string): Promise<void> {
  const [before, now] = await besideReleaseOne(name);
  const ratio = before.seconds / now.seconds;
  const holds = now.value.stability.status === "stable" && ratio >= 3;
  target("this version", `${outcomeOf(now)}, ${ratio.toFixed(1)} times quicker`, "stable, 3 times quicker", holds);
}

export async function benchCrowded(): Promise<void> {
  const [, now] = await besideReleaseOne("crowded-050", "--time-budget", "120");
  target("this version", outcomeOf(now), "decided in 120 s", now.value.stability.status !== "unproven");
}

export async function benchExchangeBound(): Promise<void> {
  const [, now] = await besideReleaseOne("exchange-030");
  target("this version", outcomeOf(now), "a bound under 1%", boundOf(now.value) < 0.01);
}
