import { range } from "@/lib/game/vectors";
import type { LinkModel } from "@/lib/network/link-model";
import { secondsPerPrice } from "@/lib/network/price-block";
import type { Calculation } from "./calculation";
import type { CostTable } from "./types";
import { type PriceUnit, UNIT_SECONDS } from "./units";

/** At most 64 units, since each carries a copy of the network. */
const MOST_SPLIT_BITS = 6;

/** The cut depends on the network alone, never on the number of workers. */
function priceUnits(model: LinkModel): PriceUnit[] {
  const size = model.members.length;
  const worthwhile = Math.floor(Math.log2((2 ** size * secondsPerPrice(model)) / UNIT_SECONDS));
  const bits = size - Math.max(0, Math.min(worthwhile, MOST_SPLIT_BITS, size - 1));
  return range(1 << (size - bits)).map((block) => ({ kind: "price", model, first: block << bits, bits }));
}

/** Prices every coalition. Progress goes up to `until`. */
export async function priceTable(calculation: Calculation, model: LinkModel, until: number): Promise<CostTable> {
  const stage = "Pricing every possible group of members";
  await calculation.reach(stage, 0);
  const units = priceUnits(model);
  const blocks = await calculation.work(units, (share) => calculation.report(stage, share * until));
  const costs = new Float64Array(1 << model.members.length);
  blocks.forEach((block, at) => costs.set(block.costs, units[at].first));
  return { members: model.members, costs };
}
