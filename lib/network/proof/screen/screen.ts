import { total } from "@/lib/game/vectors";
import type { LinkModel } from "../../link-model";
import { perMetre } from "../../tariff";
import { type Relaxed, UNDECIDED } from "../relaxed";
import { DualBound } from "./dual-bound";
import { LinkMix, type Market } from "./link-mix";
import { OpenLinks } from "./open-links";
import { TruckPrices } from "./truck-prices";

/** How much a spare truck raises its terminal's price, in average empty runs, where a terminal has 20 lanes. */
const STEEPNESS = 0.002;
const FIRST_SWEEPS = 100;
const SWEEPS = 6;
const MOST_LOOKS = 8;
/** It gives up once its estimate is above the goal by this share of what separates the estimate from the bound. */
const DOUBT = 0.3;

/**
 * Bounds the same relaxation as the linear program does, roughly but many times quicker. Links, members and terminals
 * each improve their own view in turn, and pay for disagreeing (the alternating direction method of multipliers).
 */
export class Screen {
  /** Table entries and terminals visited so far: a measure of work that no clock affects. */
  effort = 0;
  /** Of an average loaded truck and its way back. */
  readonly typicalCost: number;
  private readonly links: OpenLinks;
  private readonly mixes: LinkMix[];
  private readonly trucks: TruckPrices;
  private readonly dual: DualBound;
  private readonly market: Market;
  /** By member, the stiffness of its links, and that with its effect on prices. */
  private readonly stiffness: Float64Array;
  private readonly curvature: Float64Array;
  private readonly wanted: Float64Array;
  private active: LinkMix[] = [];
  private sweepEffort = 0;

  /** `pays` is c_i - y_i. */
  constructor(model: LinkModel, pays: readonly number[]) {
    const [size, count] = [pays.length, model.terminals.length];
    const metres = total(model.links.map((link) => link.metres)) / model.links.length;
    const crowding = total(model.links.map(({ loads }) => loads.length)) / count / 20;
    this.typicalCost = metres * perMetre(model.rates.loaded + model.rates.empty) || 1;
    this.links = new OpenLinks(model, pays);
    this.mixes = this.links.shared.map((link) => new LinkMix(link));
    this.trucks = new TruckPrices(model);
    this.dual = new DualBound(this.links);
    [this.stiffness, this.curvature] = [new Float64Array(size), new Float64Array(size)];
    this.wanted = new Float64Array(count);
    this.market = {
      presence: new Float64Array(size).fill(0.5),
      pull: new Float64Array(size),
      spare: new Float64Array(count),
      quotes: new Float64Array(count),
      steepness: (STEEPNESS * metres * perMetre(model.rates.empty)) / Math.max(1, crowding),
    };
  }

  /** Stops as soon as the bound is down to `goal`, or is unlikely to get there. */
  solve(decisions: Int8Array, goal: number): Relaxed {
    const cold = this.effort === 0;
    this.begin(decisions);
    if (cold) this.sweep(FIRST_SWEEPS);
    for (let looks = 1; ; looks++) {
      this.sweep(SWEEPS);
      this.trucks.mend();
      const { bound, penalties } = this.dual.at(this.trucks.prices, this.mixes);
      this.effort += 4 * this.sweepEffort;
      const estimate = Math.min(bound, this.estimate());
      if (bound <= goal || looks === MOST_LOOKS || estimate > goal + DOUBT * (bound - estimate))
        return { bound, penalties, presence: this.market.presence };
    }
  }

  /** By member, its part of what the links save in the last solve by choosing who comes and goes together. */
  gains(): Float64Array {
    const { presence } = this.market;
    const gains = new Float64Array(presence.length);
    for (const { link, trucks } of this.active) {
      const gain = Math.max(0, (link.expectedTrucks(presence) - trucks) * link.priceAt(this.trucks.prices));
      for (let at = 0; at < link.open; at++) gains[link.members[at]] += gain / link.open;
    }
    return gains;
  }

  private begin(decisions: Int8Array): void {
    const { links, stiffness, curvature } = this;
    const { presence, spare, quotes, steepness } = this.market;
    decisions.forEach((decision, member) => decision === UNDECIDED || (presence[member] = decision));
    links.decide(decisions);
    this.active = links.tabled.map(({ index }) => this.mixes[index]);
    spare.set(links.fixedSpare);
    quotes.set(this.trucks.prices);
    stiffness.fill(0);
    this.sweepEffort = spare.length ** 2 / 8;
    for (const mix of this.active) {
      const { origin, destination, open, members } = mix.link;
      mix.follow(presence, this.typicalCost);
      spare[origin] -= mix.trucks;
      spare[destination] += mix.trucks;
      for (let at = 0; at < open; at++) stiffness[members[at]] += mix.stiffness;
      this.sweepEffort += 10 * open + (1 << open);
    }
    for (const member of links.undecided) {
      curvature[member] = stiffness[member] + 1e-9;
      for (let at = links.starts[member]; at < links.ends[member]; at++) {
        spare[links.terminals[at]] += presence[member] * links.spare[at];
        curvature[member] += steepness * links.spare[at] ** 2;
      }
      this.sweepEffort += links.ends[member] - links.starts[member];
    }
  }

  private sweep(times: number): void {
    const { market, wanted } = this;
    const { prices } = this.trucks;
    const { pull, spare, quotes, steepness } = market;
    for (let time = 0; time < times; time++) {
      pull.fill(0);
      for (const mix of this.active) mix.step(market);
      for (const member of this.links.undecided) this.stepMember(member);
      for (let at = 0; at < prices.length; at++) wanted[at] = (quotes[at] = prices[at]) + steepness * spare[at];
      this.trucks.approach(wanted);
      // Prices are quoted as if they moved once more by as much.
      for (let at = 0; at < prices.length; at++) quotes[at] = 2 * prices[at] - quotes[at];
    }
    this.effort += times * this.sweepEffort;
  }

  private stepMember(member: number): void {
    const { links } = this;
    const { presence, pull, spare, quotes, steepness } = this.market;
    const slope = links.costOf(member, quotes) - pull[member] + this.stiffness[member] * presence[member];
    const next = Math.min(1, Math.max(0, presence[member] - slope / this.curvature[member]));
    const change = next - presence[member];
    if (change === 0) return;
    presence[member] = next;
    for (let at = links.starts[member], end = links.ends[member]; at < end; at++) {
      spare[links.terminals[at]] += change * links.spare[at];
      quotes[links.terminals[at]] += steepness * change * links.spare[at];
    }
  }

  /** The Lagrangian where everyone stands now. It is no bound, but nears the relaxation's value sooner than one. */
  private estimate(): number {
    const { links } = this;
    const { presence, spare } = this.market;
    let value = links.fixedCost;
    for (let at = 0; at < spare.length; at++) value += this.trucks.prices[at] * spare[at];
    for (const member of links.undecided) value += links.ownCost[member] * presence[member];
    for (const mix of this.active) {
      const { cost, open, users, members } = mix.link;
      value += cost * mix.trucks;
      for (let at = 0; at < open; at++) value += mix.charges[users[at]] * (mix.presence[at] - presence[members[at]]);
    }
    return -value;
  }
}
