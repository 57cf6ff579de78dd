import type { Highs } from "highs";
import type { TableGame } from "@/lib/game/table-game";
import type { AllocationRequest, Split } from "../types";

/** A split that awaits its verdict. */
export type Proposal = Omit<Split, "rule" | "stability">;

/** What every path knows of its game. */
export interface Basics {
  members: string[];
  standAlone: number[];
  total: number;
  /** M_i = v(N) - v(N without i). */
  lastContributions: number[];
  fixedShares: AllocationRequest["fixedShares"];
}

/** The ratio that a rule evens out is savings over stand-alone cost, times WRSM's weight or times 1. */
export type Weighting = "weighted" | "equal";

/** Every coalition is priced. */
export interface TablePath extends Basics {
  highs: Highs;
  game: TableGame;
  coreEmpty: boolean;
  equalRatios: (weighting: Weighting) => Proposal;
}

/** A split, with the proof's limit on any shortfall: null once it is proven. */
export type Examined = Proposal & { bound: number | null };

/** Too many members for that: sampling, search and proof. */
export interface LargePath extends Basics {
  examine: (proposal: Proposal) => Promise<Examined>;
  sampleShapley: () => Promise<Proposal>;
  equalRatios: (weighting: Weighting) => Promise<Examined>;
}

/** Too many members, and exchange points too: only the coalitions that a search has priced. */
export interface ExchangePath extends Basics {
  sampleShapley: () => Proposal;
  equalRatios: (weighting: Weighting) => Proposal;
}

/** A rule's solvers are called only where the alliance saves something. */
export interface RuleEntry {
  name: string;
  table: (path: TablePath) => Proposal;
  /** Null for a rule that needs the cost of every coalition. */
  sampled: { large: (path: LargePath) => Promise<Examined>; exchange: (path: ExchangePath) => Proposal } | null;
}
