import { total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import { perMetre } from "../tariff";
import type { Cycle } from "./cycles";

/** Runs of a cycle that one member drives. */
export interface Assignment extends Cycle {
  member: number;
  /** The legs are only part of a cycle. */
  oneWay?: true;
}

export interface Haulier {
  /** The terminals that the member owns, or where its lanes start or end. */
  terminals: Set<number>;
  /** The cost that its size calls for, and the cost it has been given so far. */
  target: number;
  load: number;
}

interface Bid {
  member: number;
  fit: number;
  count: number;
}

/** Stopping only at a member's terminals counts a quarter as much as carrying only its freight. */
const TERMINAL_WEIGHT = 0.25;
/** Rising in steps, so that the runs that fit their driver least change hands first. */
const BALANCE_WEIGHTS = [0.1, 0.2, 0.5, 1, 2, 5];
const MOST_SWEEPS = 20;

/** The members whose freight or terminals the cycle uses, the best fit first and holding all its runs. */
function bidsFor(model: RoutingModel, fleets: readonly Haulier[], { legs, count }: Cycle): Bid[] {
  const fits = fleets.map(
    ({ terminals }) => (TERMINAL_WEIGHT * legs.filter(({ origin }) => terminals.has(origin)).length) / legs.length,
  );
  // One more metre and one more hundredth of a pallet give a say to lanes that have none of either.
  const loaded = legs.filter(({ lanes }) => lanes.length > 0);
  const length = total(loaded.map(({ metres }) => metres + 1));
  for (const { lanes, pallets, metres } of loaded) {
    for (const lane of lanes) {
      const own = model.lanes[lane];
      fits[own.member] += (((own.pallets + 1) / (pallets + lanes.length)) * (metres + 1)) / length;
    }
  }
  const bids = fits.flatMap((fit, member) => (fit > 0 ? [{ member, fit, count: 0 }] : []));
  bids.sort((a, b) => b.fit - a.fit)[0].count = count;
  return bids;
}

/** The members that may drive a cycle, the best fit first. */
export function biddersFor(model: RoutingModel, fleets: readonly Haulier[], cycle: Cycle): number[] {
  return bidsFor(model, fleets, cycle).map(({ member }) => member);
}

/** Moves the best number of runs from one bidder to another, and says whether that was any. */
function trade(from: Bid, to: Bid, fleets: readonly Haulier[], price: number, balance: number): boolean {
  const [giver, taker] = [fleets[from.member], fleets[to.member]];
  const pull = (to.fit - from.fit) / (2 * balance) + giver.load / giver.target - taker.load / taker.target;
  // A tie moves nothing, or two bidders would trade a run back and forth.
  const runs = Math.min(from.count, Math.round(pull / (price / giver.target + price / taker.target) - 1e-9));
  if (!(runs > 0)) return false;
  from.count -= runs;
  to.count += runs;
  giver.load -= runs * price;
  taker.load += runs * price;
  return true;
}

/**
 * Shares out the runs of each cycle, and adds their cost to the fleets' loads. It climbs on
 * sum(fit x cost of each run) - balance x sum((load - target)^2 / target).
 */
export function assignCycles(model: RoutingModel, cycles: readonly Cycle[], fleets: readonly Haulier[]): Assignment[] {
  const [loadedRate, emptyRate] = [perMetre(model.rates.loaded), perMetre(model.rates.empty)];
  const lots = cycles.map((cycle) => ({
    legs: cycle.legs,
    price: total(cycle.legs.map(({ metres, lanes }) => metres * (lanes.length > 0 ? loadedRate : emptyRate))),
    bids: bidsFor(model, fleets, cycle),
  }));
  for (const { price, bids } of lots) fleets[bids[0].member].load += price * bids[0].count;

  for (const balance of BALANCE_WEIGHTS) {
    for (let sweep = 0, traded = true; traded && sweep < MOST_SWEEPS; sweep++) {
      traded = false;
      for (const { price, bids } of lots) {
        for (const from of bids) {
          if (from.count === 0 || price === 0) continue;
          for (const to of bids) if (to !== from && trade(from, to, fleets, price, balance)) traded = true;
        }
      }
    }
  }
  return lots.flatMap(({ legs, bids }) =>
    bids.filter(({ count }) => count > 0).map(({ member, count }) => ({ legs, count, member })),
  );
}
