import type { LinkModel } from "@/lib/network/link-model";

// Units and their results are self-contained plain data, which survives `node:v8` serialisation.

/** Prices the 2^bits coalitions from mask `first` on. */
export interface PriceUnit {
  kind: "price";
  model: LinkModel;
  first: number;
  bits: number;
}

export type WorkUnit = PriceUnit;

export type UnitResult = { kind: "price"; costs: Float64Array };

/** Runs a batch anywhere, in any order, and returns the results in the order of the units. */
export type RunUnits = (units: WorkUnit[], onDone?: (finished: number) => void) => Promise<UnitResult[]>;
