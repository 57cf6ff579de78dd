import { Roads } from "@/lib/routing/roads";

const minute = (time, open) => (time === null ? open : Date.parse(`${time}Z`) / 60_000);

/** By set of orders, the km of the shortest tour that one of the fleet's trucks can run. It tries every sequence. */
function shortestTours(book, roads, fleet, allows) {
  const shortest = new Map();
  const extend = (sequence, place, time, km, aboard, done) => {
    if (aboard.length === 0 && done > 0) {
      const length = km + roads.metres(place, fleet.depot) / 1000;
      const inTime = time + roads.minutes(place, fleet.depot) <= minute(fleet.availableUntil, Infinity);
      if (inTime && length < (shortest.get(done) ?? Infinity) && allows(fleet, sequence)) shortest.set(done, length);
    }
    for (const [at, order] of book.orders.entries()) {
      if (done & (1 << at) || (order.ownOnly && order.carrier !== fleet.carrier)) continue;
      const kind = aboard.includes(order) ? "delivery" : "pickup";
      const load = kind === "pickup" ? [...aboard, order] : aboard.filter((other) => other !== order);
      const sum = (size) => load.reduce((total, on) => total + on[size], 0) - 1e-9;
      if (sum("pallets") > fleet.capacity || sum("weight") > (fleet.maxWeight ?? Infinity)) continue;
      const next = kind === "pickup" ? order.origin : order.destination;
      const start = Math.max(time + roads.minutes(place, next), minute(order[`${kind}From`], -Infinity));
      if (start > minute(order[`${kind}Until`], Infinity)) continue;
      const [end, further] = [start + order[`${kind}Minutes`], km + roads.metres(place, next) / 1000];
      extend([...sequence, order], next, end, further, load, kind === "pickup" ? done : done | (1 << at));
    }
  };
  extend([], fleet.depot, minute(fleet.availableFrom, -Infinity), 0, [], 0);
  return shortest;
}

/** The least that one round can cost, in unrounded minor units. `allows` stands in for the driver's hours. */
export function cheapestByEnumeration(book, allows = () => true) {
  const roads = new Roads(book);
  const [kmRate, tourRate, factor] = [book.tariff.kmRate, book.tariff.tourRate, book.tariff.outsourceFactor].map(
    Number,
  );
  const outsourcing = ({ origin, destination }) =>
    factor * (tourRate + (2 * kmRate * roads.metres(origin, destination)) / 1000);
  let least = Array.from({ length: 2 ** book.orders.length }, (_, set) =>
    book.orders.reduce((cost, order, at) => cost + (set & (1 << at) ? outsourcing(order) : 0), 0),
  );
  for (const fleet of book.fleets) {
    const tours = [...shortestTours(book, roads, fleet, allows)];
    for (let truck = 0; truck < fleet.trucks; truck++) {
      const before = least;
      least = before.map((cost, set) =>
        Math.min(
          cost,
          ...tours.map(([own, km]) => (own & ~set ? Infinity : before[set ^ own] + tourRate + km * kmRate)),
        ),
      );
    }
  }
  return 100 * least.at(-1);
}
