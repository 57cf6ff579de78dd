import { addDays } from "@/lib/base/dates";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import type { Order, OrderBook, Site } from "@/lib/routing/types";

const PALLETS = [1, 2, 3, 4, 6, 8, 10, 12, 16];

/** Fictional carriers in one region of some 150 km square, from Monday 2 March 2026 on. Every stop is an address of its own. */
export function regionalBook(carriers: number, ordersADay: number, workingDays: number): OrderBook {
  const random = new Random(13);
  const places: Site[] = [];
  const place = (): string => {
    const code = `P${places.length}`;
    places.push({ code, latitude: 50.3 + 1.4 * random.next(), longitude: 8 + 2 * random.next() });
    return code;
  };
  const codes = range(carriers).map((at) => `C${at + 1}`);
  const week = { days: [1, 2, 3, 4, 5], opens: "05:00", closes: "21:00", mostDaysAway: 1 };
  const trucks = { trucks: Math.ceil(ordersADay / 3), capacity: 33, maxWeight: 24_000, week };
  const fleets = codes.map((carrier) => ({
    carrier,
    depot: place(),
    ...trucks,
    availableFrom: null,
    availableUntil: null,
  }));

  const order = (carrier: string, day: string, at: number): Order => {
    const [pallets, opens] = [PALLETS[random.below(PALLETS.length)], 7 + random.below(5)];
    const hour = (later: number): string => `${day}T${String(opens + later).padStart(2, "0")}:00`;
    return {
      ...{ carrier, reference: `${day}-${at}`, origin: place(), destination: place(), ownOnly: random.next() < 0.02 },
      ...{
        pallets,
        weight: pallets * (300 + random.below(600)),
        pickupMinutes: 10 + pallets,
        deliveryMinutes: 10 + pallets,
      },
      ...{ pickupFrom: hour(0), pickupUntil: hour(2 + random.below(3)) },
      ...{ deliveryFrom: hour(0), deliveryUntil: hour(6 + random.below(4)) },
    };
  };
  const days = range(workingDays).map((at) => addDays("2026-03-02", at + 2 * Math.floor(at / 5)));
  const orders = days.flatMap((day) => codes.flatMap((code) => range(ordersADay).map((at) => order(code, day, at))));
  const tariff = { kmRate: "1.5", tourRate: "150", outsourceFactor: "2", priceIndex: "1", speed: 65, roadFactor: 1.2 };
  return {
    places,
    distances: [],
    orders,
    fleets,
    tariff,
    hours: "eu",
    round: "day",
    units: "metric",
    currencyDigits: 2,
  };
}
