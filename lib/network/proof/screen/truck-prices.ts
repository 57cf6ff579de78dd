import type { LinkModel } from "../../link-model";
import { perMetre } from "../../tariff";
import { emptyRunCosts, makeFeasible } from "../spare-trucks";

/**
 * What a spare truck costs at each terminal. No terminal's price is above another's by more than the empty run there,
 * so any coalition's empty runs cost at least its spare trucks at these prices.
 */
export class TruckPrices {
  readonly prices: Float64Array;
  private readonly count: number;
  /** `outward[a * count + b]` and `inward[b * count + a]` are both the cost of an empty run from a to b. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;
  /** The runs that cost just the difference of their prices. They form a forest, whose trees move as one. */
  private readonly origins: Int32Array;
  private readonly destinations: Int32Array;
  private runs = 0;
  /** By terminal: the root of its tree, and of a root, its tree's size and how far it wants to move in all. */
  private readonly root: Int32Array;
  private readonly size: Int32Array;
  private readonly pull: Float64Array;
  /** Scratch space. */
  private readonly degree: Int32Array;
  private readonly runsAt: Int32Array;
  private readonly peeled: Int32Array;
  private readonly inside: Int32Array;
  private readonly outside: Int32Array;

  constructor(model: LinkModel) {
    const count = (this.count = model.terminals.length);
    this.outward = emptyRunCosts(model, perMetre(model.rates.empty));
    this.inward = this.outward.map((_, at) => this.outward[(at % count) * count + Math.floor(at / count)]);
    const whole = (): Int32Array => new Int32Array(count);
    [this.prices, this.pull] = [new Float64Array(count), new Float64Array(count)];
    [this.origins, this.destinations, this.root, this.size] = [whole(), whole(), whole(), whole()];
    [this.degree, this.runsAt, this.peeled, this.inside, this.outside] = [whole(), whole(), whole(), whole(), whole()];
  }

  /** Moves the prices towards the allowed ones that are nearest to `wanted`, by one round of an active-set method. */
  approach(wanted: Float64Array): void {
    this.findTrees(wanted);
    if (this.dropRuns()) this.findTrees(wanted);
    for (let terminal = 0; terminal < this.count; terminal++) {
      if (this.root[terminal] === terminal) while (this.move(terminal));
    }
  }

  /** Undoes what rounding has done to the rule between prices, which a valid bound requires. */
  mend(): void {
    makeFeasible(this.prices, this.outward, this.count);
  }

  /** Peels the forest from its leaves. Each peeled terminal is left with the run to its parent, and its subtree's sums. */
  private findTrees(wanted: Float64Array): void {
    const { count, origins, destinations, degree, runsAt, peeled, root, size, pull, prices } = this;
    for (let at = 0; at < count; at++) {
      degree[at] = runsAt[at] = 0;
      size[at] = 1;
      root[at] = at;
      pull[at] = wanted[at] - prices[at];
    }
    for (let run = 0; run < this.runs; run++) {
      degree[origins[run]]++;
      degree[destinations[run]]++;
      runsAt[origins[run]] ^= run;
      runsAt[destinations[run]] ^= run;
    }
    let done = 0;
    for (let start = 0; start < count; start++) {
      for (let leaf = start; degree[leaf] === 1;) {
        const run = runsAt[leaf];
        const parent = origins[run] + destinations[run] - leaf;
        degree[leaf] = 0;
        degree[parent]--;
        runsAt[parent] ^= run;
        size[parent] += size[leaf];
        pull[parent] += pull[leaf];
        root[leaf] = parent;
        peeled[done++] = leaf;
        leaf = parent;
      }
    }
    while (done-- > 0) root[peeled[done]] = root[root[peeled[done]]];
  }

  /** Lets go of the runs whose two sides want to move towards each other. */
  private dropRuns(): boolean {
    const { origins, destinations, runsAt, peeled, root, size, pull, runs } = this;
    for (let at = 0; at < runs; at++) {
      const leaf = peeled[at];
      const rise = pull[leaf] - (pull[root[leaf]] * size[leaf]) / size[root[leaf]];
      if (origins[runsAt[leaf]] === leaf ? rise < 0 : rise > 0) origins[runsAt[leaf]] = -1;
    }
    this.runs = 0;
    for (let run = 0; run < runs; run++) {
      if (origins[run] < 0) continue;
      origins[this.runs] = origins[run];
      destinations[this.runs++] = destinations[run];
    }
    return this.runs < runs;
  }

  /** Shifts a tree as far as it wants or may. True if a run stopped it, which has then joined it to another tree. */
  private move(tree: number): boolean {
    const { count, root, pull, prices, inside, outside } = this;
    let insiders = 0;
    let outsiders = 0;
    for (let at = 0; at < count; at++) {
      if (root[at] === tree) inside[insiders++] = at;
      else outside[outsiders++] = at;
    }
    const sign = pull[tree] > 0 ? 1 : -1;
    const costs = sign > 0 ? this.outward : this.inward;
    let step = Math.abs(pull[tree]) / insiders;
    let near = -1;
    let far = -1;
    for (let i = 0; i < insiders; i++) {
      const row = inside[i] * count;
      const own = sign * prices[inside[i]];
      for (let j = 0; j < outsiders; j++) {
        const room = costs[row + outside[j]] - own + sign * prices[outside[j]];
        if (room >= step) continue;
        step = room;
        near = inside[i];
        far = outside[j];
      }
    }
    for (let i = 0; i < insiders; i++) prices[inside[i]] += sign * step;
    pull[tree] -= sign * step * insiders;
    if (near < 0) return false;

    const other = root[far];
    for (let j = 0; j < outsiders; j++) if (root[outside[j]] === other) root[outside[j]] = tree;
    pull[tree] += pull[other];
    this.origins[this.runs] = sign > 0 ? near : far;
    this.destinations[this.runs++] = sign > 0 ? far : near;
    return true;
  }
}
