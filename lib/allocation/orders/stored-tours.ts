import { z } from "zod";
import { compareCodes } from "@/lib/base/codes";
import { roundSplit } from "@/lib/base/money";
import { total } from "@/lib/game/vectors";
import { type CheckedTour, RoundInspector } from "@/lib/routing/check-plan";
import { Expander } from "@/lib/routing/expand";
import { unpackTours } from "@/lib/routing/packing";
import { exactCost, type Haulage, priceHaulage, totalHaulage } from "@/lib/routing/pricing";
import { Roads } from "@/lib/routing/roads";
import { type Round, roundsOf } from "@/lib/routing/rounds";
import type { Itinerary, OrderBook, TourPlan, OutsourcedOrder } from "@/lib/routing/types";
import { bitsOf, MERGED, type RoundLedger } from "./round-ledger";
import type { OrderFindings, RoutedGroup, StoredTours, TourWorkload } from "./types";

export const STORED_TOURS: z.ZodType<StoredTours> = z.object({
  rounds: z.array(z.object({ day: z.string(), tours: z.array(z.string()) })),
  groups: z.array(z.object({ members: z.array(z.string()), tours: z.array(z.array(z.number())) })),
});

const MOST_FAULTS = 20;

/** The carriers that have orders, sorted by code. */
export function carriersWithOrders({ orders }: Pick<OrderBook, "orders">): string[] {
  return [...new Set(orders.map(({ carrier }) => carrier))].sort(compareCodes);
}

function spell({ fleet, orders }: Itinerary): string {
  return [fleet, ...orders].map((position) => position.toString(36)).join(".");
}

/** Null unless it names only a fleet and orders that the round has. */
function readTour(round: Round, text: string | undefined): Itinerary | null {
  if (text === undefined || !/^[\da-z]+(?:\.[\da-z]+)+$/.test(text)) return null;
  const [fleet, ...orders] = text.split(".").map((position) => parseInt(position, 36));
  return fleet < round.fleets.length && orders.every((order) => order < round.orders.length) ? { fleet, orders } : null;
}

/** The merged plans of these groups, the smallest first. A tour that several groups run is kept once. */
export function storeTours(ledgers: readonly RoundLedger[], groups: Iterable<number>): StoredTours {
  const positions = ledgers.map(() => new Map<string, number>());
  const sorted = [...groups].sort((a, b) => bitsOf(a).length - bitsOf(b).length || lowestFirst(a, b));
  const stored = sorted.map((group) => ({
    members: ledgers[0].carriersOf(group),
    tours: ledgers.map((ledger, round) =>
      unpackTours(ledger.entry(MERGED, group).tours).map((tour) => {
        const [known, text] = [positions[round], spell(tour)];
        if (!known.has(text)) known.set(text, known.size);
        return known.get(text) ?? 0;
      }),
    ),
  }));
  return {
    rounds: ledgers.map(({ round }, at) => ({ day: round.day, tours: [...positions[at].keys()] })),
    groups: stored,
  };
}

/** Of two groups, first the one that holds the first member in which they differ. */
function lowestFirst(a: number, b: number): number {
  return a & (a ^ b) & -(a ^ b) ? -1 : 1;
}

function workloadsOf(book: OrderBook, players: string[], haulages: Haulage[]): TourWorkload[] {
  const parts = players.map((code, at) => ({ code, weight: exactCost(haulages[at], book) }));
  const costs = roundSplit(BigInt(priceHaulage(totalHaulage(haulages), book)), parts);
  return haulages.map(({ tours, metres, outsourced }, at) => {
    return { code: players[at], tours, km: metres / 1000, outsourced, cost: Number(costs[at]) };
  });
}

/** What the tours cost. It may be relied on only if there are no faults. */
export type CheckedCosts = Pick<OrderFindings, "groups" | "workloads"> & { faults: string[] };

/**
 * Checks every stored tour against the book, and prices every group afresh. It does not search: it shows that each
 * cost can be had, not that none is lower.
 */
