import { rankClaims } from "@/lib/game/claims";
import { Random } from "@/lib/game/random";
import { range, total, totalOver } from "@/lib/game/vectors";
import type { CostBook } from "./cost-book";
import type { ProgressSpan } from "./router";

/** For each sample and each member, two coalitions that differ by that member alone, and then two opposite ones. */
export type Design = [without: number[], within: number[]][][][];

const CLIMBERS = 2;
/** How many of the best single changes are also tried all at once. */
const LEAPS = [2, 4, 8, 16];

function ascending(members: number[]): number[] {
  return members.toSorted((a, b) => a - b);
}

function toggled(members: readonly number[], changed: readonly number[]): number[] {
  const joining = changed.filter((member) => !members.includes(member));
  return ascending([...members.filter((member) => !changed.includes(member)), ...joining]);
}

/** Each member joins or leaves a random coalition, and its complement. */
export function coalitionDesign(size: number, seed: number, count: number): Design {
  const everyone = range(size);
  return range(count).map((sample) => {
    const random = new Random(seed, 0, sample);
    const drawn = everyone.filter(() => random.next() < 0.5);
    const coalitions = [drawn, toggled(drawn, everyone)];
    return everyone.map((member) =>
      coalitions.map((own) => (own.includes(member) ? [toggled(own, [member]), own] : [own, toggled(own, [member])])),
    );
  });
}

/** Each member joins those before it in a random order, and in its reverse. */
export function orderDesign(size: number, seed: number, count: number): Design {
  return range(count).map((sample) => {
    const order = new Random(seed, 1, sample).shuffled(range(size));
    const chains = [order, order.toReversed()].map((own) => ({
      own,
      heads: range(size + 1).map((length) => ascending(own.slice(0, length))),
    }));
    return range(size).map((member) =>
      chains.map(({ own, heads }) => [heads[own.indexOf(member)], heads[own.indexOf(member) + 1]]),
    );
  });
}

/** For each member, what it saved the others by joining, sample by sample. The design must have been priced. */
export function samplesOf(book: Pick<CostBook, "standAlone" | "savings">, design: Design): number[][] {
  return book.standAlone.map((_, member) =>
    design.map(
      (sample) => total(sample[member].map(([without, within]) => book.savings(within) - book.savings(without))) / 2,
    ),
  );
}

/**
 * Looks for coalitions that would leave. Each round takes the split that `propose` makes of what is known, and prices
 * the neighbours of the coalitions that come closest to leaving it.
 */
export async function searchForLeavers(
  book: Pick<CostBook, "standAlone" | "savings" | "game" | "price">,
  propose: () => number[],
  rounds: number,
  [stage, from, to]: ProgressSpan,
): Promise<void> {
  const everyone = range(book.standAlone.length);
  const climbed = new Set<string>();
  const place = (round: number): number => from + ((to - from) * round) / rounds;
  for (let round = 0; round < rounds; round++) {
    const game = book.game();
    const shares = propose();
    const shortfall = (members: number[]): number => book.savings(members) - totalOver(members, shares);
    const starts = rankClaims(game.claims, shares)
      .filter(({ members }) => !climbed.has(members.join()))
      .slice(0, CLIMBERS)
      .map(({ members }) => members);
    for (const start of starts) climbed.add(start.join());

    const steps = starts.flatMap((start) => everyone.map((member) => toggled(start, [member])));
    await book.price(steps, [stage, place(round), place(round + 0.9)]);
    const leaps = starts.flatMap((start) => {
      const gains = everyone.map((member) => shortfall(toggled(start, [member])) - shortfall(start));
      const changes = everyone.filter((member) => gains[member] > 0).sort((a, b) => gains[b] - gains[a]);
      return LEAPS.map((count) => toggled(start, changes.slice(0, count)));
    });
    await book.price(leaps, [stage, place(round + 0.9), place(round + 1)]);
  }
}
