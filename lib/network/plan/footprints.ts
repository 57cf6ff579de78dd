import { total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import { type Movement, type TruckOperation, trucksOf } from "./operation";

/** The part of an operation that is down to one member's freight, whoever drives it. Pallets are in hundredths. */
export interface Footprint {
  loadedMetres: number;
  emptyMetres: number;
  trucks: number;
  palletMetres: number;
  handled: number;
}

/**
 * Freight answers for the space it fills, and the unused space is shared in proportion to what each member would leave
 * unused on this link by itself. So no one answers for more trucks than it would need alone, or for fewer than it fills.
 */
function sharesOf(model: RoutingModel, haul: Movement): { member: number; trucks: number; pallets: number }[] {
  const { capacity, lanes } = model;
  const users = [...new Set(haul.lanes.map((lane) => lanes[lane].member))].map((member) => {
    const own = haul.freights.filter((_, at) => lanes[haul.lanes[at]].member === member);
    const { trucks, pallets } = trucksOf(model, own);
    return { member, pallets, unused: trucks * capacity - pallets };
  });
  const stillUnused = (haul.trucks * capacity - haul.pallets) / Math.max(1, total(users.map(({ unused }) => unused)));
  return users.map(({ member, pallets, unused }) => ({
    member,
    pallets,
    trucks: (pallets + unused * stillUnused) / capacity,
  }));
}

/** By member. Half of an empty run is down to those whose trucks pile up at its start, half to those short at its end. */
export function footprintsOf(model: RoutingModel, { hauls, emptyRuns, crossDocked }: TruckOperation): Footprint[] {
  const footprints = model.members.map(() => ({
    loadedMetres: 0,
    emptyMetres: 0,
    trucks: 0,
    palletMetres: 0,
    handled: 0,
  }));
  const surplus = model.terminals.map(() => new Float64Array(model.members.length));
  for (const haul of hauls) {
    for (const { member, trucks, pallets } of sharesOf(model, haul)) {
      footprints[member].trucks += trucks;
      footprints[member].loadedMetres += trucks * haul.metres;
      footprints[member].palletMetres += pallets * haul.metres;
      surplus[haul.origin][member] -= trucks;
      surplus[haul.destination][member] += trucks;
    }
  }
  for (const { origin, destination, metres, trucks } of emptyRuns) {
    const spare = surplus[origin].map((own) => Math.max(0, own));
    const short = surplus[destination].map((own) => Math.max(0, -own));
    const [allSpare, allShort] = [total(spare), total(short)];
    footprints.forEach((footprint, member) => {
      footprint.emptyMetres += (metres * trucks * (spare[member] / allSpare + short[member] / allShort)) / 2;
    });
  }
  for (const lane of crossDocked) footprints[model.lanes[lane].member].handled += model.lanes[lane].pallets;
  return footprints;
}