export function checkStoredTours(book: OrderBook, stored: StoredTours): CheckedCosts {
  const [rounds, players] = [roundsOf(book), carriersWithOrders(book)];
  const days = (list: readonly { day: string }[]): string => list.map(({ day }) => day).join();
  if (days(rounds) !== days(stored.rounds) || stored.groups.some(({ tours }) => tours.length !== rounds.length)) {
    return { groups: [], workloads: [], faults: ["The stored tours are of other rounds than the orders."] };
  }
  const [roads, expander] = [new Roads(book), new Expander(book)];
  const faults = new Set<string>();
  const byGroup = stored.groups.map((): Haulage[] => []);
  const byPlayer = players.map((): Haulage[] => []);
  const alliance = stored.groups.findIndex(({ members }) => members.join("+") === players.join("+"));

  rounds.forEach((round, at) => {
    const inspector = new RoundInspector(book, roads, round);
    const unsound = (fault: string): CheckedTour => {
      return { fleet: -1, metres: 0, delivered: [], faults: [`A tour in the round of ${round.day} ${fault}.`] };
    };
    const checked = stored.rounds[at].tours.map((text) => {
      const itinerary = readTour(round, text);
      if (!itinerary) return unsound("names a fleet or an order that is not there");
      const tour = expander.tour(round, itinerary);
      return tour ? inspector.tour(tour) : unsound("cannot be run in time");
    });
    stored.groups.forEach(({ members, tours }, group) => {
      const own = tours[at].map((position) => checked[position] ?? unsound("is missing"));
      const found = inspector.group(new Set(members), own);
      for (const fault of found.faults) faults.add(fault);
      byGroup[group].push(found.haulage);
      if (group !== alliance) return;
      const left = new Set(found.outsourced);
      players.forEach((code, player) => byPlayer[player].push(inspector.partOf(code, own, left)));
    });
  });
  if (alliance < 0) faults.add("The tours of the whole alliance are missing.");

  const ordersOf = new Map(players.map((code) => [code, book.orders.filter(({ carrier }) => carrier === code).length]));
  const groups = stored.groups.map(({ members }, group): RoutedGroup => {
    if (!members.every((code) => ordersOf.has(code))) faults.add("A stored group has a member without orders.");
    const haulage = totalHaulage(byGroup[group]);
    const orders = total(members.map((code) => ordersOf.get(code) ?? 0));
    return { members, orders, trucks: haulage.tours, cost: priceHaulage(haulage, book) };
  });
  const workloads = workloadsOf(book, players, byPlayer.map(totalHaulage));
  return { groups, workloads, faults: [...faults].slice(0, MOST_FAULTS) };
}

/** For each of these groups, what its plan outsources. It makes no timetables for the tours, and so is quick. */
export function outsourcedInStoredTours(book: OrderBook, stored: StoredTours, groups: string[][]): OutsourcedOrder[][] {
  const [expander, rounds] = [new Expander(book), roundsOf(book)];
  return groups.map((members) => {
    const group = stored.groups.find((other) => other.members.join("+") === members.toSorted(compareCodes).join("+"));
    if (!group) return [];
    return rounds.flatMap((round, at) => {
      const tours = group.tours[at].flatMap((position) => readTour(round, stored.rounds[at].tours[position]) ?? []);
      return expander.outsourced(round, new Set(members), tours);
    });
  });
}

/**
 * One group's tours with their steps, and its outsourced orders with their reasons. With `day`, only the round that
 * begins on it. Null if the group was not priced.
 */
export function expandStoredTours(
  book: OrderBook,
  stored: StoredTours,
  members: readonly string[],
  day?: string,
): TourPlan | null {
  const wanted = members.toSorted(compareCodes).join("+");
  const group = stored.groups.find((other) => other.members.join("+") === wanted);
  if (!group) return null;
  const [expander, carriers] = [new Expander(book), new Set(members)];
  const sound = <Found>(found: Found | null): Found => {
    if (found === null) throw new Error("The stored tours do not fit the orders");
    return found;
  };
  const plans = roundsOf(book).flatMap((round, at) => {
    if (day !== undefined && round.day !== day) return [];
    const itineraries = group.tours[at].map((position) => sound(readTour(round, stored.rounds[at].tours[position])));
    const tours = itineraries.map((itinerary) => sound(expander.tour(round, itinerary)));
    return {
      haulage: expander.haulage(round, carriers, itineraries),
      tours: tours.sort(
        (a, b) => compareCodes(a.carrier, b.carrier) || compareCodes(a.steps[0].start, b.steps[0].start),
      ),
      outsourced: expander.outsourced(round, carriers, itineraries),
    };
  });
  return {
    cost: priceHaulage(totalHaulage(plans.map(({ haulage }) => haulage)), book),
    tours: plans.flatMap(({ tours }) => tours),
    outsourced: plans.flatMap(({ outsourced }) => outsourced),
  };
}
