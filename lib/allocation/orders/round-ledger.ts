import { placesUsed } from "@/lib/routing/build-problem";
import type { Expander } from "@/lib/routing/expand";
import { joinTours, type PackedTours, unpackTours } from "@/lib/routing/packing";
import type { GroupTours } from "@/lib/routing/plan-groups";
import { exactCost, type Haulage, NO_HAULAGE } from "@/lib/routing/pricing";
import type { Round } from "@/lib/routing/rounds";
import type { OrderBook, RoutingTerms } from "@/lib/routing/types";
import { TRIALS } from "./effort";

export interface LedgerEntry extends GroupTours {
  haulage: Haulage;
  /** Unrounded. */
  cost: bigint;
}

/** The page of the ledger that holds the best of all trials. */
export const MERGED = TRIALS;

const NO_TOURS = new Uint16Array(0);
const NOTHING: LedgerEntry = { tours: NO_TOURS, spares: NO_TOURS, haulage: NO_HAULAGE, cost: 0n };

export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let bit = 0; mask >> bit > 0; bit++) if ((mask >> bit) & 1) bits.push(bit);
  return bits;
}

/** The plans found for one round: a page for each trial, and one for their merger. A group is a mask of parties. */
export class RoundLedger {
  /** With only the places and distances that this round needs. */
  readonly terms: RoutingTerms;
  private readonly pages = Array.from({ length: TRIALS + 1 }, () => new Map<number, LedgerEntry>());
  private readonly ordersByParty: number[];
  /** The parties that have orders or trucks in this round. */
  private readonly present: number;

  constructor(
    book: OrderBook,
    readonly round: Round,
    private readonly parties: readonly string[][],
    private readonly expander: Expander,
  ) {
    const { tariff, hours, units, currencyDigits } = book;
    const used = new Set(placesUsed(round));
    const places = book.places.filter(({ code }) => used.has(code));
    const distances = book.distances.filter(({ origin, destination }) => used.has(origin) && used.has(destination));
    this.terms = { places, distances, tariff, hours, units, currencyDigits };
    this.ordersByParty = parties.map((party) => round.orders.filter(({ carrier }) => party.includes(carrier)).length);
    this.present = parties.reduce((mask, party, bit) => {
      const drives = round.fleets.some(({ carrier, outings }) => party.includes(carrier) && outings.length > 0);
      return drives || this.ordersByParty[bit] > 0 ? mask | (1 << bit) : mask;
    }, 0);
  }

  /** The part of a group that counts in this round. */
  partOf(group: number): number {
    return group & this.present;
  }

  carriersOf(group: number): string[] {
    return bitsOf(group).flatMap((bit) => this.parties[bit]);
  }

  ordersOf(group: number): number {
    return bitsOf(group).reduce((sum, bit) => sum + this.ordersByParty[bit], 0);
  }

  find(page: number, group: number): LedgerEntry | undefined {
    return this.ordersOf(group) === 0 ? NOTHING : this.pages[page].get(this.partOf(group));
  }

  entry(page: number, group: number): LedgerEntry {
    const entry = this.find(page, group);
    if (!entry) throw new Error("The group has not been planned");
    return entry;
  }

  /** Plans that the group can run as they are: its own so far, and the cheapest pair of its parts side by side. */
  ownPlans(page: number, group: number): PackedTours[] {
    const pages = page === MERGED ? this.pages.keys() : [page];
    const plans = [...pages].flatMap((source) => this.find(source, group)?.tours ?? []);
    let best: LedgerEntry[] = [];
    let least: bigint | undefined;
    for (const [part, entry] of this.pages[page]) {
      if (part === group || (part & ~group) !== 0) continue;
      const others = this.find(page, group ^ part);
      const rest = others ? [others] : bitsOf(group ^ part).map((bit) => this.entry(page, 1 << bit));
      const cost = rest.reduce((sum, other) => sum + other.cost, entry.cost);
      if (least === undefined || cost < least) [least, best] = [cost, [entry, ...rest]];
    }
    return best.length > 0 ? [...plans, joinTours(best.map(({ tours }) => tours))] : plans;
  }

  /** The whole alliance's plan, of which a smaller group may keep a part. */
  hints(page: number, group: number): PackedTours[] {
    const whole = this.pages[page].get(this.present);
    return whole && group !== this.present ? [whole.tours] : [];
  }

  /** Every tour that any group has met on this page, or on any page for the merger. */
  pool(page: number): PackedTours {
    const entries = (page === MERGED ? this.pages.slice(0, TRIALS) : [this.pages[page]]).flatMap((own) => [
      ...own.values(),
    ]);
    return joinTours(entries.flatMap(({ tours, spares }) => [tours, spares]));
  }

  /** Enters the cheapest of what was found and `ownPlans`. The search's own prices are rounded, and these are not. */
  enter(page: number, group: number, found: GroupTours): void {
    const carriers = new Set(this.carriersOf(group));
    const priced = [found.tours, ...this.ownPlans(page, group)].map((tours): LedgerEntry => {
      const haulage = this.expander.haulage(this.round, carriers, unpackTours(tours));
      return { tours, spares: found.spares, haulage, cost: exactCost(haulage, this.terms) };
    });
    this.pages[page].set(
      group,
      priced.reduce((best, entry) => (entry.cost < best.cost ? entry : best)),
    );
  }
}
