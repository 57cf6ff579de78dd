import { AppError } from "@/lib/base/errors";
import type { Claim } from "@/lib/game/claims";
import { loadSolver } from "@/lib/game/highs";
import { type Rule, RULE_NAMES } from "@/lib/game/rules";
import { totalOver } from "@/lib/game/vectors";
import type { LinkModel } from "@/lib/network/link-model";
import type { Calculation } from "./calculation";
import { coreOfLoss, describeCore } from "./groups";
import { LargeGame } from "./large-game";
import { challenge, type Effort, type Settled, settleRatios, verdictOn } from "./large-rules";
import { findStableSubAlliance } from "./large-sub-alliance";
import { DEFAULT_TIME_BUDGET_SECONDS, EXACT_SUB_ALLIANCE_MEMBERS, ruleObstacle } from "./limits";
import { NOTICES } from "./notices";
import { checkCost, checkStandAloneCosts, rulesOf } from "./request";
import { applyOnLarge, splitByEachRule } from "./rules/apply-rules";
import type { Examined } from "./rules/types";
import { sampledResult } from "./sampled-result";
import { sampleContributions, sampleShapley } from "./sampled-values";
import type { AllocationRequest, AllocationResult, Core, Split } from "./types";

const DEFAULT_SEED = 1;
/** Where each step ends on the progress bar. */
const [SAMPLED, SETTLED, COMPARED] = [0.1, 0.8, 0.95];
const STAGES = { searching: "Looking for groups that would leave", proving: "Proving that no other group would leave" };

/** One allocation among more members than can have every coalition priced. */
class LargeAllocation {
  private readonly deadline: number;
  /** The first of WRSM and EPM to be proven, or else the last to be tried. It tells what is known of the core. */
  private settled?: Settled;

  constructor(
    private readonly calculation: Calculation,
    private readonly request: AllocationRequest,
    private readonly game: LargeGame,
  ) {
    this.deadline = Date.now() + 1000 * (request.timeBudgetSeconds ?? DEFAULT_TIME_BUDGET_SECONDS);
  }

  async result(): Promise<AllocationResult> {
    const { calculation, request, game } = this;
    const stage = "Estimating each member's contribution";
    await calculation.reach(stage, 0);
    const { members, usable } = await sampleContributions(
      this.sampling((share) => calculation.report(stage, share * SAMPLED)),
    );
    const weights = usable ? members.map(({ weight }) => weight) : null;

    const { splits, unavailable } = await splitByEachRule(request, (rule, position) =>
      this.split(rule, position, weights),
    );
    const core = await this.core(splits);
    const level = core.empty ? (this.settled?.least.epsilon ?? 0) : 0;
    const costOf = (claim: Claim): number => totalOver(claim.members, game.standAlone) - claim.savings;
    // A later rule may have come upon a group that refutes an earlier, unproven split.
    const reviewed = splits.map((split) => this.reviewed(split));
    return sampledResult(
      { game, claims: game.pool.claims, costOf, level },
      { members, costsExact: true, splits: reviewed, unavailable, core, notices: [] },
    );
  }

  private sampling(onDone: (share: number) => void): Parameters<typeof sampleContributions>[0] {
    return { calculation: this.calculation, game: this.game, seed: this.request.seed ?? DEFAULT_SEED, onDone };
  }

  /** The settling rule and the sub-alliance may use the whole budget. The rest get a small, fixed amount of work. */
  private async effort(full: boolean, report: Effort["report"]): Promise<Effort> {
    const allowance = { deadline: this.deadline, batches: full ? Infinity : 2 };
    const search = full ? { searches: Infinity, climbsEach: 2 } : { searches: 8, climbsEach: 0.5 };
    return { highs: await loadSolver(), calculation: this.calculation, allowance, report, ...search };
  }

