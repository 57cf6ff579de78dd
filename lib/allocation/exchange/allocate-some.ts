import { lossBetween } from "@/lib/game/claims";
import { loadSolver } from "@/lib/game/highs";
import { SomeGroups } from "../some-groups";
import type { AllocationRequest, AllocationResult } from "../types";
import { boundShortfall } from "./bound-shortfall";
import { CostBook } from "./cost-book";
import { effortFor, explorationOf, tableObstacle } from "./effort";
import { searchForLeavers } from "./explore";
import { EXCHANGE_NOTICES } from "./notices";
import type { Foundation, Router, ProgressSpan } from "./router";

/** Where each step ends on the progress bar. */
const [SAMPLED, SEARCHED, BOUNDED] = [0.55, 0.8, 0.9];

/** The search follows the settling rule alone, so no rule that is merely compared can move a cent. */
export async function allocateSome(
  request: AllocationRequest,
  router: Router,
  foundation: Foundation,
  from: number,
): Promise<AllocationResult & { book: CostBook }> {
  const size = router.model.members.length;
  const { samples, rounds } = explorationOf(size);
  const groups = new SomeGroups(await loadSolver(), request, size, {
    samples,
    settlingTimes: 4,
    obstacle: tableObstacle,
  });
  const book = new CostBook(router, foundation, effortFor(router.model, size / 2, 4 * size * (samples + rounds), 1));
  const sampling = "Estimating each member's contribution";
  const care = effortFor(router.model, size - 1, size, 4);
  await book.price(groups.allButOne, [sampling, from, (from + SAMPLED) / 2], care);
  await book.price(groups.sampled, [sampling, (from + SAMPLED) / 2, SAMPLED]);
  // The search may find cheaper routes for a sampled group, which must not move the weights that it follows.
  const contributions = groups.contributions(book);

  const propose = (): number[] => groups.propose(request.rule, book, contributions).savings;
  await searchForLeavers(book, propose, rounds, ["Looking for groups that would leave", SAMPLED, SEARCHED]);

  let first: { shares: number[]; bound: number } | undefined;
  const boundOf = async (shares: number[]): Promise<number> => {
    const span: ProgressSpan = ["Working out the most that a group could be short", SEARCHED, BOUNDED];
    first ??= { shares, bound: await boundShortfall(router, request, book.standAlone, shares, span) };
    return first.bound + lossBetween(first.shares, shares);
  };
  const notice = EXCHANGE_NOTICES.someGroups(book.all().length);
  return { book, ...(await groups.split(book, { notice, contributions, boundOf })) };
}
