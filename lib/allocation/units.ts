import type { LinkModel } from "@/lib/network/link-model";
import type { ProofProgress, ProofTask } from "@/lib/network/proof/branch-and-bound";
import type { SampleTask } from "@/lib/network/sampling";
import type { SearchOutcome, SearchTask } from "@/lib/network/search-claims";
import type { RouteResult, RouteUnit } from "./exchange/types";
import type { TourUnit, TourUnitResult } from "./orders/types";

// Units and their results are self-contained plain data, which survives `node:v8` serialisation.

/** A unit should take at least this long, to be worth sending to another thread or machine. */
export const UNIT_SECONDS = 0.2;

/** Prices the 2^bits coalitions from mask `first` on. */
export interface PriceUnit {
  kind: "price";
  model: LinkModel;
  first: number;
  bits: number;
}

export interface SampleUnit extends SampleTask {
  kind: "sample";
}

export interface SearchUnit extends SearchTask {
  kind: "search";
}

export interface ProofUnit extends ProofTask {
  kind: "proof";
}

export type WorkUnit = PriceUnit | SampleUnit | SearchUnit | ProofUnit | RouteUnit | TourUnit;

export type UnitResult =
  | { kind: "price"; costs: Float64Array }
  | { kind: "sample"; addedCosts: Float64Array }
  | ({ kind: "search" } & SearchOutcome)
  | ({ kind: "proof" } & ProofProgress)
  | RouteResult
  | TourUnitResult;

/** Runs a batch anywhere, in any order, and returns the results in the order of the units. */
export type RunUnits = (units: WorkUnit[], onDone?: (finished: number) => void) => Promise<UnitResult[]>;
