/** The sum of the terms is at least `least`. */
export interface Inequality {
  terms: [variable: number, factor: bigint][];
  least: bigint;
}

/** The way from the current vertex along which one of its tight inequalities loosens, and no other. */
interface Edge {
  loosens: Inequality | null;
  steps: bigint[];
}

const FRACTION_BITS = 64n;

function valueAt({ terms }: Inequality, vector: readonly bigint[]): bigint {
  let value = 0n;
  for (const [variable, factor] of terms) value += factor * vector[variable];
  return value;
}

/**
 * Minimises variables of 0 or more, the first in their order, then the second, and so on, in whole numbers. It is the
 * lexicographic dual simplex, which cannot cycle, with Bareiss's pivoting, whose divisions leave no remainder.
 */
export class ExactProgram {
  /** Every vector here is this many times its true size. */
  private scale = 1n;
  private vertex: bigint[] = [];
  private edges: Edge[] = [];
  private readonly order: number[] = [];

  /** Adds a variable at `rank` in the order of minimising. */
  addVariable(rank: number = this.order.length): number {
    const variable = this.vertex.push(0n) - 1;
    for (const { steps } of this.edges) steps.push(0n);
    this.edges.push({ loosens: null, steps: this.vertex.map((_, at) => (at === variable ? this.scale : 0n)) });
    this.order.splice(rank, 0, variable);
    return variable;
  }

  value(variable: number): number {
    return Number((this.vertex[variable] << FRACTION_BITS) / this.scale) / 2 ** Number(FRACTION_BITS);
  }

  /** Moves to the optimum that meets `rows`, which must hold all earlier ones. False if there is none. */
  meet(rows: readonly Inequality[]): boolean {
    const floors = this.vertex.map((_, variable): Inequality => ({ terms: [[variable, 1n]], least: 0n }));
    const all = [...floors, ...rows];
    for (;;) {
      let [worst, most] = [all[0], 0n];
      for (const row of all) {
        const lack = row.least * this.scale - valueAt(row, this.vertex);
        if (lack > most) [worst, most] = [row, lack];
      }
      if (most === 0n) return true;
      if (!this.pivot(worst, most)) return false;
    }
  }

  /** Keeps `variables` at their optimum from now on. Returns inequalities that this keeps tight. */
  hold(variables: readonly number[]): Set<Inequality | null> {
    const moves = ({ steps }: Edge): boolean => variables.some((variable) => steps[variable] !== 0n);
    const tight = new Set(this.edges.filter(moves).map(({ loosens }) => loosens));
    this.edges = this.edges.filter((edge) => !moves(edge));
    return tight;
  }

  private pivot(row: Inequality, lack: bigint): boolean {
    const { edges, scale, order } = this;
    const gains = edges.map(({ steps }) => valueAt(row, steps));
    const cheaper = (a: number, b: number): boolean => {
      for (const variable of order) {
        const difference = edges[a].steps[variable] * gains[b] - edges[b].steps[variable] * gains[a];
        if (difference !== 0n) return difference < 0n;
      }
      return false;
    };
    let best = -1;
    for (let at = 0; at < edges.length; at++) if (gains[at] > 0n && (best < 0 || cheaper(at, best))) best = at;
    if (best < 0) return false;

    const [gain, { steps }] = [gains[best], edges[best]];
    const moved = (vector: bigint[], by: bigint): bigint[] =>
      vector.map((entry, at) => (entry * gain + by * steps[at]) / scale);
    this.vertex = moved(this.vertex, lack);
    this.edges = edges.map((edge, at) =>
      at === best ? { loosens: row, steps } : { ...edge, steps: moved(edge.steps, -gains[at]) },
    );
    this.scale = gain;
    return true;
  }
}
