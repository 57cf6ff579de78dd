import { EmptyRuns } from "./empty-runs";
import { type Link, type LinkModel, trucksFor } from "./link-model";
import { perMetre, priceThousandths } from "./tariff";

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
  private loadedMetres = 0;

  constructor(readonly model: LinkModel) {
    this.inside = new Uint8Array(model.members.length);
    this.trucks = new Float64Array(model.links.length);
    this.emptyRuns = new EmptyRuns(model.emptyMetres);
    this.surplus = new Float64Array(model.terminals.length);
    this.loadedRate = perMetre(model.rates.loaded);
    this.emptyRate = perMetre(model.rates.empty);
    this.linksOf = model.members.map(() => []);
    model.links.forEach(({ loads }, link) => loads.forEach(({ member }) => this.linksOf[member].push(link)));
  }

  /** Lets a member join or leave. */
  toggle(member: number): void {
    const { trucks, surplus } = this;
    this.inside[member] ^= 1;
    for (const index of this.linksOf[member]) {
      const link = this.model.links[index];
      const change = this.trucksOn(link) - trucks[index];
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
      const change = this.trucksOn(link) - this.trucks[index];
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

  private trucksOn(link: Link): number {
    let trips = 0;
    let pallets = 0;
    for (const load of link.loads) {
      trips = Math.max(trips, this.inside[load.member] * load.trips);
      pallets += this.inside[load.member] * load.pallets;
    }
    return trucksFor(trips, pallets, this.model.capacity);
  }
}
