import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { addDays } from "@/lib/base/dates";
import { cargoKey, cargoOf, laneShipment, mergeShipments } from "@/lib/dispatch/cargo";
import { scheduleFaults } from "@/lib/dispatch/check-schedule";
import { handOver, makeSchedule } from "@/lib/dispatch/make-schedule";
import { NO_WORKINGS, planDispatch } from "@/lib/dispatch/plan-dispatch";
import { NOTHING_STANDING } from "@/lib/dispatch/types";
import { loadSolver } from "@/lib/game/highs";
import { Random } from "@/lib/game/random";

const MONDAY = "2026-03-02";
const PLACES = [
  ["HAM", 53.55, 9.99],
  ["HAJ", 52.38, 9.73],
  ["BER", 52.52, 13.4],
  ["CGN", 50.94, 6.96],
  ["FRA", 50.11, 8.68],
  ["MUC", 48.14, 11.58],
].map(([code, latitude, longitude]) => ({ code, latitude, longitude }));
const LANE_TARIFF = {
  capacity: 33,
  loadedRate: "1.5",
  emptyRate: "1.2",
  handlingRate: "4",
  roadFactor: 1.2,
  detourLimit: 1.5,
  priceIndex: "1",
};

let highs;
beforeAll(async () => (highs = await loadSolver()));

const fleet = (carrier, depot, trucks = 3, week = {}) => ({
  ...{ carrier, depot, trucks, capacity: 33, maxWeight: null, availableFrom: null, availableUntil: null },
  week: { days: [1, 2, 3, 4, 5, 6], opens: "05:00", closes: "22:00", mostDaysAway: 3, ...week },
});

const lane = (carrier, origin, destination, pallets, day = 0, via = null) => ({
  ...laneShipment(carrier, { origin, destination, pallets, day: addDays(MONDAY, day) }),
  via,
});

function bookOf(shipments, fleets, { hours = "eu", maxWait = 0, docks = {} } = {}) {
  const terminals = PLACES.map((place) => ({
    ...place,
    ...(place.code === "HAJ" ? { kind: "exchange", owners: ["A"] } : { kind: "terminal", owners: [] }),
  }));
  return {
    ...{ shipments, fleets, hours, places: PLACES, distances: [], units: "metric", currencyDigits: 2, round: "week" },
    tariff: { kmRate: "1.5", tourRate: "150", outsourceFactor: "2", priceIndex: "1", speed: 65, roadFactor: 1.2 },
    lanes: shipments.some(({ order }) => order) ? null : { terminals, docks, tariff: { ...LANE_TARIFF, maxWait } },
  };
}

function randomBook(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const codes = PLACES.map(({ code }) => code);
  const onOrders = random.below(4) === 0;
  const rows = Array.from({ length: 4 + random.below(14) }, (_, at) => {
    const [origin, destination] = random.shuffled(codes);
    const via = !onOrders && ![origin, destination].includes("HAJ") && random.below(2) ? "HAJ" : null;
    const row = lane(
      pick(["A", "B", "C"]),
      origin,
      destination,
      (1 + random.below(onOrders ? 60 : 90)) / 2,
      random.below(5),
      via,
    );
    if (!onOrders) return row;
    const order = {
      ...{
        carrier: row.carrier,
        reference: `o${at}`,
        origin,
        destination,
        pallets: row.pallets,
        weight: null,
        ownOnly: random.below(6) === 0,
      },
      ...{
        pickupFrom: `${row.day}T07:00`,
        pickupUntil: `${row.day}T17:00`,
        deliveryFrom: null,
        deliveryUntil: `${addDays(row.day, 1)}T18:00`,
      },
      ...{ pickupMinutes: 20, deliveryMinutes: 20 },
    };
    return { ...row, reference: order.reference, order };
  });
  const fleets = ["A", "B", "C"].map((code) =>
    fleet(code, pick(codes), 1 + random.below(3), { mostDaysAway: 1 + random.below(4) }),
  );
  const dock = () => ({
    days: pick([
      [1, 2, 3, 4, 5],
      [1, 2, 3, 4, 5, 6, 7],
      [1, 3, 5],
    ]),
    opens: pick(["00:00", "07:00"]),
    closes: pick(["18:00", "24:00"]),
    cutOff: pick(["10:00", "17:00"]),
  });
  return bookOf(mergeShipments(rows), fleets, {
    hours: pick(["eu", "us", "none"]),
    maxWait: random.below(3),
    docks: { HAJ: dock(), [pick(codes)]: dock() },
  });
}