  private async split(rule: Rule, position: number, weights: number[] | null): Promise<Split> {
    const { calculation, request, game } = this;
    const obstacle = ruleObstacle(rule, "lanes", game.size, request.exactUpTo);
    if (obstacle) throw new AppError("invalid", obstacle);

    const settling = position === 0;
    const stage = `Splitting the savings: ${RULE_NAMES[rule]}`;
    const start = settling ? SAMPLED : SETTLED + ((COMPARED - SETTLED) * (position - 1)) / rulesOf(request).length;
    const report = (words: string, share: number): void =>
      settling ? calculation.report(words, SAMPLED + share * (SETTLED - SAMPLED)) : calculation.report(stage, start);
    await calculation.reach(stage, start);
    const effort = await this.effort(settling, (phase, share) => report(STAGES[phase], share));

    const { bound, ...proposal } = await applyOnLarge(rule, {
      ...{ members: game.model.members, standAlone: game.standAlone, total: game.total },
      ...{ lastContributions: game.lastContributions, fixedShares: request.fixedShares },
      examine: async (given) => ({ ...given, bound: await challenge(effort, game, given.savings) }),
      sampleShapley: () =>
        sampleShapley(
          this.sampling((share) => report(stage, share / 2)),
          settling,
        ),
      equalRatios: (weighting) => this.equalRatios(effort, settling, weighting === "weighted", weights),
    });
    return { rule, ...proposal, stability: verdictOn(game, proposal.savings, bound) };
  }

  private async equalRatios(
    effort: Effort,
    settling: boolean,
    weighted: boolean,
    weights: number[] | null,
  ): Promise<Examined> {
    const bases = this.game.standAlone.map((cost, member) => (weighted && weights ? cost / weights[member] : cost));
    const { shares, least, bound } = await this.settle(effort, bases);
    const notices: string[] = weighted && !weights ? [NOTICES.equalWeights] : [];
    if (bound !== null) notices.push(settling ? NOTICES.proofUnfinished : NOTICES.comparisonUnproven);
    else if (least.empty) notices.push(NOTICES.emptyCore);
    return { savings: shares, notices, bound };
  }

  private async settle(effort: Effort, bases: number[]): Promise<Settled> {
    const settled = await settleRatios(effort, this.game, bases);
    if (this.settled?.bound !== null) this.settled = settled;
    return settled;
  }

  private async core(splits: Split[]): Promise<Core> {
    const { calculation, game } = this;
    const codes = game.model.members;
    if (splits.some(({ stability }) => stability.status === "stable")) return { empty: false, epsilon: 0 };

    let core = coreOfLoss(codes);
    if (game.total >= 0) {
      const effort = await this.effort(false, () =>
        calculation.report("Checking whether a stable split exists", COMPARED),
      );
      const { least, bound } = this.settled ?? (await this.settle(effort, game.standAlone));
      if (!least.empty) return bound === null ? { empty: false, epsilon: 0 } : { empty: null, epsilon: null };
      core = { ...describeCore(codes, least), ...(bound !== null && { epsilon: null }) };
    }
    const stage = "Looking for the largest group that can stay together";
    const effort = await this.effort(true, () => calculation.report(stage, COMPARED));
    await calculation.reach(stage, COMPARED);
    const group = await findStableSubAlliance(effort, game);
    return { ...core, largestStable: { ...group, exact: game.size <= EXACT_SUB_ALLIANCE_MEMBERS } };
  }

  private reviewed(split: Split): Split {
    if (split.stability.status !== "unproven") return split;
    return { ...split, stability: verdictOn(this.game, split.savings, split.stability.shortfallBound ?? Infinity) };
  }
}

/** Allocates by sampling, search and proof, pricing only the coalitions that these meet. */
export function allocateLarge(
  calculation: Calculation,
  request: AllocationRequest,
  model: LinkModel,
): Promise<AllocationResult> {
  const game = new LargeGame(model);
  checkStandAloneCosts(model.members, game.standAlone);
  checkCost(game.magnitude - game.total);
  return new LargeAllocation(calculation, request, game).result();
}
