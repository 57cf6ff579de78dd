import type { RoutingModel } from "../exchange/routing-model";
import type { TruckOperation } from "./operation";
import type { Picture, Stretch } from "./types";

export function stretchOf(
  { terminals }: RoutingModel,
  { origin, destination, metres }: RoutingModel["links"][number],
): Stretch {
  return { origin: terminals[origin], destination: terminals[destination], km: metres / 1000 };
}

export function pictureOf(model: RoutingModel, { hauls, emptyRuns }: TruckOperation): Picture {
  return {
    links: hauls.map((haul) => ({ ...stretchOf(model, haul), trucks: haul.trucks, pallets: haul.pallets / 100 })),
    emptyRuns: emptyRuns.map((run) => ({ ...stretchOf(model, run), trucks: run.trucks })),
  };
}
