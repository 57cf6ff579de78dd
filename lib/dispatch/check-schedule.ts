import { compareCodes } from "@/lib/base/codes";
import { groupBy } from "@/lib/base/group-by";
import { hundredths } from "@/lib/base/units";
import { weekdayOf } from "@/lib/base/weekdays";
import { RoundInspector } from "@/lib/routing/check-plan";
import { Roads } from "@/lib/routing/roads";
import type { RoutingTerms, Fleet, WallTime } from "@/lib/routing/types";
import { leavesAt, backAt, shipmentKey, timedHauls, palletsOf, sumCargo, cargoKey, cargoOf } from "./cargo";
import { dockHoursAt } from "./docks";
import { outingsFor, truckKey, numberedFleets, fleetOfTour } from "./trucks";
import {
  type TruckTour,
  type DockHours,
  type DispatchBook,
  type LaneSetting,
  type Cargo,
  LOAD_LEGS,
  type Standing,
  type Schedule,
} from "./types";

// Checks by following the steps, with none of the code that made them.

/** Its windows, loads, length, truck and driver's hours. */
export function tourFaults(terms: RoutingTerms, roads: Roads, fleet: Fleet, tour: TruckTour): string[] {
  const day = leavesAt(tour).slice(0, 10);
  const round = { day, orders: tour.hauls, fleets: [{ ...fleet, outings: outingsFor(fleet, tour.hauls) }] };
  const { faults, metres, delivered } = new RoundInspector(terms, roads, round).tour({ ...tour, round: day, fleet: 0 });
  const name = `The tour of ${tour.carrier} at ${leavesAt(tour)}`;
  return [
    ...faults,
    ...(metres === Math.round(tour.km * 1000) ? [] : [`${name} is not ${tour.km} long.`]),
    ...(delivered.length === tour.hauls.length ? [] : [`${name} leaves a load behind.`]),
  ];
}

function* truckFaults(tours: readonly TruckTour[], checked: ReadonlySet<TruckTour>): Generator<string> {
  for (const own of groupBy(tours, truckKey).values()) {
    own.sort((a, b) => compareCodes(leavesAt(a), leavesAt(b)));
    for (const [at, tour] of own.slice(1).entries()) {
      if (leavesAt(tour) < backAt(own[at]) && (checked.has(tour) || checked.has(own[at])))
        yield `Truck ${tour.truck} of ${tour.carrier} is in two places at ${leavesAt(tour)}.`;
    }
  }
}

function isOpen({ days, opens, closes }: DockHours, time: WallTime): boolean {
  return days.includes(weekdayOf(time.slice(0, 10))) && opens <= time.slice(11) && time.slice(11) <= closes;
}

function* laneFaults(
  { shipments }: DispatchBook,
  lanes: LaneSetting,
  tours: readonly TruckTour[],
  fixed: readonly TruckTour[],
): Generator<string> {
  const known = new Map(shipments.map((shipment) => [shipmentKey(shipment), shipment]));
  const firstLegs = groupBy(
    [...fixed, ...tours]
      .flatMap(timedHauls)
      .flatMap(({ haul, delivery }) => haul.cargo.map((cargo) => ({ cargo, delivery })))
      .filter(({ cargo }) => cargo.leg === "first"),
    ({ cargo }) => shipmentKey(cargo),
  );
  for (const { haul, pickup, delivery } of tours.flatMap(timedHauls)) {
    const name = `The load from ${haul.origin} to ${haul.destination} at ${pickup.start}`;
    if (![pickup, delivery].every(({ place, start }) => isOpen(dockHoursAt(lanes, place), start)))
      yield `${name} finds a dock closed.`;
    if (haul.pallets !== palletsOf(haul.cargo) || haul.pallets > lanes.tariff.capacity)
      yield `${name} does not hold what it lists.`;
    for (const cargo of haul.cargo) {
      const shipment = known.get(shipmentKey(cargo));
      const from = cargo.leg === "second" ? shipment?.via : shipment?.origin;
      const to = cargo.leg === "first" ? shipment?.via : shipment?.destination;
      if (!shipment || from !== haul.origin || to !== haul.destination) yield `${name} holds freight for another way.`;
      else if (pickup.start < shipment.day) yield `${name} leaves before its freight is ready.`;
      const arrivals = cargo.leg === "second" ? (firstLegs.get(shipmentKey(cargo)) ?? []) : [];
      if (arrivals.some((first) => first.delivery.end > pickup.start))
        yield `${name} leaves the exchange point before its freight arrives.`;
    }
  }
}

/** Fixed tours may carry more than their owners have booked since, but nothing else may. */
function* cargoFaults(book: DispatchBook, planned: readonly Cargo[], taken: readonly Cargo[]): Generator<string> {
  const [all, before] = [sumCargo([...planned, ...taken]), sumCargo(taken)];
  for (const shipment of book.shipments) {
    const on = (sums: Map<string, number>): number[] =>
      LOAD_LEGS.map((leg) => sums.get(cargoKey({ ...shipment, leg })) ?? 0);
    const [[direct, first, second], had] = [on(all), on(before)];
    // An order goes whole, so one that is under way stays as it left, whatever its owner has changed since.
    const hasLeft = shipment.order && before.has(cargoKey({ ...shipment, leg: "direct" }));
    const booked = Math.max(hasLeft ? 0 : hundredths(shipment.pallets), had[0] + Math.max(had[1], had[2]));
    if (first !== second || direct + first !== booked)
      yield `${shipment.carrier}'s freight ${shipment.reference} is not on exactly one truck.`;
  }
}

/** Empty if the schedule is sound. */
export function scheduleFaults(book: DispatchBook, standing: Standing, { tours, untaken }: Schedule): string[] {
  const { fixed, busy, outsourced } = standing;
  const [roads, fleets] = [new Roads(book), numberedFleets(book)];
  const planned = [...cargoOf(tours), ...untaken.flatMap(({ cargo }) => cargo)];
  return [
    ...tours.flatMap((tour) => {
      const fleet = fleetOfTour(fleets, tour);
      return fleet ? tourFaults(book, roads, fleet, tour) : `${tour.carrier} has no truck ${tour.truck}.`;
    }),
    ...truckFaults([...busy, ...fixed, ...tours], new Set(tours)),
    ...cargoFaults(book, planned, [...cargoOf(fixed), ...outsourced]),
    ...(book.lanes ? laneFaults(book, book.lanes, tours, fixed) : []),
  ];
}
