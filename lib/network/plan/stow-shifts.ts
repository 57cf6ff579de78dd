import { total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import { dayNumbered } from "../timing/windows";
import type { Assignment } from "./assign";
import { addTo, spreaderFor } from "./departures";
import type { Movement } from "./operation";
import { stretchOf } from "./pictures";
import type { Shift } from "./roster";
import { type Consignment, legsByMovement, type Stowage } from "./stowage";
import type { LinkDays, Pickup, TruckDay } from "./types";

/** The pallets of one lane on one member's trucks. */
interface Parcel {
  lane: number;
  member: number;
  pallets: number;
}

type Spread = ReturnType<typeof spreaderFor>;

/** On one day, each driver takes its own freight first. */
function loadOwnFirst(model: RoutingModel, { cargo, drivers }: Shift): Parcel[] {
  const rooms = new Map([...drivers].map(([member, trucks]) => [member, trucks * model.capacity]));
  const left = new Map(cargo);
  const parcels: Parcel[] = [];
  for (const ownOnly of [true, false]) {
    for (const lane of cargo.keys()) {
      for (const [member, room] of rooms) {
        if (ownOnly && member !== model.lanes[lane].member) continue;
        const pallets = Math.min(room, left.get(lane) ?? 0);
        addTo(rooms, member, -pallets);
        addTo(left, lane, -pallets);
        parcels.push({ lane, member, pallets });
      }
    }
  }
  return parcels;
}

/** Trucks without a date are loaded alike, so that every lane keeps its departures. */
function loadEvenly({ cargo, drivers }: Shift, spread: Spread): Parcel[] {
  const members = [...drivers.keys()];
  const rooms = spread(total(cargo.values()), [...drivers.values()]);
  return [...cargo].flatMap(([lane, size]) =>
    spread(size, rooms).map((pallets, driver) => {
      rooms[driver] -= pallets;
      return { lane, member: members[driver], pallets };
    }),
  );
}

/** A haul's trucks and parcels by date, with those that have none last. */
function byDate(
  model: RoutingModel,
  shifts: readonly Shift[],
  spread: Spread,
): { date: TruckDay[0]; drivers: Map<number, number>; parcels: Parcel[] }[] {
  const dated = shifts
    .filter((shift) => shift.dated)
    .map((shift) => ({ date: dayNumbered(shift.first), drivers: shift.drivers, parcels: loadOwnFirst(model, shift) }));
  const undated = shifts.filter((shift) => !shift.dated);
  const drivers = new Map<number, number>();
  for (const shift of undated) for (const [member, trucks] of shift.drivers) addTo(drivers, member, trucks);
  return [...dated, { date: null, drivers, parcels: undated.flatMap((shift) => loadEvenly(shift, spread)) }];
}

function palletsByMember(parcels: readonly Parcel[]): Map<number, number> {
  const sums = new Map<number, number>();
  for (const { member, pallets } of parcels) addTo(sums, member, pallets);
  return sums;
}

/** What `stow` gives, for trucks that have their days and drivers. With a longest wait, each member's trucks by day too. */
export function stowShifts(
  model: RoutingModel,
  assignments: readonly Assignment[],
  shifts: ReadonlyMap<Movement, Shift[]>,
): Stowage {
  const aboard = assignments.map(({ legs }) => legs.map(() => 0));
  const consignments = model.lanes.map((): Consignment[] => []);
  const departures = model.members.map((): LinkDays[] => []);
  const byDay = model.timing?.spans.length === 0;
  const legsOf = legsByMovement(assignments);

  for (const [haul, own] of [...shifts].sort(([a], [b]) => a.origin - b.origin || a.destination - b.destination)) {
    const spread = spreaderFor([model.capacity, ...own.flatMap(({ cargo }) => [...cargo.values()])]);
    const days = byDate(model, own, spread);
    const parcels = days.flatMap((day) => day.parcels);

    for (const lane of haul.lanes) {
      const ofLane = (some: Parcel[]): Map<number, number> =>
        palletsByMember(some.filter((parcel) => parcel.lane === lane));
      const pickups = days.flatMap((day) =>
        [...ofLane(day.parcels)].map(([member, pallets]): Pickup => [day.date, model.members[member], pallets / 100]),
      );
      consignments[lane].push({ haul, drivers: ofLane(parcels), ...(byDay && { days: pickups }) });
    }

    const legs = legsOf.get(haul) ?? [];
    const loads = days.map((day) => palletsByMember(day.parcels));
    for (const member of new Set(legs.map(({ at }) => assignments[at].member))) {
      const driven = legs.filter(({ at }) => assignments[at].member === member);
      const pallets = loads.map((load) => load.get(member) ?? 0);
      const parts = spread(
        total(pallets),
        driven.map(({ at }) => assignments[at].count),
      );
      driven.forEach(({ at, leg }, position) => (aboard[at][leg] = parts[position]));
      const trucks = days.map(({ date, drivers }, at): TruckDay => [date, drivers.get(member) ?? 0, pallets[at] / 100]);
      departures[member].push({ ...stretchOf(model, haul), days: trucks.filter(([, count]) => count > 0) });
    }
  }
  return { aboard, consignments, ...(byDay && { departures }) };
}
