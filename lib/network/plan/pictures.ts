import type { RoutingModel } from "../exchange/routing-model";
import type { Movement, TruckOperation } from "./operation";
import type { Picture, Stretch } from "./types";

export function stretchOf({ terminals }: RoutingModel, { origin, destination, metres }: Movement): Stretch {
  return { origin: terminals[origin], destination: terminals[destination], km: metres / 1000 };
}

export function pictureOf(model: RoutingModel, { hauls, emptyRuns }: TruckOperation): Picture {
  return {
    links: hauls.map((haul) => ({ ...stretchOf(model, haul), trucks: haul.trucks, pallets: haul.pallets / 100 })),
    emptyRuns: emptyRuns.map((run) => ({ ...stretchOf(model, run), trucks: run.trucks })),
  };
}
