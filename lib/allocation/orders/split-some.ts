import type { Highs } from "highs";
import { AppError } from "@/lib/base/errors";
import { ClaimPool, rankClaims, toleranceOf } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { leastCore, listSeparation } from "@/lib/game/least-core";
import type { Rule } from "@/lib/game/rules";
import { range } from "@/lib/game/vectors";
import { coalitionDesign, type Design, orderDesign, samplesOf } from "../exchange/explore";
import { EXCHANGE_NOTICES } from "../exchange/notices";
import { blockedBy, coreOfLoss, describeCore } from "../groups";
import { NOTICES } from "../notices";
import { applyOnExchange, splitByEachRule } from "../rules/apply-rules";
import type { Proposal, Weighting } from "../rules/types";
import { sampledResult } from "../sampled-result";
import { contributionsFrom, shapleyFrom } from "../sampled-values";
import type { AllocationRequest, AllocationResult, Core, Split } from "../types";
import { type GroupCosts, groupMask } from "./group-costs";
import { ordersObstacle } from "./limits";
import { ORDER_NOTICES } from "./notices";

/** Every sample costs some 2n searches, so there are far fewer than with lanes. */
const SAMPLES = 4;
/** The Shapley value gets this many times the samples when money is paid by it. */
const SETTLING_SAMPLES = 3;

/** Splits the savings of an alliance of which only some groups are priced. It prices none itself. */
export class SomeGroups {
  private readonly allButOne: number[][];
  private readonly coalitions: Design;
  private readonly joinings: Design;

  constructor(
    private readonly highs: Highs,
    private readonly request: AllocationRequest,
    size: number,
  ) {
    const seed = request.seed ?? 1;
    this.allButOne = range(size).map((member) => range(size).toSpliced(member, 1));
    this.coalitions = coalitionDesign(size, seed, SAMPLES);
    this.joinings = orderDesign(size, seed, SAMPLES * (request.rule === "shapley" ? SETTLING_SAMPLES : 1));
  }

  /** The groups that must be priced, besides each member alone and the whole alliance. */
  get needed(): number[][] {
    return [...this.allButOne, ...[...this.coalitions, ...this.joinings].flat(3)];
  }

  propose(rule: Rule, costs: GroupCosts): Proposal {
    const { highs, request } = this;
    const { codes, standAlone } = costs;
    const obstacle = ordersObstacle(rule, codes.length, request.exactUpTo);
    if (obstacle) throw new AppError("invalid", obstacle);
    const game = costs.game();
    const evenOut = (weighting: Weighting): Proposal => {
      const { members, usable } = contributionsFrom(samplesOf(costs, this.coalitions), codes, standAlone);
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

  async split(costs: GroupCosts): Promise<AllocationResult> {
    const [game, { codes }] = [costs.game(), costs];
    const { claims } = game;
    const byRule = await splitByEachRule(this.request, async (rule): Promise<Split> => {
      const proposal = this.propose(rule, costs);
      const worst = rankClaims(claims, proposal.savings, toleranceOf(game)).at(0);
      if (worst) return { rule, ...proposal, stability: blockedBy(codes, worst, proposal.savings) };
      return { rule, ...proposal, stability: { status: "unproven", shortfallBound: null } };
    });
    let [core, level]: [Core, number] = [coreOfLoss(codes), 0];
    if (game.total >= 0) {
      const least = leastCore(this.highs, game, new ClaimPool(game.size), listSeparation(claims));
      // A group that was not priced can only raise epsilon, so that stays unknown.
      core = { ...(least.empty ? describeCore(codes, least) : { empty: null }), epsilon: null };
      level = least.epsilon;
    }
    const { members } = contributionsFrom(samplesOf(costs, this.coalitions), codes, costs.standAlone);
    return sampledResult(
      { game, claims, costOf: (claim) => costs.cost(groupMask(claim.members)), level },
      { members, costsExact: false, ...byRule, core, notices: [ORDER_NOTICES.someGroups(costs.costs.size)] },
    );
  }
}