const minutes = (time) => Date.parse(`${time}:00Z`) / 60_000;
const LIMITS = {
  eu: { stint: 270, pause: 15, daily: 540, rest: 660 },
  us: { stint: 480, pause: 0, daily: 660, rest: 600 },
};

/** The four promises, checked with nothing of the planner's. */
function expectSound(book, tours, untaken) {
  const timed = tours.flatMap((tour) =>
    tour.hauls.flatMap(({ carrier, reference, cargo }) => {
      const [pickup, delivery, ...more] = tour.steps.filter(({ order }) => order === `${carrier}/${reference}`);
      expect([pickup.kind, delivery.kind, more]).toEqual(["pickup", "delivery", []]);
      return cargo.map((part) => ({ ...part, pickup, delivery }));
    }),
  );
  for (const shipment of book.shipments) {
    const own = (parts, leg) =>
      parts.filter(
        (part) => part.carrier === shipment.carrier && part.reference === shipment.reference && part.leg === leg,
      );
    const sum = (leg) =>
      own([...timed, ...untaken.flatMap(({ cargo }) => cargo)], leg).reduce((all, { pallets }) => all + pallets, 0);
    expect([sum("direct") + sum("first"), sum("second")]).toEqual([shipment.pallets, sum("first")]);
    for (const { pickup } of own(timed, "second")) {
      expect(pickup.place).toBe("HAJ");
      for (const { delivery } of own(timed, "first")) expect(delivery.end <= pickup.start).toBe(true);
    }
  }
  for (const tour of tours) {
    const same = tours.filter(
      (other) => other !== tour && other.carrier === tour.carrier && other.truck === tour.truck,
    );
    for (const other of same)
      expect(other.steps.at(-1).end <= tour.steps[0].start || tour.steps.at(-1).end <= other.steps[0].start).toBe(true);
    expect(tour.truck).toBeLessThanOrEqual(book.fleets.find(({ carrier }) => carrier === tour.carrier).trucks);
    const limits = LIMITS[book.hours];
    let [stint, daily, last] = [0, 0, minutes(tour.steps[0].start)];
    for (const { start, end } of limits ? tour.steps.filter(({ kind }) => kind === "drive") : []) {
      if (minutes(start) - last >= 30) stint = 0;
      if (minutes(start) - last >= limits.rest) daily = 0;
      [stint, daily, last] = [
        stint + minutes(end) - minutes(start),
        daily + minutes(end) - minutes(start),
        minutes(end),
      ];
      expect([stint <= limits.stint, daily <= limits.daily]).toEqual([true, true]);
    }
  }
}

