import { range } from "@/lib/game/vectors";
import type { LinkModel } from "../link-model";
import { perMetre } from "../tariff";
import { emptyRunCosts, makeFeasible } from "./spare-trucks";

export interface Arc {
  origin: number;
  destination: number;
  cost: number;
}

const NEIGHBOURS = 10;

/** The empty runs that a relaxation has columns for. Few of all the pairs of terminals ever matter. */
export class EmptyArcs {
  private readonly count: number;
  private readonly costs: Float64Array;
  private readonly given: Uint8Array;

  constructor(
    private readonly model: LinkModel,
    unit: number,
  ) {
    this.count = model.terminals.length;
    this.costs = emptyRunCosts(model, perMetre(model.rates.empty) / unit);
    this.given = new Uint8Array(this.costs.length);
  }

  /** Runs to each terminal's nearest neighbours, and both ways along enough lanes that every truck can get home. */
  first(): Arc[] {
    const { count, costs } = this;
    const arcs = range(count).flatMap((origin) =>
      range(count)
        .filter((other) => other !== origin && costs[origin * count + other] < Infinity)
        .sort((a, b) => costs[origin * count + a] - costs[origin * count + b])
        .slice(0, NEIGHBOURS)
        .flatMap((destination) => this.give(origin, destination)),
    );
    let regions = range(count);
    for (const { origin, destination } of this.model.links.toSorted((a, b) => a.metres - b.metres)) {
      const [kept, merged] = [regions[origin], regions[destination]];
      if (kept === merged) continue;
      regions = regions.map((region) => (region === merged ? kept : region));
      arcs.push(...this.give(origin, destination), ...this.give(destination, origin));
    }
    return arcs;
  }

  /** For each terminal, the run without a column that would pay best at these prices for a truck, if any would. */
  wanted(prices: Float64Array): Arc[] {
    const { count, costs, given } = this;
    return range(count).flatMap((origin) => {
      let best = -1;
      for (let other = 0, least = prices[origin] - 1e-9; other < count; other++) {
        const price = costs[origin * count + other] + prices[other];
        if (price < least && !given[origin * count + other]) [least, best] = [price, other];
      }
      return best < 0 ? [] : this.give(origin, best);
    });
  }

  mend(prices: Float64Array): void {
    makeFeasible(prices, this.costs, this.count);
  }

  private give(origin: number, destination: number): Arc[] {
    const at = origin * this.count + destination;
    if (this.given[at]) return [];
    this.given[at] = 1;
    return [{ origin, destination, cost: this.costs[at] }];
  }
}
