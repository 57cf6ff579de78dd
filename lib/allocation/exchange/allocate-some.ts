import { AppError } from "@/lib/base/errors";
import { ClaimPool, rankClaims, toleranceOf, lossBetween } from "@/lib/game/claims";
import { equalRatios } from "@/lib/game/equal-ratios";
import { loadSolver } from "@/lib/game/highs";
import { type LeastCore, leastCore, listSeparation } from "@/lib/game/least-core";
import type { Rule } from "@/lib/game/rules";
import { range } from "@/lib/game/vectors";
import { blockedBy, coreOfLoss, describeCore } from "../groups";
import { NOTICES } from "../notices";
import { applyOnExchange, splitByEachRule } from "../rules/apply-rules";
import type { Proposal } from "../rules/types";
import { sampledResult } from "../sampled-result";
import { contributionsFrom, shapleyFrom } from "../sampled-values";
import type { AllocationRequest, AllocationResult, Core, Stability } from "../types";
import { boundShortfall } from "./bound-shortfall";
import { CostBook, type KnownGame } from "./cost-book";
import { effortFor, explorationOf, tableObstacle } from "./effort";
import { coalitionDesign, orderDesign, samplesOf, searchForLeavers } from "./explore";
import { EXCHANGE_NOTICES } from "./notices";
import type { Foundation, Router, ProgressSpan } from "./router";

/** Where each step ends on the progress bar. */
const [SAMPLED, SEARCHED, BOUNDED] = [0.55, 0.8, 0.9];
/** The Shapley value gets this many times the samples when money is paid by it. */
const SETTLING_SAMPLES = 4;

/** The search follows the settling rule alone, so no rule that is merely compared can move a cent. */
export async function allocateSome(
  request: AllocationRequest,
  router: Router,
  foundation: Foundation,
  from: number,
): Promise<AllocationResult & { book: CostBook }> {
  const codes = router.model.members;
  const everyone = range(codes.length);
  const highs = await loadSolver();
  const { samples, rounds } = explorationOf(codes.length);
  const seed = request.seed ?? 1;
  const coalitions = coalitionDesign(codes.length, seed, samples);
  const orders = orderDesign(codes.length, seed, samples * (request.rule === "shapley" ? SETTLING_SAMPLES : 1));
  const allButOne = everyone.map((member) => everyone.toSpliced(member, 1));
  const effort = effortFor(router.model, codes.length / 2, 4 * codes.length * (samples + rounds), 1);
  const book = new CostBook(router, foundation, effort);
  const { standAlone } = book;
  const sampling = "Estimating each member's contribution";
  const care = effortFor(router.model, codes.length - 1, codes.length, 4);
  await book.price(allButOne, [sampling, from, (from + SAMPLED) / 2], care);
  await book.price([...coalitions, ...orders].flat(3), [sampling, (from + SAMPLED) / 2, SAMPLED]);
  const { members, usable } = contributionsFrom(samplesOf(book, coalitions), codes, standAlone);

  const leastOf = (game: KnownGame, pool: ClaimPool): LeastCore =>
    leastCore(highs, game, pool, listSeparation(game.claims));
  const propose = (rule: Rule, game: KnownGame): Proposal => {
    const obstacle = tableObstacle(rule, codes.length, request.exactUpTo);
    if (obstacle) throw new AppError("invalid", obstacle);
    const lastContributions = allButOne.map((others) => game.total - book.savings(others));
    return applyOnExchange(rule, {
      ...{ members: codes, standAlone, total: game.total, lastContributions, fixedShares: request.fixedShares },
      sampleShapley: () => shapleyFrom(samplesOf(book, orders)),
      equalRatios: (weighting) => {
        const weighted = weighting === "weighted";
        const pool = new ClaimPool(game.size);
        const { empty, epsilon } = leastOf(game, pool);
        const bases = standAlone.map((cost, member) => (weighted ? cost / members[member].weight : cost));
        return {
          savings: equalRatios(highs, game, pool, epsilon, bases, listSeparation(game.claims)),
          notices: [
            ...(weighted && !usable ? [NOTICES.equalWeights] : []),
            ...(empty ? [EXCHANGE_NOTICES.emptyCore] : []),
          ],
        };
      },
    });
  };
  const stage = "Looking for groups that would leave";
  await searchForLeavers(book, (known) => propose(request.rule, known).savings, rounds, [stage, SAMPLED, SEARCHED]);

  const game = book.game();
  let bounded: { shares: number[]; bound: number } | undefined;
  const verdictOn = async (shares: number[]): Promise<Stability> => {
    const [worst] = rankClaims(game.claims, shares, toleranceOf(game));
    if (worst) return blockedBy(codes, worst, shares);
    const span: ProgressSpan = ["Working out the most that a group could be short", SEARCHED, BOUNDED];
    bounded ??= { shares, bound: await boundShortfall(router, request, standAlone, shares, span) };
    return { status: "unproven", shortfallBound: bounded.bound + lossBetween(bounded.shares, shares) };
  };
  const { splits, unavailable } = await splitByEachRule(request, async (rule) => {
    const proposal = propose(rule, game);
    return { rule, ...proposal, stability: await verdictOn(proposal.savings) };
  });

  // Coalitions that were not priced can only raise epsilon, so it stays unknown.
  const least = game.total < 0 ? null : leastOf(game, new ClaimPool(game.size));
  const core: Core = least
    ? { ...(least.empty ? describeCore(codes, least) : { empty: null }), epsilon: null }
    : coreOfLoss(codes);
  const result = sampledResult(
    { game, claims: game.claims, costOf: (claim) => book.routed(claim.members).cost, level: least?.epsilon ?? 0 },
    {
      members,
      costsExact: false,
      splits,
      unavailable,
      core,
      notices: [EXCHANGE_NOTICES.someGroups(book.all().length)],
    },
  );
  return { book, ...result };
}
