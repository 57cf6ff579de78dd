/** In a list of decisions, a member who may still be in (1) or out (0). */
export const UNDECIDED = -1;

/** What a relaxation says of the coalitions that follow some decisions. */
export interface Relaxed {
  /** None of them has a larger shortfall, before its cost is rounded. In minor units. */
  bound: number;
  /** How far each member is in, from 0 to 1. */
  presence: Float64Array;
  /** The bound falls by this much if the member joins (where positive) or leaves (where negative). */
  penalties: Float64Array;
}
