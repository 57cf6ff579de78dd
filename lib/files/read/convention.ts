/** What a cell means under each of two conventions, such as decimal point and decimal comma. */
export type Readings<Way extends string> = Record<Way, string | null>;

/** Visits every filled cell that shares the convention. */
export type CellScan = (visit: (column: string, text: string) => void) => void;

export interface Witness {
  row: number;
  text: string;
}

/** Works out which of two conventions each column follows, from the cells that can be read in only one way. */
export class Convention<Way extends string> {
  private readonly firstProof = new Map<string, Witness & { way: Way }>();
  private survey: Map<string, Set<Way>> | undefined;

  constructor(
    private readonly ways: readonly [Way, Way],
    private readonly parse: (text: string) => Readings<Way>,
    private readonly scan: CellScan,
    private readonly chosen: Way | undefined,
  ) {}

  /** The only way in which a cell can be read, if there is just one. */
  proofIn(readings: Readings<Way>): Way | undefined {
    const [one, other] = this.ways;
    if ((readings[one] === null) === (readings[other] === null)) return undefined;
    return readings[one] === null ? other : one;
  }

  /** Notes that a cell proves `way`, and returns an earlier cell of its column that proved the opposite, if any. */
  contradiction(column: string, way: Way, row: number, text: string): Witness | undefined {
    const first = this.firstProof.get(column);
    if (!first) this.firstProof.set(column, { way, row, text });
    return first && first.way !== way ? first : undefined;
  }

  /** The ways that speak for a cell that reads both ways: its column's, else the user's, else the other columns'. */
  evidenceFor(column: string): Way[] {
    this.survey ??= this.surveyFile();
    const own = this.survey.get(column);
    if (own?.size === 1) return [...own];
    if (this.chosen) return [this.chosen];
    return this.ways.filter((way) => this.surveyed(way));
  }

  /** Whether the user or any cell so far speaks for `way`. */
  inUse(way: Way): boolean {
    return (
      this.chosen === way || this.surveyed(way) || [...this.firstProof.values()].some((proof) => proof.way === way)
    );
  }

  private surveyed(way: Way): boolean {
    return [...(this.survey?.values() ?? [])].some((proven) => proven.has(way));
  }

  /** A second pass over the file, which most files never need. */
  private surveyFile(): Map<string, Set<Way>> {
    const proven = new Map<string, Set<Way>>();
    this.scan((column, text) => {
      const way = this.proofIn(this.parse(text));
      if (way) proven.set(column, (proven.get(column) ?? new Set<Way>()).add(way));
    });
    return proven;
  }
}
