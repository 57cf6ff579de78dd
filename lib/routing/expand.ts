import { hundredths } from "@/lib/base/units";
import { DAY_MINUTES, minuteOf, type MinuteSpan, spanOf, wallTimeAt } from "./clock";
import { HOURS_RULES } from "./hours";
import { exactCost, type Haulage, NO_HAULAGE } from "./pricing";
import { Roads } from "./roads";
import { orderName, type Round, type RoundFleet } from "./rounds";
import { emptyCalls, type TimetableEntry, Timetabler } from "./timetable";
import type { Itinerary, Order, OutsourcedOrder, OutsourceReason, PlannedTour, RoutingTerms, TourStep } from "./types";

interface Visit {
  kind: "pickup" | "delivery";
  order: Order;
  place: string;
}

/** A tour leaves on its round's first day or later if it can, and otherwise as few of these days before as it must. */
const DAYS_EARLY = [0, 1, 2, 4, 8, 16, 64, Infinity];

function visitsOf(round: Round, { orders }: Itinerary): Visit[] {
  const aboard = new Set<number>();
  return orders.map((index) => {
    const order = round.orders[index];
    if (aboard.has(index)) return { kind: "delivery", order, place: order.destination };
    aboard.add(index);
    return { kind: "pickup", order, place: order.origin };
  });
}

/** Turns itineraries back into km, times and reasons. It searches for nothing but the breaks and rests. */
export class Expander {
  private readonly roads: Roads;
  private readonly timetabler: Timetabler;

  constructor(private readonly terms: RoutingTerms) {
    this.roads = new Roads(terms);
    this.timetabler = new Timetabler(HOURS_RULES[terms.hours]);
  }

  metres(round: Round, itinerary: Itinerary): number {
    const { depot } = round.fleets[itinerary.fleet];
    const places = [depot, ...visitsOf(round, itinerary).map(({ place }) => place), depot];
    return places.slice(1).reduce((sum, place, at) => sum + this.roads.metres(places[at], place), 0);
  }

  /** Of the tours, and of outsourcing the other orders of these carriers. */
  haulage(round: Round, carriers: ReadonlySet<string>, tours: readonly Itinerary[]): Haulage {
    const left = this.leftOver(round, carriers, tours).map((index) => round.orders[index]);
    return {
      tours: tours.length,
      metres: tours.reduce((sum, tour) => sum + this.metres(round, tour), 0),
      outsourced: left.length,
      outsourcedMetres: left.reduce((sum, { origin, destination }) => sum + this.roads.metres(origin, destination), 0),
    };
  }

  /** Null if no timetable keeps its windows, its truck's availability and the driver's hours. */
  tour(round: Round, itinerary: Itinerary): PlannedTour | null {
    const fleet = round.fleets[itinerary.fleet];
    const visits = visitsOf(round, itinerary);
    const stretches = this.timetable(round, fleet, visits);
    if (!stretches) return null;
    const steps = stretches.map(({ stop, driving, start, end }): TourStep => {
      const [from, to] = [wallTimeAt(start), wallTimeAt(end)];
      if (driving) return { kind: "drive", start: from, end: to, place: visits.at(stop)?.place ?? fleet.depot };
      const { kind, order, place } = visits[stop];
      return { kind, start: from, end: to, order: orderName(order), place };
    });
    const km = this.metres(round, itinerary) / 1000;
    return { round: round.day, carrier: fleet.carrier, depot: fleet.depot, fleet: itinerary.fleet, km, steps };
  }

  outsourced(round: Round, carriers: ReadonlySet<string>, tours: readonly Itinerary[]): OutsourcedOrder[] {
    return this.leftOver(round, carriers, tours).map((index) => {
      const order = round.orders[index];
      const km = this.roads.metres(order.origin, order.destination) / 1000;
      const reason = this.reason(round, carriers, tours, index);
      return { order: orderName(order), carrier: order.carrier, round: round.day, km, reason };
    });
  }

  private leftOver(round: Round, carriers: ReadonlySet<string>, tours: readonly Itinerary[]): number[] {
    const carried = new Set(tours.flatMap(({ orders }) => orders));
    return round.orders.flatMap(({ carrier }, index) => (carriers.has(carrier) && !carried.has(index) ? index : []));
  }

  private reason(
    round: Round,
    carriers: ReadonlySet<string>,
    tours: readonly Itinerary[],
    index: number,
  ): OutsourceReason {
    const order = round.orders[index];
    const open = round.fleets.flatMap((fleet, at) => {
      const allowed = order.ownOnly ? fleet.carrier === order.carrier : carriers.has(fleet.carrier);
      return allowed && fleet.outings.length > 0 ? { fleet, solo: { fleet: at, orders: [index, index] } } : [];
    });
    if (open.length === 0) return "no_truck";
    const large = open.filter(
      ({ fleet }) =>
        hundredths(order.pallets) <= hundredths(fleet.capacity) &&
        hundredths(order.weight ?? 0) <= hundredths(fleet.maxWeight ?? Infinity),
    );
    if (large.length === 0) return "too_large";
    const timely = large.filter(({ fleet, solo }) => this.timetable(round, fleet, visitsOf(round, solo)));
    if (timely.length === 0) return "no_time";
    const outsourcedMetres = this.roads.metres(order.origin, order.destination);
    const price = exactCost({ ...NO_HAULAGE, outsourced: 1, outsourcedMetres }, this.terms);
    const wanted = timely.some(
      ({ fleet, solo }) =>
        tours.filter((tour) => tour.fleet === solo.fleet).length >= fleet.trucks &&
        exactCost({ ...NO_HAULAGE, tours: 1, metres: this.metres(round, solo) }, this.terms) < price,
    );
    return wanted ? "trucks_busy" : "cheaper";
  }

  private timetable(round: Round, { depot, outings }: RoundFleet, visits: readonly Visit[]): TimetableEntry[] | null {
    const calls = { ...emptyCalls(visits.length + 1), count: visits.length + 1 };
    const call = (stop: number, place: string, [opens, closes]: MinuteSpan, work: number): void => {
      calls.drive[stop] = this.roads.minutes(stop === 0 ? depot : visits[stop - 1].place, place);
      [calls.opens[stop], calls.closes[stop], calls.work[stop]] = [opens, closes, work];
    };
    visits.forEach(({ kind, order, place }, stop) =>
      call(stop, place, spanOf(order[`${kind}From`], order[`${kind}Until`]), order[`${kind}Minutes`]),
    );
    const midnight = minuteOf(`${round.day}T00:00`);
    for (const outing of outings) {
      call(visits.length, depot, outing, 0);
      for (const from of new Set(DAYS_EARLY.map((days) => Math.max(outing[0], midnight - days * DAY_MINUTES)))) {
        const stretches = this.timetabler.stretches(calls, from);
        if (stretches) return stretches;
      }
    }
    return null;
  }
}
