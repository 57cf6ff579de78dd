import { allocate } from "@/lib/allocation/allocate";
import { Calculation } from "@/lib/allocation/calculation";
import { LargeGame } from "@/lib/allocation/large-game";
import { sampleContributions, sampleShapley } from "@/lib/allocation/sampled-values";
import type { Interval } from "@/lib/allocation/types";
import { buildLinkModel } from "@/lib/network/link-model";
import { loadNetwork } from "./cases";
import { inPercent, note, target } from "./measure";

const SEEDS_FOR_SHARES = 10;
const SEEDS_FOR_COVERAGE = 100;

function largestError(estimates: number[], exact: number[]): number {
  return Math.max(...estimates.map((estimate, member) => Math.abs(estimate / exact[member] - 1)));
}

function covers(interval: Interval | undefined, truth: number): boolean {
  return interval !== undefined && interval[0] <= truth && truth <= interval[1];
}

async function benchNetwork(name: string): Promise<void> {
  const network = loadNetwork(name);
  const source = { kind: "lanes", network } as const;
  const { members, splits } = (await allocate({ source, rule: "wrsm", compare: ["shapley"] })).allocation;
  const [wrsm, shapley] = splits.map((split) => split.savings);

  let error = 0;
  for (let seed = 1; seed <= SEEDS_FOR_SHARES; seed++) {
    const { allocation } = await allocate({ source, rule: "wrsm", exactUpTo: 0, seed });
    error = Math.max(error, largestError(allocation.splits[0].savings, wrsm));
  }
  target(`${name}, worst WRSM share of ${SEEDS_FOR_SHARES} seeds`, inPercent(error, 3), "0.5%", error <= 0.005);
  const settled = (await allocate({ source, rule: "shapley", exactUpTo: 0 })).allocation.splits[0];
  note(`${name}, worst Shapley share`, inPercent(largestError(settled.savings, shapley), 3));

  const game = new LargeGame(buildLinkModel(network));
  const hits: Record<string, boolean[]> = { contributions: [], weights: [], "Shapley values": [] };
  for (let seed = 1; seed <= SEEDS_FOR_COVERAGE; seed++) {
    const sampling = { calculation: new Calculation({}), game, seed, onDone: () => {} };
    const sampled = (await sampleContributions(sampling)).members;
    const { intervals } = await sampleShapley(sampling, false);
    members.forEach(({ contribution, weight }, member) => {
      hits.contributions.push(covers(sampled[member].contributionInterval, contribution));
      hits.weights.push(covers(sampled[member].weightInterval, weight));
      hits["Shapley values"].push(covers(intervals?.[member], shapley[member]));
    });
  }
  for (const [what, trials] of Object.entries(hits)) {
    const coverage = trials.filter(Boolean).length / trials.length;
    target(
      `${name}, intervals of ${what}`,
      `cover ${inPercent(coverage, 1)}`,
      "93% to 97%",
      Math.abs(coverage - 0.95) <= 0.02,
    );
  }
}

export async function benchSampling(): Promise<void> {
  await benchNetwork("carriers-012");
  await benchNetwork("carriers-016");
}
