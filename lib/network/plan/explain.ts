import { range, total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import { perMetre } from "../tariff";
import { apportion } from "./apportion";
import { type Footprint, footprintsOf } from "./footprints";
import type { TruckOperation } from "./operation";
import type { Explanation, SavingsMix, Traffic } from "./types";

/**
 * The way from working alone to working together, one freedom at a time. In this order no step adds cost, unless an
 * empty km costs more than a loaded one.
 */
export interface SavingsSteps {
  /** By member. */
  alone: TruckOperation[];
  /** The same loaded trucks, brought home together. */
  backhauls: TruckOperation;
  /** The same routes, with trucks shared on each link. */
  pooling: TruckOperation;
  /** The alliance's own routes. */
  crossDocking: TruckOperation;
}

function rounded(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

function trafficOf(footprints: readonly Footprint[], capacity: number): Traffic {
  const sum = (field: keyof Footprint): number => total(footprints.map((footprint) => footprint[field]));
  const loaded = sum("loadedMetres");
  return {
    loadedKm: rounded(loaded / 1000, 3),
    emptyKm: rounded(sum("emptyMetres") / 1000, 3),
    trucks: rounded(sum("trucks"), 2),
    palletKm: rounded(sum("palletMetres") / 100_000, 2),
    fill: loaded > 0 ? rounded(sum("palletMetres") / (capacity * loaded), 4) : 0,
  };
}

/** Splits a step's savings among the members whose freight it made cheaper, in proportion to how much. */
function splitStep({ rates }: RoutingModel, savings: number, before: Footprint[], after: Footprint[]): number[] {
  const price = ({ loadedMetres, emptyMetres, handled }: Footprint): number =>
    loadedMetres * perMetre(rates.loaded) +
    emptyMetres * perMetre(rates.empty) +
    10 * handled * perMetre(rates.handling);
  const gains = before.map((own, member) => Math.max(0, Math.sign(savings) * (price(own) - price(after[member]))));
  // Where no one's freight changes, all there is to split is the rounding of the stand-alone costs.
  return apportion(savings, total(gains) > 1e-3 ? gains : before.map(price));
}

export function explain(model: RoutingModel, steps: SavingsSteps): { alliance: Explanation; members: Explanation[] } {
  const joint = [steps.backhauls, steps.pooling, steps.crossDocking];
  const costs = [total(steps.alone.map(({ cost }) => cost)), ...joint.map(({ cost }) => cost)];
  const footprints = [
    steps.alone.map((operation, member) => footprintsOf(model, operation)[member]),
    ...joint.map((operation) => footprintsOf(model, operation)),
  ];
  const parts = range(3).map((step) =>
    splitStep(model, costs[step] - costs[step + 1], footprints[step], footprints[step + 1]),
  );
  const explanationOf = (members: number[]): Explanation => {
    const own = <T>(values: T[]): T[] => members.map((member) => values[member]);
    const [backhauls, pooling, crossDocking] = parts.map((part) => total(own(part)));
    const savings: SavingsMix = { total: backhauls + pooling + crossDocking, pooling, backhauls, crossDocking };
    return {
      savings,
      alone: trafficOf(own(footprints[0]), model.capacity),
      together: trafficOf(own(footprints[3]), model.capacity),
    };
  };
  const everyone = range(model.members.length);
  return { alliance: explanationOf(everyone), members: everyone.map((member) => explanationOf([member])) };
}
