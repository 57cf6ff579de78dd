import { KM_IN_ONE } from "@/lib/base/units";
import { greatCircleKm } from "@/lib/network/distances";
import type { ListedLeg, OrderBook, Site } from "./types";

export type Geography = Pick<OrderBook, "places" | "distances" | "tariff" | "units">;

/** The length and driving time of any leg, worked out when asked for. A "metre" is a thousandth of a km or a mile. */
export class Roads {
  private readonly sites: Map<string, Site>;
  private readonly listed = new Map<string, Map<string, ListedLeg>>();
  private readonly factor: number;
  private readonly speed: number;

  constructor({ places, distances, tariff, units }: Geography) {
    this.sites = new Map(places.map((site) => [site.code, site]));
    this.factor = tariff.roadFactor / KM_IN_ONE[units];
    this.speed = tariff.speed;
    const list = (from: string, to: string, leg: ListedLeg): void =>
      void this.listed.set(from, (this.listed.get(from) ?? new Map<string, ListedLeg>()).set(to, leg));
    for (const leg of distances) list(leg.destination, leg.origin, leg);
    for (const leg of distances) list(leg.origin, leg.destination, leg);
  }

  site(code: string): Site {
    const site = this.sites.get(code);
    if (!site) throw new Error(`There is no place ${code}`);
    return site;
  }

  listedFrom(code: string): ReadonlyMap<string, ListedLeg> {
    return this.listed.get(code) ?? new Map();
  }

  /** From the positions alone, in whole km. Infinity where one is missing. */
  estimate(from: Site, to: Site): number {
    return Math.round((greatCircleKm(from, to) ?? Infinity) * this.factor) * 1000;
  }

  atSpeed(metres: number): number {
    return Math.max(0, Math.ceil((metres * 0.06) / this.speed - 1e-9));
  }

  metres(from: string, to: string): number {
    if (from === to) return 0;
    const leg = this.listed.get(from)?.get(to);
    return leg ? Math.round(leg.km * 1000) : this.estimate(this.site(from), this.site(to));
  }

  minutes(from: string, to: string): number {
    if (from === to) return 0;
    return this.listed.get(from)?.get(to)?.minutes ?? this.atSpeed(this.metres(from, to));
  }
}
