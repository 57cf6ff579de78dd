import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";
import { total } from "@/lib/game/vectors";
import { findTours } from "@/lib/routing/search/solve";
import { inPercent, inSeconds, note, onProcessor, target } from "../measure";
import { hasLiLim, type Instance, LI_LIM_FOLDER, loadInstances, problemOf, type Score, scoreOf } from "./li-lim";
import { solveWithVroom, VROOM } from "./vroom";

interface Trial {
  chosen: (instance: Instance, position: number) => boolean;
  /** For each instance. */
  steps: number;
  seconds: number;
  /** Above the best known, in all. */
  vehicles: number;
  distance: number;
}

const TRIALS = {
  100: { chosen: () => true, steps: 4e7, seconds: 1, vehicles: 0, distance: 0.001 },
  200: { chosen: () => true, steps: 5e8, seconds: 15, vehicles: 0.01, distance: 0.015 },
  400: { chosen: (_, position) => position % 5 === 0, steps: 1e9, seconds: 60, vehicles: 0.02, distance: 0.04 },
  1000: { chosen: ({ name }) => name.endsWith("_5"), steps: 3e9, seconds: 300, vehicles: 0.04, distance: 0.05 },
} satisfies Record<number, Trial>;

type Outcome = Score & { known: Score; seconds: number };

function summaryOf(outcomes: readonly Outcome[]): {
  vehicles: number;
  known: number;
  equal: number;
  gap: number;
  all: number;
} {
  const gapOf = (some: readonly Outcome[]): number =>
    total(some.map(({ distance }) => distance)) / total(some.map(({ known }) => known.distance)) - 1;
  // One more vehicle often shortens the way, so distances compare only where the vehicles are equal.
  const equal = outcomes.filter(({ vehicles, known }) => vehicles === known.vehicles);
  return {
    vehicles: total(outcomes.map(({ vehicles }) => vehicles)),
    known: total(outcomes.map(({ known }) => known.vehicles)),
    equal: equal.length,
    gap: gapOf(equal),
    all: gapOf(outcomes),
  };
}

export async function benchLiLim(size: keyof typeof TRIALS): Promise<void> {
  if (!hasLiLim()) return note("not run", `Li and Lim's instances are not in ${LI_LIM_FOLDER}`);
  const trial: Trial = TRIALS[size];
  const [highs, instances] = [await loadSolver(), loadInstances(size).filter(trial.chosen)];
  const [ours, theirs]: Outcome[][] = [[], []];
  for (const instance of instances) {
    const { name, bestKnown: known } = instance;
    const effort = { steps: trial.steps, heat: 1, pick: null };
    const { value, seconds } = await onProcessor(() =>
      findTours(highs, problemOf(instance), { starts: [], known: [] }, effort, new Random(1)),
    );
    const score = scoreOf(instance, value.tours);
    ours.push({ ...score, known, seconds });
    if (instances.length <= 12 || score.vehicles !== known.vehicles) {
      const gap = inPercent(score.distance / known.distance - 1, 1);
      note(name, `${score.vehicles} vehicles for ${known.vehicles}, distance ${gap}, ${inSeconds(seconds)}`);
    }
    if (!VROOM) continue;
    const peer = solveWithVroom(VROOM, problemOf(instance));
    try {
      theirs.push({ ...scoreOf(instance, peer.tours), known, seconds: peer.seconds });
    } catch (error) {
      note("left out of VROOM's figures", (error as Error).message);
    }
  }

  const { vehicles, known, equal, gap, all } = summaryOf(ours);
  const most = Math.floor(known * (1 + trial.vehicles) + 1e-9);
  target(`vehicles on ${ours.length} instances`, `${vehicles}, best known ${known}`, `${most}`, vehicles <= most);
  target(
    `distance on the ${equal} with equal vehicles`,
    inPercent(gap, 3),
    inPercent(trial.distance, 1),
    gap <= trial.distance,
  );
  note("distance on all", inPercent(all, 3));
  const seconds = ours.map((outcome) => outcome.seconds);
  const took = `${inSeconds(total(seconds) / seconds.length)}, at most ${inSeconds(Math.max(...seconds))}`;
  target("processor time each", took, `${trial.seconds} s`, Math.max(...seconds) <= trial.seconds);
  if (!VROOM) return note("VROOM", "not run, as LANESHARE_BENCH_VROOM names no binary");
  const peer = summaryOf(theirs);
  const each = inSeconds(total(theirs.map((outcome) => outcome.seconds)) / theirs.length);
  note(
    "VROOM",
    `${peer.vehicles} vehicles for ${peer.known}, distance ${inPercent(peer.gap, 2)} where equal, ${each} each`,
  );
}
