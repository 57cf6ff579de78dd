import { AppError } from "@/lib/base/errors";
import { range, total, totalOver } from "@/lib/game/vectors";
import type { KnownGame } from "../exchange/cost-book";
import { bitsOf } from "./round-ledger";

export function groupMask(members: readonly number[]): number {
  return members.reduce((mask, member) => mask | (1 << member), 0);
}

/** The costs of some groups, by mask, as a savings game. It follows the map as that grows. */
export class GroupCosts {
  constructor(
    readonly codes: string[],
    readonly costs: ReadonlyMap<number, number>,
  ) {}

  get standAlone(): number[] {
    return this.codes.map((_, member) => this.cost(1 << member));
  }

  cost(group: number): number {
    const cost = group === 0 ? 0 : this.costs.get(group);
    if (cost === undefined) throw new AppError("conflict", "A group that this split needs was not priced.");
    return cost;
  }

  savings(members: readonly number[]): number {
    return totalOver(members, this.standAlone) - this.cost(groupMask(members));
  }

  game(): KnownGame {
    const { standAlone } = this;
    const claims = [...this.costs]
      .sort(([a], [b]) => a - b)
      .map(([group, cost]) => ({ members: bitsOf(group), savings: totalOver(bitsOf(group), standAlone) - cost }))
      .filter(({ members }) => members.length < standAlone.length);
    const size = standAlone.length;
    return { size, total: this.savings(range(size)), magnitude: total(standAlone), claims };
  }
}
