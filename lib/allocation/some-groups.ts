import type { Highs } from "highs";
import { AppError } from "@/lib/base/errors";
import { type Claim, ClaimPool, rankClaims, toleranceOf } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { listSeparation, leastCore } from "@/lib/game/least-core";
import type { Rule } from "@/lib/game/rules";
import { range, totalOver } from "@/lib/game/vectors";
import type { KnownGame } from "./exchange/cost-book";
import { type Design, coalitionDesign, orderDesign, samplesOf } from "./exchange/explore";
import { EXCHANGE_NOTICES } from "./exchange/notices";
import { blockedBy, coreOfLoss, describeCore } from "./groups";
import { NOTICES } from "./notices";
import { applyOnExchange, splitByEachRule } from "./rules/apply-rules";
import type { Proposal, Weighting } from "./rules/types";
import { sampledResult } from "./sampled-result";
import { contributionsFrom, shapleyFrom } from "./sampled-values";
import type { AllocationRequest, AllocationResult, Split, Core } from "./types";

/** The groups priced so far. Members are ascending. */
export interface KnownCosts {
  codes: string[];
  standAlone: number[];
  savings(members: readonly number[]): number;
  game(): KnownGame;
}

interface SamplePlan {
  samples: number;
  /** The Shapley value gets this many times the samples when money is paid by it. */
  settlingTimes: number;
  obstacle: (rule: Rule, size: number, exactUpTo?: number) => string | null;
}

type Contributions = ReturnType<typeof contributionsFrom>;

interface Conclusion {
  /** Says which groups the verdict covers. */
  notice: string;
  contributions?: Contributions;
  /** A limit on any group's shortfall under these shares. Without it there is none. */
  boundOf?: (shares: number[]) => Promise<number>;
}

/** Splits the savings of an alliance whose groups must each be routed, so that only some are priced. It prices none itself. */
export class SomeGroups {
  readonly allButOne: number[][];
  private readonly coalitions: Design;
  private readonly joinings: Design;

  constructor(
    private readonly highs: Highs,
    private readonly request: AllocationRequest,
    size: number,
    private readonly plan: SamplePlan,
  ) {
    const { samples, settlingTimes } = plan;
    const seed = request.seed ?? 1;
    this.allButOne = range(size).map((member) => range(size).toSpliced(member, 1));
    this.coalitions = coalitionDesign(size, seed, samples);
    this.joinings = orderDesign(size, seed, samples * (request.rule === "shapley" ? settlingTimes : 1));
  }

  /** These must be priced, besides each member alone, all but one, and the whole alliance. */
  get sampled(): number[][] {
    return [...this.coalitions, ...this.joinings].flat(3);
  }

  contributions(costs: KnownCosts): Contributions {
    return contributionsFrom(samplesOf(costs, this.coalitions), costs.codes, costs.standAlone);
  }

  propose(rule: Rule, costs: KnownCosts, contributions: Contributions = this.contributions(costs)): Proposal {
    const { highs, request } = this;
    const { codes, standAlone } = costs;
    const obstacle = this.plan.obstacle(rule, codes.length, request.exactUpTo);
    if (obstacle) throw new AppError("invalid", obstacle);
    const game = costs.game();
    const evenOut = (weighting: Weighting): Proposal => {
      const { members, usable } = contributions;
      const [pool, separation] = [new ClaimPool(game.size), listSeparation(game.claims)];
      const { empty, epsilon } = leastCore(highs, game, pool, separation);
      const bases = members.map(({ standAloneCost, weight }) => standAloneCost / (weighting === "equal" ? 1 : weight));
      const notices: string[] = weighting === "weighted" && !usable ? [NOTICES.equalWeights] : [];
      if (empty) notices.push(EXCHANGE_NOTICES.emptyCore);
      return { savings: equalRatios(highs, game, pool, epsilon, bases, separation), notices };
    };
    return applyOnExchange(rule, {
      members: codes,
      standAlone,
      total: game.total,
      lastContributions: this.allButOne.map((others) => game.total - costs.savings(others)),
      fixedShares: request.fixedShares,
      sampleShapley: () => shapleyFrom(samplesOf(costs, this.joinings)),
      equalRatios: evenOut,
    });
  }

  async split(
    costs: KnownCosts,
    { notice, contributions = this.contributions(costs), boundOf }: Conclusion,
  ): Promise<AllocationResult> {
    const [game, { codes, standAlone }] = [costs.game(), costs];
    const { claims } = game;
    const byRule = await splitByEachRule(this.request, async (rule): Promise<Split> => {
      const proposal = this.propose(rule, costs, contributions);
      const worst = rankClaims(claims, proposal.savings, toleranceOf(game)).at(0);
      if (worst) return { rule, ...proposal, stability: blockedBy(codes, worst, proposal.savings) };
      const shortfallBound = (await boundOf?.(proposal.savings)) ?? null;
      return { rule, ...proposal, stability: { status: "unproven", shortfallBound } };
    });
    let [core, level]: [Core, number] = [coreOfLoss(codes), 0];
    if (game.total >= 0) {
      const least = leastCore(this.highs, game, new ClaimPool(game.size), listSeparation(claims));
      // A group that was not priced can only raise epsilon, so that stays unknown.
      core = { ...(least.empty ? describeCore(codes, least) : { empty: null }), epsilon: null };
      level = least.epsilon;
    }
    const costOf = ({ members, savings }: Claim): number => totalOver(members, standAlone) - savings;
    return sampledResult(
      { game, claims, costOf, level },
      { members: contributions.members, costsExact: false, ...byRule, core, notices: [notice] },
    );
  }
}
