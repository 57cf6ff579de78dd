import { readFileSync } from "node:fs";
import { readFleets } from "@/lib/files/read/fleets";
import { readOrders } from "@/lib/files/read/orders";
import { readTerminals } from "@/lib/files/read/terminals";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { minuteOf, wallTimeAt } from "@/lib/routing/clock";

export const TARIFF = {
  kmRate: "1.5",
  tourRate: "150",
  outsourceFactor: "2",
  priceIndex: "1",
  speed: 60,
  roadFactor: 1.2,
};
const SETTINGS = { distances: [], tariff: TARIFF, hours: "none", round: "all", units: "metric", currencyDigits: 2 };

export function order(carrier, reference, origin, destination, more = {}) {
  const open = { pickupFrom: null, pickupUntil: null, deliveryFrom: null, deliveryUntil: null };
  const load = { pallets: 1, weight: null, pickupMinutes: 20, deliveryMinutes: 20, ownOnly: false };
  return { carrier, reference, origin, destination, ...open, ...load, ...more };
}

export function fleet(carrier, depot, more = {}) {
  return {
    carrier,
    depot,
    trucks: 1,
    capacity: 33,
    maxWeight: null,
    availableFrom: null,
    availableUntil: null,
    ...more,
  };
}

/** Places along one road, each named K and its km. A km takes a minute. */
export function roadBook(orders, fleets, more = {}) {
  const codes = [
    ...new Set([...fleets.map(({ depot }) => depot), ...orders.flatMap((o) => [o.origin, o.destination])]),
  ];
  const places = codes.map((code) => ({ code, latitude: null, longitude: null }));
  const distances = codes.flatMap((origin, at) =>
    codes
      .slice(0, at)
      .map((destination) => ({ origin, destination, km: Math.abs(origin.slice(1) - destination.slice(1)) })),
  );
  return { ...SETTINGS, places, distances, orders, fleets, ...more };
}

/** With tight and open windows, small trucks, kept orders, and listed legs that break the triangle inequality. */
export function randomBook(seed, { carriers = 2, orders = 5, hours = "none", days = 1, ...more } = {}) {
  const random = new Random(seed);
  const reach = hours === "none" ? 1.5 : 5;
  const places = range(orders + 3).map((at) => ({
    code: `P${at}`,
    latitude: 48 + reach * random.next(),
    longitude: 6 + reach * random.next(),
  }));
  const pair = () => random.shuffled(places).map(({ code }) => code);
  const time = (minutes) => (random.next() < 0.15 ? null : wallTimeAt(minuteOf("2026-03-02T05:00") + minutes));
  const span = hours === "none" ? 400 : 1500;
  const codes = range(carriers).map((at) => String.fromCharCode(65 + at));
  const legs = new Map(
    range(3).map(() => {
      const [origin, destination] = pair();
      const minutes = random.next() < 0.5 ? null : 20 + random.below(200);
      return [origin + destination, { origin, destination, km: (20_000 + random.below(150_000)) / 1000, minutes }];
    }),
  );
  return {
    ...SETTINGS,
    hours,
    places,
    distances: [...legs.values()],
    orders: range(orders).map((at) => {
      const [[origin, destination], opens] = [pair(), random.below(days) * 1440 + random.below(span)];
      return order(codes[at % carriers], `${at}`, origin, destination, {
        pallets: (50 + random.below(1400)) / 100,
        weight: random.next() < 0.3 ? null : random.below(9000),
        pickupFrom: wallTimeAt(minuteOf("2026-03-02T05:00") + opens),
        pickupUntil: time(opens + random.below(span)),
        deliveryFrom: time(opens + random.below(span)),
        deliveryUntil: time(opens + span + random.below(span)),
        pickupMinutes: 5 + random.below(40),
        ownOnly: random.next() < 0.15,
      });
    }),
    fleets: [...codes, codes[0]].map((carrier) =>
      fleet(carrier, pair()[0], {
        trucks: 1 + random.below(2),
        capacity: [12, 18, 33][random.below(3)],
        maxWeight: [null, 8000, 24_000][random.below(3)],
        availableFrom: time(0),
        availableUntil: time((days - 1) * 1440 + 3 * span),
      }),
    ),
    ...more,
  };
}

export function casePath(name, file) {
  return `${import.meta.dirname}/cases/${name}/${file}`;
}

export function caseBook(name) {
  const open = (file) => ({ name: file, bytes: readFileSync(casePath(name, `${file}.csv`)) });
  const places = readTerminals(open("terminals"));
  const options = { terminals: new Set(places.map(({ code }) => code)), currencyDigits: 2 };
  const [orders, fleets] = [readOrders(open("orders"), options), readFleets(open("fleets"), options)];
  return { ...SETTINGS, tariff: { ...TARIFF, speed: 65 }, places, orders, fleets };
}
