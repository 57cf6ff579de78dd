import { allocate } from "@/lib/allocation/allocate";
import type { Allocation, AllocationRequest, CostTable } from "@/lib/allocation/types";
import type { Network } from "@/lib/network/types";

export type Settings = Partial<Omit<AllocationRequest, "source">>;

export function requestOf(input: CostTable | Network, settings: Settings = {}): AllocationRequest {
  const source =
    "lanes" in input ? ({ kind: "lanes", network: input } as const) : ({ kind: "table", table: input } as const);
  return { source, rule: "wrsm", ...settings };
}

export async function allocationOf(input: CostTable | Network, settings: Settings = {}): Promise<Allocation> {
  return (await allocate(requestOf(input, settings))).allocation;
}
