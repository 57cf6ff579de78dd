import { weightsFrom } from "@/lib/game/marginals";
import { range, total } from "@/lib/game/vectors";
import { secondsPerPrice } from "@/lib/network/price-block";
import type { SampleTask } from "@/lib/network/sampling";
import type { Calculation } from "./calculation";
import type { LargeGame } from "./large-game";
import { NOTICES } from "./notices";
import type { Proposal } from "./rules/types";
import type { Interval, MemberResult } from "./types";
import { type SampleUnit, UNIT_SECONDS } from "./units";

const MOST_UNITS = 32;

// The numbers of samples decide cents: changing one calls for a new RULE_VERSION.
const contributionSamples = (size: number): number => (size <= 32 ? 256 : 128);
const shapleySamples = (size: number, settling: boolean): number =>
  Math.max(128, Math.ceil(Math.min(16_384, 2 ** 18 / size) / (settling ? 1 : 16)));

interface Sampling {
  calculation: Calculation;
  game: LargeGame;
  seed: number;
  onDone: (share: number) => void;
}

/** For each member, what it saved the others by joining, sample by sample. */
async function sampleSavings(sampling: Sampling, design: SampleTask["design"], count: number): Promise<number[][]> {
  const { calculation, game, seed, onDone } = sampling;
  const { model, size, standAlone } = game;
  const worthwhile = Math.floor((2 * size * count * secondsPerPrice(model)) / UNIT_SECONDS);
  const parts = Math.max(1, Math.min(MOST_UNITS, worthwhile));
  const start = (part: number): number => Math.floor((part * count) / parts);
  const units = range(parts).map((part): SampleUnit => ({
    kind: "sample",
    model,
    design,
    seed,
    first: start(part),
    count: start(part + 1) - start(part),
  }));
  const results = await calculation.work(units, onDone);
  return standAlone.map((cost, member) =>
    results.flatMap(({ addedCosts }) =>
      range(addedCosts.length / size).map((at) => cost - addedCosts[at * size + member]),
    ),
  );
}

function mean(samples: readonly number[]): number {
  return total(samples) / samples.length;
}

/** Half the width of the 95% interval of the mean, by Student's t to first order in 1 / n. */
function margin(samples: readonly number[]): number {
  const centre = mean(samples);
  const freedom = samples.length - 1;
  const variance = total(samples.map((sample) => (sample - centre) ** 2)) / freedom;
  return (1.96 + 2.37 / freedom) * Math.sqrt(variance / samples.length);
}

function around(centre: number, reach: number): Interval {
  return [centre - reach, centre + reach];
}

/** b_i is 2^(n-1) times what i adds to a coalition drawn evenly from all. `usable` is false where all weights are 1. */
export function contributionsFrom(
  samples: number[][],
  codes: readonly string[],
  standAlone: readonly number[],
): { members: MemberResult[]; usable: boolean } {
  const means = samples.map(mean);
  const weights = weightsFrom(means);
  const sums = samples[0].map((_, at) => total(samples.map((own) => own[at])));
  const coalitions = 2 ** (codes.length - 1);

  const members = samples.map((own, member): MemberResult => {
    const weight = weights?.[member] ?? 1;
    // The delta method for the ratio b_i / sum(b), whose two parts come from the same samples.
    const residuals = own.map((sample, at) => sample - (1 - weight) * sums[at]);
    return {
      code: codes[member],
      standAloneCost: standAlone[member],
      contribution: means[member] * coalitions,
      contributionInterval: around(means[member] * coalitions, margin(own) * coalitions),
      weight,
      weightInterval: around(weight, weights ? margin(residuals) / total(means) : 0),
    };
  });
  return { members, usable: weights !== null };
}

export async function sampleContributions(sampling: Sampling): Promise<{ members: MemberResult[]; usable: boolean }> {
  const { model, size, standAlone } = sampling.game;
  const samples = await sampleSavings(sampling, "coalitions", contributionSamples(size));
  return contributionsFrom(samples, model.members, standAlone);
}

/** Every order hands out exactly v(N), so the estimates do too. A mere comparison takes fewer samples. */
export async function sampleShapley(sampling: Sampling, settling: boolean): Promise<Proposal> {
  return shapleyFrom(await sampleSavings(sampling, "orders", shapleySamples(sampling.game.size, settling)));
}

export function shapleyFrom(samples: number[][]): Proposal {
  return {
    savings: samples.map(mean),
    intervals: samples.map((own) => around(mean(own), margin(own))),
    notices: [NOTICES.sampledShapley],
  };
}
