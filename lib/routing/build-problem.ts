import { hundredths } from "@/lib/base/units";
import { LONG_AFTER, spanOf } from "./clock";
import { HOURS_RULES } from "./hours";
import type { Roads } from "./roads";
import type { Round } from "./rounds";
import type { RoutingProblem } from "./search/problem";
import type { OrderBook, RoutingTerms } from "./types";

/** In metres. Where km cost next to nothing, a tour counts as this many, so that sums stay exact. */
const DEAREST_TOUR = 2 ** 32;

function legsBetween(roads: Roads, codes: readonly string[]): Pick<RoutingProblem, "legs" | "legsBack"> {
  const count = codes.length;
  const sites = codes.map((code) => roads.site(code));
  const legs = new Int32Array(2 * count * count);
  for (let from = 0; from < count; from++) {
    for (let to = 0; to < from; to++) {
      const metres = roads.estimate(sites[from], sites[to]);
      const [there, back] = [2 * (from * count + to), 2 * (to * count + from)];
      legs[there] = legs[back] = metres;
      legs[there + 1] = legs[back + 1] = roads.atSpeed(metres);
    }
  }

  const indexOf = new Map(codes.map((code, at) => [code, at]));
  const listed: [there: number, back: number][] = [];
  codes.forEach((origin, from) => {
    for (const destination of roads.listedFrom(origin).keys()) {
      const to = indexOf.get(destination);
      if (to === undefined) continue;
      const there = 2 * (from * count + to);
      legs[there] = roads.metres(origin, destination);
      legs[there + 1] = roads.minutes(origin, destination);
      listed.push([there, 2 * (to * count + from)]);
    }
  });
  if (listed.every(([there, back]) => legs[there] === legs[back] && legs[there + 1] === legs[back + 1])) {
    return { legs, legsBack: legs };
  }
  const legsBack = legs.slice();
  for (const [there, back] of listed) legsBack.set(legs.subarray(there, there + 2), back);
  return { legs, legsBack };
}

/** The codes of the places that the orders and fleets use, each once. */
export function placesUsed({ orders, fleets }: Pick<OrderBook, "orders" | "fleets">): string[] {
  const stops = orders.flatMap(({ origin, destination }) => [origin, destination]);
  return [...new Set([...fleets.map(({ depot }) => depot), ...stops])];
}

export function buildProblem(terms: RoutingTerms, roads: Roads, round: Round): RoutingProblem {
  const { orders, fleets } = round;
  const codes = placesUsed(round);
  const indexOf = new Map(codes.map((code, at) => [code, at]));
  const placeOf = (code: string): number => indexOf.get(code) ?? -1;
  const carriers = [...new Set([...orders, ...fleets].map(({ carrier }) => carrier))];
  const windows = orders.flatMap((order) => [
    spanOf(order.pickupFrom, order.pickupUntil),
    spanOf(order.deliveryFrom, order.deliveryUntil),
  ]);
  const { tourRate, kmRate, outsourceFactor } = terms.tariff;
  const tourCost = Math.min(DEAREST_TOUR, Math.round((1000 * Number(tourRate)) / Number(kmRate)) || 0);

  return {
    orders: orders.length,
    places: codes.length,
    ...legsBetween(roads, codes),
    place: Int32Array.from(orders.flatMap(({ origin, destination }) => [placeOf(origin), placeOf(destination)])),
    opens: Int32Array.from(windows, ([from]) => from),
    closes: Int32Array.from(windows, ([, until]) => until),
    work: Int32Array.from(orders.flatMap(({ pickupMinutes, deliveryMinutes }) => [pickupMinutes, deliveryMinutes])),
    pallets: Int32Array.from(orders, ({ pallets }) => hundredths(pallets)),
    weight: Int32Array.from(orders, ({ weight }) => hundredths(weight ?? 0)),
    keeper: Int32Array.from(orders, ({ ownOnly, carrier }) => (ownOnly ? carriers.indexOf(carrier) : -1)),
    outsourcing: Float64Array.from(orders, ({ origin, destination }) =>
      Math.round(Number(outsourceFactor) * (tourCost + 2 * roads.metres(origin, destination))),
    ),
    // `| 0` has V8 store these as small integers. One of them held as a double would slow the whole search.
    departures: fleets.flatMap(({ carrier, depot, capacity, maxWeight, outings, shuns }, fleet) =>
      outings.map(([from, until]) => ({
        fleet,
        carrier: carriers.indexOf(carrier),
        place: placeOf(depot),
        from: from | 0,
        until: until | 0,
        pallets: hundredths(capacity) | 0,
        weight: (maxWeight === null ? 3 * LONG_AFTER : hundredths(maxWeight)) | 0,
        shuns: shuns ? new Set(shuns) : null,
      })),
    ),
    trucks: fleets.map(({ trucks, outings }) => (outings.length > 0 ? trucks : 0)),
    depots: fleets.map(({ depot }) => placeOf(depot)),
    tourCost,
    hours: HOURS_RULES[terms.hours],
  };
}
