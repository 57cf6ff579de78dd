import type { Claim } from "@/lib/game/claims";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { LocalSearch } from "./local-search";
import { Pricer } from "./pricer";
import type { Conjecture } from "./proof/branch-and-bound";

export interface SearchTask extends Conjecture {
  /** Coalitions that are known to come close to leaving. Their number sets the size of the whole search. */
  starts: number[][];
  seed: number;
  /** In milliseconds since 1970. */
  deadline: number;
}

export interface SearchOutcome {
  /** Coalitions that refute the conjecture. */
  claims: Claim[];
  /** The near misses, which are the likeliest to be short once the split has moved. */
  summits: Claim[];
}

/** Climbs from the starts and, while it has found few claims, from random coalitions and from crosses of its summits. */
export function searchClaims({ model, standAlone, shares, floor, starts, seed, deadline }: SearchTask): SearchOutcome {
  const search = new LocalSearch(new Pricer(model), standAlone, shares, floor);
  const random = new Random(seed);
  const climbFrom = (count: number, start: (climb: number) => number[]): void => {
    if (search.count > starts.length / 8) return;
    for (let climb = 0; climb < count && Date.now() < deadline; climb++) search.climb(start(climb));
  };
  climbFrom(starts.length, (climb) => starts[climb]);
  climbFrom(starts.length / 2, () => {
    // The coalitions that come closest to leaving are mostly large ones.
    const density = 1 - random.next() ** 2;
    return range(shares.length).filter(() => random.next() < density);
  });
  climbFrom(starts.length * 4, () => search.cross(random));
  return { claims: search.claims().slice(0, 2 * starts.length), summits: search.highestSummits(2 * starts.length) };
}
