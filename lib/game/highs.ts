import loadHighs, { type Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The thread's one HiGHS runtime, compiled on first use. */
export function loadSolver(): Promise<Highs> {
  return (loading ??= loadHighs());
}
