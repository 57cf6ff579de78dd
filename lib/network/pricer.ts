import { EmptyRuns } from "./empty-runs";
import type { LinkModel } from "./link-model";
import { perMetre, priceThousandths } from "./tariff";
import { countTrucks, trucksFor } from "./timing/count-trucks";

/** Counting by the day is slow, so a link with up to this many users remembers the trucks of each subset of them. */
const MOST_REMEMBERED_USERS = 12;

/** Prices one coalition after another. It starts empty, and is quickest when few members change between prices. */
export class Pricer {
  /** 1 for each member of the current coalition. */
  readonly inside: Uint8Array;
  /** On each link of the model. */
  readonly trucks: Float64Array;
  readonly emptyRuns: EmptyRuns;
  private readonly linksOf: number[][];
  private readonly surplus: Float64Array;
  private readonly loadedRate: number;
  private readonly emptyRate: number;
  private readonly remembered: (Float64Array | undefined)[];
  private loadedMetres = 0;

  constructor(readonly model: LinkModel) {
    this.inside = new Uint8Array(model.members.length);
    this.trucks = new Float64Array(model.links.length);
    this.emptyRuns = new EmptyRuns(model.emptyMetres);
    this.surplus = new Float64Array(model.terminals.length);
    this.loadedRate = perMetre(model.rates.loaded);
    this.emptyRate = perMetre(model.rates.empty);
    this.remembered = model.links.map(() => undefined);
    this.linksOf = model.members.map(() => []);
    model.links.forEach(({ loads }, link) => loads.forEach(({ member }) => this.linksOf[member].push(link)));
  }

  /** Lets a member join or leave. */
  toggle(member: number): void {
    const { trucks, surplus } = this;
    this.inside[member] ^= 1;
    for (const index of this.linksOf[member]) {
      const link = this.model.links[index];
      const change = this.trucksOn(index) - trucks[index];
      trucks[index] += change;
      surplus[link.origin] -= change;
      surplus[link.destination] += change;
      this.loadedMetres += change * link.metres;
    }
  }

  /**
   * A lower bound, up to rounding, on how the cost changes if the member joins or leaves. It needs no flow: empty runs
   * cost at least what the potentials of the last `cost` say.
   */
  leastChange(member: number): number {
    const { potential } = this.emptyRuns;
    let loaded = 0;
    let empty = 0;
    this.inside[member] ^= 1;
    for (const index of this.linksOf[member]) {
      const link = this.model.links[index];
      const change = this.trucksOn(index) - this.trucks[index];
      loaded += change * link.metres;
      empty += change * (potential[link.origin] - potential[link.destination]);
    }
    this.inside[member] ^= 1;
    return loaded * this.loadedRate + empty * this.emptyRate;
  }

  /** c(S) of the current coalition, in minor units. */
  cost(): number {
    return Number(priceThousandths(this.model.rates, this.loadedMetres, this.emptyRuns.solve(this.surplus), 0));
  }

  /** The cost if the member joined or left. The current coalition stays, and must have been priced. */
  costIfToggled(member: number): number {
    this.emptyRuns.mark();
    this.toggle(member);
    const cost = this.cost();
    this.undo(member);
    return cost;
  }

  /** Lets a member join or leave only if the cost is then below `limit`, and returns that cost or null. */
  toggleIfBelow(member: number, limit: number): number | null {
    this.emptyRuns.mark();
    this.toggle(member);
    const mostMetres = (limit + 1 - this.loadedMetres * this.loadedRate) / this.emptyRate;
    const metres = this.emptyRuns.solve(this.surplus, mostMetres);
    const cost = Number(priceThousandths(this.model.rates, this.loadedMetres, metres, 0));
    if (cost < limit) return cost;
    this.undo(member);
    return null;
  }

  /** Makes `members` the current coalition, and prices it. */
  costOf(members: readonly number[]): number {
    const wanted = new Uint8Array(this.inside.length);
    for (const member of members) wanted[member] = 1;
    for (let member = 0; member < wanted.length; member++)
      if (wanted[member] !== this.inside[member]) this.toggle(member);
    return this.cost();
  }

  members(): number[] {
    const members: number[] = [];
    for (let member = 0; member < this.inside.length; member++) if (this.inside[member]) members.push(member);
    return members;
  }

  private undo(member: number): void {
    this.toggle(member);
    this.emptyRuns.rewind();
  }

  private timedTrucksOn(link: number): number {
    const { model, inside } = this;
    const { loads } = model.links[link];
    if (loads.length > MOST_REMEMBERED_USERS) return this.countAfresh(link);
    let present = 0;
    for (let user = 0; user < loads.length; user++) present |= inside[loads[user].member] << user;
    const known = (this.remembered[link] ??= new Float64Array(1 << loads.length).fill(-1));
    if (known[present] < 0) known[present] = this.countAfresh(link);
    return known[present];
  }

  private countAfresh(link: number): number {
    const { model, inside } = this;
    return countTrucks(
      model,
      model.links[link].loads.filter(({ member }) => inside[member]),
    );
  }

  private trucksOn(link: number): number {
    if (this.model.timing) return this.timedTrucksOn(link);
    let trips = 0;
    let pallets = 0;
    for (const load of this.model.links[link].loads) {
      trips = Math.max(trips, this.inside[load.member] * load.trips);
      pallets += this.inside[load.member] * load.pallets;
    }
    return trucksFor(trips, pallets, this.model.capacity);
  }
}
