import type { Movement } from "./operation";

export interface Cycle {
  /** The first is loaded. */
  legs: Movement[];
  count: number;
}

interface Arc {
  movement: Movement;
  /** Its trucks that are in no cycle yet. */
  left: number;
  /** No cycle through it has fewer legs. */
  fewestLegs: number;
}

/** The cycle through `first` with the fewest legs, and among those the shortest, by breadth-first search. */
function shortestCycle(first: Arc, leaving: readonly Arc[][]): Arc[] {
  const { origin: home, destination: start } = first.movement;
  const reached = new Map([[start, { arc: first, legs: 1, metres: 0 }]]);
  // A map's iterator also visits what is added on the way, which makes it the search's queue.
  for (const [place, { legs, metres }] of reached) {
    if (legs >= (reached.get(home)?.legs ?? Infinity)) break;
    for (const arc of leaving[place]) {
      if (arc.left === 0) continue;
      const known = reached.get(arc.movement.destination);
      const further = metres + arc.movement.metres;
      if (!known || (known.legs > legs && further < known.metres)) {
        reached.set(arc.movement.destination, { arc, legs: legs + 1, metres: further });
      }
    }
  }
  const cycle: Arc[] = [];
  for (let place = home; cycle[0] !== first; place = cycle[0].movement.origin) {
    const step = reached.get(place);
    if (!step) throw new Error("A truck has no way home");
    cycle.unshift(step.arc);
  }
  return cycle;
}

/**
 * Cuts balanced movements into cycles that visit no terminal twice: all those of two legs, then of three, and so on.
 * No empty run starts where another ends, so none is left over once the hauls are used up.
 */
export function cutIntoCycles(places: number, hauls: readonly Movement[], emptyRuns: readonly Movement[]): Cycle[] {
  const arcs = [...hauls, ...emptyRuns].map((movement): Arc => ({ movement, left: movement.trucks, fewestLegs: 2 }));
  const leaving = Array.from({ length: places }, (): Arc[] => []);
  for (const arc of arcs) leaving[arc.movement.origin].push(arc);

  const cycles: Cycle[] = [];
  let open = arcs.slice(0, hauls.length);
  for (let legs = 2; open.length > 0; legs++) {
    for (const arc of open) {
      while (arc.left > 0 && arc.fewestLegs <= legs) {
        const cycle = shortestCycle(arc, leaving);
        arc.fewestLegs = cycle.length;
        if (cycle.length > legs) break;
        const count = Math.min(...cycle.map(({ left }) => left));
        for (const used of cycle) used.left -= count;
        cycles.push({ legs: cycle.map(({ movement }) => movement), count });
      }
    }
    open = open.filter(({ left }) => left > 0);
  }
  return cycles;
}
