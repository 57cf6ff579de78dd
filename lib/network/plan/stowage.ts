import type { RoutingModel } from "../exchange/routing-model";
import type { Assignment } from "./assign";
import { spreaderFor } from "./departures";
import type { Movement } from "./operation";
import type { LinkDays, Pickup } from "./types";

export interface Consignment {
  haul: Movement;
  /** The pallets that each member drives. */
  drivers: Map<number, number>;
  /** With a longest wait. */
  days?: Pickup[];
}

export interface Stowage {
  /** For each assignment, the pallets on each leg. */
  aboard: number[][];
  /** For each lane, one for each haul that it rides on. */
  consignments: Consignment[][];
  /** For each member, with a longest wait. */
  departures?: LinkDays[][];
}

/** Where each movement occurs: the position of the assignment, and of its leg. */
export function legsByMovement(assignments: readonly Assignment[]): Map<Movement, { at: number; leg: number }[]> {
  const usersOf = new Map<Movement, { at: number; leg: number }[]>();
  assignments.forEach(({ legs }, at) =>
    legs.forEach((haul, leg) => usersOf.set(haul, [...(usersOf.get(haul) ?? []), { at, leg }])),
  );
  return usersOf;
}

/**
 * Spreads each link's freight evenly over its trucks, so that every lane keeps its departures. The pallets add up both
 * by lane and by driver, and stay whole where the lanes' and the capacity are.
 */
export function stow(model: RoutingModel, assignments: readonly Assignment[]): Stowage {
  const aboard = assignments.map(({ legs }) => legs.map(() => 0));
  const consignments = model.lanes.map((): Consignment[] => []);

  for (const [haul, users] of legsByMovement(assignments)) {
    const sizes = haul.lanes.map((lane) => model.lanes[lane].pallets);
    const spread = spreaderFor([model.capacity, ...sizes]);

    const room = new Map<number, number>();
    const counts = users.map(({ at }) => assignments[at].count);
    spread(haul.pallets, counts).forEach((pallets, user) => {
      const { at, leg } = users[user];
      aboard[at][leg] = pallets;
      room.set(assignments[at].member, (room.get(assignments[at].member) ?? 0) + pallets);
    });
    haul.lanes.forEach((lane, position) => {
      const parts = spread(sizes[position], [...room.values()]);
      const drivers = new Map<number, number>();
      [...room].forEach(([member, left], driver) => {
        room.set(member, left - parts[driver]);
        if (parts[driver] > 0 || sizes[position] === 0) drivers.set(member, parts[driver]);
      });
      consignments[lane].push({ haul, drivers });
    });
  }
  return { aboard, consignments };
}