it("puts every load on one truck or lists it, keeps each truck in one place, and keeps exchanges and hours", () => {
  const seen = { second: 0, untaken: 0, reused: 0 };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const book = randomBook(seed);
      const schedule = makeSchedule(
        highs,
        book,
        NOTHING_STANDING,
        new Map([
          ["A", 1],
          ["B", 2],
          ["C", 3],
        ]),
      );
      expect(scheduleFaults(book, NOTHING_STANDING, schedule)).toEqual([]);
      expectSound(book, schedule.tours, schedule.untaken);
      expect(schedule.untaken.flatMap(({ cargo }) => cargo).filter(({ leg }) => leg !== "direct")).toEqual([]);
      seen.second += cargoOf(schedule.tours).filter(({ leg }) => leg === "second").length;
      seen.untaken += schedule.untaken.length;
      seen.reused += schedule.tours.length - new Set(schedule.tours.map(({ carrier, truck }) => carrier + truck)).size;
    }),
    { seed: 14, numRuns: 60 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

it("keeps all that through accepting, declining and new freight, and never offers declined freight again", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const [book, random] = [randomBook(seed), new Random(seed, 1)];
      const first = makeSchedule(highs, book, NOTHING_STANDING).tours.map((tour, at) => ({ ...tour, id: `t${at}` }));
      const [declined, ...rest] = random.shuffled(first);
      if (!declined) return;
      const fixed = rest.filter(() => random.below(2));
      const standing = {
        ...NOTHING_STANDING,
        ...{ fixed, offered: rest.filter((tour) => !fixed.includes(tour)) },
        declined: { [declined.carrier]: cargoOf([declined]).map(cargoKey) },
      };
      const more = {
        ...book,
        shipments: book.shipments.map((one) =>
          one.order || random.below(4) ? one : { ...one, pallets: one.pallets + 7 },
        ),
      };
      const next = makeSchedule(highs, more, standing);
      expect(scheduleFaults(more, standing, next)).toEqual([]);
      expectSound(more, [...fixed, ...next.tours], next.untaken);
      // Another truckload of a declined shipment may stay on a tour that was on offer already.
      const own = (tours) => tours.filter(({ carrier }) => carrier === declined.carrier);
      const held = (tour) => cargoOf(standing.offered.filter(({ id }) => id && id === tour.id)).map(cargoKey);
      const again = own(next.tours).flatMap((tour) =>
        cargoOf([tour])
          .map(cargoKey)
          .filter((key) => !held(tour).includes(key)),
      );
      expect(again.filter((key) => standing.declined[declined.carrier].includes(key))).toEqual([]);
    }),
    { seed: 15, numRuns: 40 },
  );
});

it("pools a link, and takes the backhaul on the same tour", async () => {
  const shipments = [lane("A", "HAM", "BER", 20), lane("B", "HAM", "BER", 13), lane("B", "BER", "HAM", 30, 1)];
  const book = bookOf(shipments, [fleet("A", "HAM"), fleet("B", "BER")]);
  const { periods } = await planDispatch({
    periods: [{ periodId: "p", book, standing: NOTHING_STANDING }],
    workings: NO_WORKINGS,
  });
  const [{ tours, figures }] = periods;
  expect(tours).toMatchObject([
    {
      carrier: "A",
      km: 612,
      hauls: [
        { reference: "1", pallets: 33 },
        { reference: "2", pallets: 30 },
      ],
    },
  ]);
  // A tour of 2 x 306 km costs 150 + 918. Alone, B would drive to Hamburg and back twice, on one tour.
  expect(figures).toMatchObject({ together: 106_800, members: [{ alone: 106_800 }, { alone: 198_600 }] });
  expect(figures.lanes.allianceCost).toBe(91_800);
});

it("leaves an offered tour as it is when only its pallets change, and drops it with its freight", () => {
  const fleets = [fleet("A", "HAM")];
  const offered = makeSchedule(highs, bookOf([lane("A", "HAM", "BER", 20)], fleets), NOTHING_STANDING).tours.map(
    (tour) => ({ ...tour, id: "t" }),
  );
  const after = (...shipments) =>
    makeSchedule(highs, bookOf(shipments, fleets), { ...NOTHING_STANDING, offered }).tours;
  expect(after(lane("A", "HAM", "BER", 24))).toMatchObject([
    { id: "t", steps: offered[0].steps, hauls: [{ pallets: 24 }] },
  ]);
  const afar = bookOf([lane("A", "BER", "HAM", 20)], fleets);
  const late = makeSchedule(highs, afar, NOTHING_STANDING).tours.map((tour) => ({ ...tour, id: "t" }));
  expect(late).toMatchObject([{ hauls: [{ deliveryFrom: "2026-03-03T06:00" }] }]);
  expect(makeSchedule(highs, afar, { ...NOTHING_STANDING, offered: late }).tours).toEqual(late);
  expect(after(lane("A", "HAM", "CGN", 24, 3)).map(({ id }) => id)).toEqual([undefined]);
});

