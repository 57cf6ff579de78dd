import { range, total } from "@/lib/game/vectors";
import { hasDetours } from "@/lib/network/exchange/routing-model";
import { buildLinkModel } from "@/lib/network/link-model";
import { Pricer } from "@/lib/network/pricer";
import { LONGEST_WAIT, type Network } from "@/lib/network/types";
import { type AllocateOptions, Calculation } from "../../calculation";
import { Router } from "../../exchange/router";
import type { WaitSavings } from "../../types";

const STAGE = "Working out the savings for other waits";

async function costsOf(calculation: Calculation, network: Network): Promise<{ alone: number[]; together: number }> {
  if (hasDetours(network)) {
    const { alone, alliance } = await new Router(calculation, network).foundation(0);
    return { alone: alone.map(({ cost }) => cost), together: alliance.cost };
  }
  const pricer = new Pricer(buildLinkModel(network));
  const everyone = range(pricer.model.members.length);
  return { alone: everyone.map((member) => pricer.costOf([member])), together: pricer.costOf(everyone) };
}

/** It prices only each member alone and all together, as `allocate` does under that wait. */
export async function savingsAtWait(
  calculation: Calculation,
  network: Network,
  maxWait: number | null,
): Promise<WaitSavings> {
  await calculation.reach(STAGE, 0);
  const { alone, together } = await costsOf(calculation, {
    ...network,
    tariff: { ...network.tariff, maxWait: maxWait ?? undefined },
  });
  return { maxWait, standAloneCost: total(alone), allianceCost: together, savings: total(alone) - together };
}

/** Those that are `known` are not worked out again. */
export async function savingsAtEveryWait(
  calculation: Calculation,
  network: Network,
  known: readonly WaitSavings[],
): Promise<WaitSavings[]> {
  const results: WaitSavings[] = [];
  for (const wait of [...range(LONGEST_WAIT + 1), null]) {
    results.push(known.find(({ maxWait }) => maxWait === wait) ?? (await savingsAtWait(calculation, network, wait)));
  }
  return results;
}

/** The alliance's total savings for each longest wait from 0 to 6, and then with the whole period pooled. */
export function savingsByWait(network: Network, options: AllocateOptions = {}): Promise<WaitSavings[]> {
  return savingsAtEveryWait(new Calculation(options), network, []);
}
