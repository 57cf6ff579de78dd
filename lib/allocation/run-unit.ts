import { priceBlock } from "@/lib/network/price-block";
import type { UnitResult, WorkUnit } from "./units";

/** Does one unit of work on the calling thread. */
export async function runUnit(unit: WorkUnit): Promise<UnitResult> {
  switch (unit.kind) {
    case "price":
      return { kind: "price", costs: priceBlock(unit.model, unit.first, unit.bits) };
  }
}
