import { compareCodes } from "@/lib/base/codes";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import type { LinkModel } from "./link-model";
import { Pricer } from "./pricer";

export interface SampleTask {
  model: LinkModel;
  /** Members join a random coalition for the contributions, and in a random order for the Shapley value. */
  design: "coalitions" | "orders";
  seed: number;
  /** Each sample has its own random stream, so how they are cut into tasks changes nothing. */
  first: number;
  count: number;
}

/**
 * The members in an order that depends on their freight alone, so that not even renaming them changes a sample.
 * Members with the very same freight are in one group.
 */
function freightOrder(model: LinkModel): number[][] {
  const freight = model.members.map(() => "");
  model.links.forEach(({ loads }, link) => {
    for (const { member, trips, pallets, profile } of loads) {
      freight[member] += `${link}:${trips}:${pallets}${profile ? JSON.stringify(profile) : ""},`;
    }
  });
  const kinds = [...new Set(freight)].sort(compareCodes);
  return kinds.map((kind) => range(freight.length).filter((member) => freight[member] === kind));
}

/** Adds c(S with i) - c(S without i) for every i, at a random S and at its complement. */
function sampleCoalitions(pricer: Pricer, members: number[], random: Random, added: Float64Array): void {
  const drawn = members.filter(() => random.next() < 0.5);
  for (const coalition of [drawn, members.filter((member) => !drawn.includes(member))]) {
    const cost = pricer.costOf(coalition);
    for (const member of members)
      added[member] += (pricer.costIfToggled(member) - cost) * (pricer.inside[member] ? -1 : 1);
  }
}

/** Adds what each member adds to the cost of those before it, in a random order and in its reverse. */
function sampleOrders(pricer: Pricer, members: number[], random: Random, added: Float64Array): void {
  const order = random.shuffled(members);
  let cost = 0;
  // Leaving in the order of joining prices the coalitions of the reverse order.
  for (const member of [...order, ...order]) {
    pricer.toggle(member);
    const next = pricer.cost();
    added[member] += (next - cost) * (pricer.inside[member] ? 1 : -1);
    cost = next;
  }
}

/** For each sample, a row with the cost that each member adds: the mean of two opposite draws, whose errors offset. */
export function sampleAddedCosts({ model, design, seed, first, count }: SampleTask): Float64Array {
  const size = model.members.length;
  const twins = freightOrder(model);
  const members = twins.flat();
  const pricer = new Pricer(model);
  const samples = new Float64Array(count * size);
  for (let at = 0; at < count; at++) {
    const added = samples.subarray(at * size, (at + 1) * size);
    if (design === "coalitions") sampleCoalitions(pricer, members, new Random(seed, 0, first + at), added);
    else sampleOrders(pricer, members, new Random(seed, 1, first + at), added);
    for (const group of twins) {
      const mean = group.reduce((sum, member) => sum + added[member], 0) / (2 * group.length);
      for (const member of group) added[member] = mean;
    }
  }
  return samples;
}
