import { type Claim, ClaimPool, rankClaims, type Stakes, toleranceOf } from "@/lib/game/claims";
import { range, total, totalOver } from "@/lib/game/vectors";
import { type LinkModel, restrictModel } from "@/lib/network/link-model";
import { Pricer } from "@/lib/network/pricer";
import type { Conjecture } from "@/lib/network/proof/branch-and-bound";

/** A lanes game whose coalitions are priced only when they are needed. */
export class LargeGame implements Stakes {
  readonly size: number;
  readonly total: number;
  /** The sum of the stand-alone costs, which no coalition's savings can exceed. */
  readonly magnitude: number;
  readonly standAlone: number[];
  /** M_i = v(N) - v(N without i). */
  readonly lastContributions: number[];
  readonly pool: ClaimPool;
  private readonly pricer: Pricer;

  constructor(readonly model: LinkModel) {
    const everyone = range((this.size = model.members.length));
    this.pricer = new Pricer(model);
    this.standAlone = everyone.map((member) => this.pricer.costOf([member]));
    this.magnitude = total(this.standAlone);
    this.total = this.claimOf(everyone).savings;
    const allButOne = everyone.map((member) => this.claimOf(everyone.toSpliced(member, 1)));
    this.lastContributions = allButOne.map(({ savings }) => this.total - savings);
    this.pool = new ClaimPool(this.size);
    this.pool.add(allButOne);
  }

  claimOf(members: number[]): Claim {
    return { members, savings: totalOver(members, this.standAlone) - this.pricer.costOf(members) };
  }

  /** The game that `members` would play among themselves. What is left of this game's claims gives it a start. */
  among(members: number[]): LargeGame {
    const game = new LargeGame(restrictModel(this.model, members));
    const within = (claim: Claim): number[] => claim.members.map((i) => members.indexOf(i)).filter((i) => i >= 0);
    game.pool.add(this.pool.claims.map((claim) => game.claimOf(within(claim))));
    return game;
  }

  /** That `shares` leave no coalition short by more than `epsilon`. */
  conjecture(shares: number[], epsilon: number): Conjecture {
    const { model, standAlone, lastContributions } = this;
    return { model, standAlone, lastContributions, shares, floor: epsilon + toleranceOf(this) };
  }

  /** The pool's claims, the largest shortfall first. */
  ranked(shares: readonly number[]): Claim[] {
    return rankClaims(this.pool.claims, shares);
  }
}
