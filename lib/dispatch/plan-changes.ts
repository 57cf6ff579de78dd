import { sortedCodes } from "@/lib/base/codes";
import { digestOf, inFixedOrder, differs } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import { timedHauls } from "./cargo";
import type { TruckTour, Cargo, Schedule } from "./types";

/** What a new plan does to one member. */
export interface MemberChanges {
  code: string;
  /** How many tours it is newly offered. */
  offered: number;
  /** The ids of its offered tours that go, and of those that keep their times but carry other pallets. */
  withdrawn: string[];
  reloaded: string[];
  /** Whether any of its own freight gets another truck or time, or none. */
  freightMoves: boolean;
  untaken: number;
}

/** By owner, who takes each part of its freight and when, in a form that can be compared. */
function handovers(tours: readonly TruckTour[], untaken: readonly Cargo[]): Map<string, string> {
  const parts = [
    ...tours.flatMap((tour) =>
      timedHauls(tour).flatMap(({ haul, pickup, delivery }) =>
        haul.cargo.map((cargo) => ({ cargo, how: [tour.carrier, pickup.start, delivery.start].join() })),
      ),
    ),
    ...untaken.map((cargo) => ({ cargo, how: "" })),
  ];
  return new Map(
    [...groupBy(parts, ({ cargo }) => cargo.carrier)].map(([code, own]) => [code, digestOf(inFixedOrder(own))]),
  );
}

function loadOf({ hauls }: TruckTour): object {
  return hauls.map(({ cargo }) => inFixedOrder(cargo));
}

export function isReloaded(before: TruckTour, after: TruckTour): boolean {
  return differs(loadOf(before), loadOf(after));
}

/** For each member that the new schedule affects. `before` are the tours on offer until now, and the cargo on none. */
export function changesOf(before: { tours: TruckTour[]; untaken: Cargo[] }, after: Schedule): MemberChanges[] {
  const untaken = after.untaken.flatMap(({ cargo }) => cargo);
  const [was, is] = [handovers(before.tours, before.untaken), handovers(after.tours, untaken)];
  const staying = new Map(after.tours.map((tour) => [tour.id, tour]));
  const codes = sortedCodes([
    ...was.keys(),
    ...is.keys(),
    ...[...before.tours, ...after.tours].map((tour) => tour.carrier),
  ]);
  return codes
    .map((code) => {
      const own = before.tours.filter(({ carrier }) => carrier === code);
      const idsOf = (test: (old: TruckTour, now?: TruckTour) => boolean): string[] =>
        own.flatMap((tour) => (tour.id && test(tour, staying.get(tour.id)) ? tour.id : []));
      return {
        code,
        offered: after.tours.filter(({ id, carrier }) => carrier === code && !id).length,
        withdrawn: idsOf((_, now) => !now),
        reloaded: idsOf((old, now) => now !== undefined && isReloaded(old, now)),
        freightMoves: was.get(code) !== is.get(code),
        untaken: untaken.filter(({ carrier }) => carrier === code).length,
      };
    })
    .filter((one) => one.freightMoves || one.offered + one.withdrawn.length + one.reloaded.length > 0);
}
