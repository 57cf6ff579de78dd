import { loadSolver } from "@/lib/game/highs";
import { buildLinkModel } from "@/lib/network/link-model";
import { Pricer } from "@/lib/network/pricer";
import { boundWithHighs } from "./baselines";
import { caseFile, loadNetwork } from "./cases";
import { BASELINE_SECONDS, inMegabytes, inPercent, inSeconds, note, runAllocate, target, timed } from "./measure";

export async function benchProof(name: string, targetSeconds: number): Promise<void> {
  const files = ["--lanes", caseFile(name, "lanes"), "--terminals", caseFile(name, "terminals")];
  const { value, seconds } = await timed(() => runAllocate(files));
  const { status } = value.stability;
  const holds = status === "stable" && seconds <= targetSeconds;
  target("WRSM, whole process", `${status} in ${inSeconds(seconds)}`, `stable in ${targetSeconds} s`, holds);
  target("peak memory", inMegabytes(value.megabytes), "under 2 GB", value.megabytes < 2048);

  const model = buildLinkModel(loadNetwork(name));
  const pricer = new Pricer(model);
  const pays = value.members.map(({ savings }, member) => pricer.costOf([member]) - 100 * Number(savings));
  const highs = await loadSolver();
  const baseline = await timed(() => boundWithHighs(highs, model, pays, BASELINE_SECONDS));
  // The printed shares are rounded, which can leave a coalition short by a cent for each member.
  const outcome =
    baseline.value <= pays.length
      ? `proven in ${inSeconds(baseline.seconds)}`
      : `stopped after ${inSeconds(baseline.seconds)} at a bound of ${inPercent(baseline.value / (100 * Number(value.totalSavings)), 2)} of the savings`;
  note("the final proof alone, by HiGHS's MIP solver on one core", outcome);
}