it("gives work to the member that has too little where that costs nothing, and not where it costs much", () => {
  const shipments = [0, 1, 2, 3].map((day) => lane("A", "HAM", "HAJ", 30, day));
  const drivers = (depot) => {
    const book = bookOf(shipments, [
      fleet("A", "HAM", 4, { mostDaysAway: 1 }),
      fleet("B", depot, 4, { mostDaysAway: 1 }),
    ]);
    const { tours } = makeSchedule(
      highs,
      book,
      NOTHING_STANDING,
      new Map([
        ["A", 1],
        ["B", 3],
      ]),
    );
    return tours
      .map(({ carrier }) => carrier)
      .sort()
      .join("");
  };
  expect([drivers("HAM"), drivers("BER")]).toEqual(["ABBB", "AAAA"]);
});

it("says why freight is untaken, and plans no truck that is still out", () => {
  const reasons = (fleets, shipments, standing = NOTHING_STANDING) =>
    makeSchedule(highs, bookOf(shipments, fleets), standing).untaken.map(({ reason }) => reason);
  const far = [lane("A", "HAM", "MUC", 30)];
  expect(reasons([], far)).toEqual(["no_truck"]);
  expect(reasons([fleet("A", "HAM", 1, { mostDaysAway: 1 })], far)).toEqual(["no_time"]);
  expect(reasons([{ ...fleet("A", "HAM"), capacity: 18 }], far)).toEqual(["too_large"]);
  const one = [fleet("A", "HAM", 1)];
  const busy = makeSchedule(highs, bookOf(far, one), NOTHING_STANDING).tours;
  expect(reasons(one, [lane("A", "HAM", "BER", 30, 1)], { ...NOTHING_STANDING, busy })).toEqual(["trucks_busy"]);
  expect(reasons(one, far, { ...NOTHING_STANDING, notBefore: `${addDays(MONDAY, 1)}T00:00` })).toEqual(["no_time"]);
});

it("hands a tour to another member's depot, or says that it cannot", () => {
  const book = bookOf(
    [lane("A", "HAM", "BER", 20)],
    [fleet("A", "HAM"), fleet("B", "HAJ"), fleet("C", "MUC", 1, { mostDaysAway: 1 })],
  );
  const [tour] = makeSchedule(highs, book, NOTHING_STANDING).tours;
  const moved = handOver(book, "2026-03-01T00:00", [], tour, "B");
  expect(moved).toMatchObject({ carrier: "B", depot: "HAJ", hauls: tour.hauls });
  expect(scheduleFaults(book, NOTHING_STANDING, { tours: [moved], untaken: [] })).toEqual([]);
  expect(handOver(book, "2026-03-01T00:00", [], tour, "C")).toBeNull();
});

it("notices a schedule that loses freight, doubles a truck or leaves an exchange point early", () => {
  const book = bookOf([lane("A", "HAM", "CGN", 20, 0, "HAJ")], [fleet("A", "HAM")]);
  const { tours } = makeSchedule(highs, book, NOTHING_STANDING);
  const faults = (changed) => scheduleFaults(book, NOTHING_STANDING, { tours: changed, untaken: [] }).join(" ");
  expect(faults([])).toContain("is not on exactly one truck");
  expect(faults([...tours, { ...tours[0] }])).toContain("in two places");
  const late = (step) =>
    step.kind === "delivery" && step.place === "HAJ" ? { ...step, end: "2026-03-09T00:00" } : step;
  expect(faults(tours.map((tour) => ({ ...tour, steps: tour.steps.map(late) })))).toContain(
    "before its freight arrives",
  );
});
