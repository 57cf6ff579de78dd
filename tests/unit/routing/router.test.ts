import { describe, expect, it } from "vitest";
import { routeOrders } from "@/lib/allocation/orders/route-orders";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { checkTourPlan } from "@/lib/routing/check-plan";
import { Expander } from "@/lib/routing/expand";
import { MAX_PERIOD_ORDERS, MAX_ROUND_ORDERS } from "@/lib/routing/limits";
import { roundsOf } from "@/lib/routing/rounds";
import { fleet, order, randomBook, roadBook, TARIFF } from "./books";
import { cheapestByEnumeration } from "./enumerate";

const on = (day, time) => `2026-03-${String(day).padStart(2, "0")}T${time}`;
const timesOf = ({ steps }) => steps.map(({ kind, start, end }) => `${kind} ${start.slice(8)} ${end.slice(11)}`);

describe("against enumeration", () => {
  it.each(["none", "eu", "us"])("finds the cheapest plan of small cases, with hours %s", async (hours) => {
    const missed = [];
    for (const seed of range(30)) {
      const book = randomBook(seed, { hours, orders: hours === "none" ? 5 : 4 });
      const [[round], expander] = [roundsOf(book), new Expander(book)];
      const allows = (own, sequence) => {
        const truck = round.fleets.findIndex((other) => Object.keys(own).every((key) => own[key] === other[key]));
        return expander.tour(round, { fleet: truck, orders: sequence.map((stop) => round.orders.indexOf(stop)) });
      };
      const plan = await routeOrders(book);
      expect(checkTourPlan(book, plan)).toEqual({ cost: plan.cost, faults: [] });
      const least = cheapestByEnumeration(book, hours === "none" ? undefined : allows);
      if (Math.abs(plan.cost - least) > 0.501) missed.push([seed, plan.cost, least]);
    }
    expect(missed).toEqual([]);
  });
});

describe("the plan", () => {
  it.each(["none", "eu", "us"])("is sound, and the same in any order of rows, with hours %s", async (hours) => {
    const book = randomBook(7, { hours, carriers: 3, orders: 24, days: 3, round: "day" });
    const random = new Random(1);
    const rows = ["places", "distances", "orders", "fleets"].map((key) => [key, random.shuffled(book[key])]);
    const plan = await routeOrders(book);
    expect(plan.tours.length).toBeGreaterThan(2);
    expect(checkTourPlan(book, plan).faults).toEqual([]);
    expect(await routeOrders({ ...book, ...Object.fromEntries(rows) })).toEqual(plan);
  });

  it("splits the EU's break where that saves time, and rests in the middle of a leg", async () => {
    const orders = [order("A", "1", "K60", "K600", { pickupFrom: on(2, "08:00"), pickupUntil: on(2, "08:00") })];
    const { tours, cost } = await routeOrders(roadBook(orders, [fleet("A", "K0")], { hours: "eu" }));
    expect(cost).toBe(100 * (150 + 1200 * 1.5));
    expect(timesOf(tours[0]).slice(0, 5)).toEqual([
      "drive 02T06:45 07:45",
      "pickup 02T08:00 08:20",
      "drive 02T08:20 11:50",
      "drive 02T12:20 16:50",
      "drive 03T03:50 04:50",
    ]);
  });

  it("opens a tour that pays only for several orders together", async () => {
    const orders = range(4).map((at) => order("A", `${at}`, "K300", "K310"));
    const plan = await routeOrders(roadBook(orders, [fleet("A", "K0")]));
    expect([plan.cost, plan.outsourced]).toEqual([100 * (150 + 620 * 1.5), []]);
  });

  it("says why each order is outsourced", async () => {
    const sharp = { pickupFrom: on(2, "08:00"), pickupUntil: on(2, "08:00"), pallets: 30 };
    const orders = [
      order("A", "carried", "K0", "K200", sharp),
      order("A", "busy", "K0", "K100", sharp),
      order("A", "heavy", "K0", "K100", { weight: 24_000.01 }),
      order("A", "large", "K0", "K100", { pallets: 33.01 }),
      order("A", "late", "K100", "K0", { pickupUntil: on(2, "06:00") }),
      order("A", "remote", "K500", "K501"),
      order("B", "kept", "K0", "K100", { ownOnly: true }),
    ];
    const plan = await routeOrders(
      roadBook(orders, [fleet("A", "K0", { maxWeight: 24_000, availableFrom: on(2, "05:00") })]),
    );
    expect(Object.fromEntries(plan.outsourced.map(({ order, reason }) => [order, reason]))).toEqual({
      "A/busy": "trucks_busy",
      "A/heavy": "too_large",
      "A/large": "too_large",
      "A/late": "no_time",
      "A/remote": "cheaper",
      "B/kept": "no_truck",
    });
  });

  it("prices exactly, with the price index, and rounds once for the period", async () => {
    const tariff = { ...TARIFF, kmRate: "0.0001", tourRate: "0.004", priceIndex: "1.1" };
    const orders = [2, 3, 4].map((day) => order("A", `${day}`, "K0", "K1", { pickupFrom: on(day, "08:00") }));
    // Each round costs 0.462 of a cent.
    expect((await routeOrders(roadBook(orders, [fleet("A", "K0")], { tariff, round: "day" }))).cost).toBe(1);
  });

  it.each([
    [{ kmRate: "0" }, 15_000],
    [{ tourRate: "0" }, 6000],
    [{ kmRate: "0", tourRate: "0" }, 0],
  ])("copes with the rates %j", async (rates, cost) => {
    const orders = [order("A", "1", "K0", "K10"), order("A", "2", "K10", "K20")];
    const book = roadBook(orders, [fleet("A", "K0", { trucks: 2 })], { tariff: { ...TARIFF, ...rates } });
    expect((await routeOrders(book)).cost).toBe(cost);
  });

  it("counts in miles", async () => {
    const places = [0, 1].map((latitude) => ({ code: `P${latitude}`, latitude, longitude: 0 }));
    const book = { ...roadBook([order("A", "1", "P0", "P1")], [fleet("A", "P0")]), places, distances: [] };
    // A degree is 111.195 km or 69.093 miles, and the road factor is 1.2.
    expect((await routeOrders(book)).tours[0].km).toBe(2 * 133);
    expect((await routeOrders({ ...book, units: "imperial" })).tours[0].km).toBe(2 * 83);
  });

  it("gives the night on which the clocks change its usual hours", async () => {
    const orders = [order("A", "1", "K0", "K120", { pickupFrom: "2026-03-08T01:10" })];
    const { tours } = await routeOrders(roadBook(orders, [fleet("A", "K0")]));
    expect(timesOf(tours[0]).slice(0, 2)).toEqual(["pickup 08T01:10 01:30", "drive 08T01:30 03:30"]);
  });
});

describe("a fleet's working week", () => {
  it.each([
    ["a night shift that is still running", ["20:00", "06:00"], ["04T01:00", "04T03:00"], 1],
    ["Monday, for a window that opens on Saturday", ["06:00", "20:00"], ["07T08:00", "10T16:00"], 1],
    ["the next morning, for one that opens late", ["06:00", "20:00"], ["03T19:00", "04T16:00"], 1],
    ["no one, for a window inside the weekend", ["06:00", "20:00"], ["07T08:00", "08T16:00"], 0],
  ])("gives a pickup to %s", async (_, [opens, closes], window, tours) => {
    const [pickupFrom, pickupUntil] = window.map((time) => `2026-03-${time}`);
    const week = { days: [1, 2, 3, 4, 5], opens, closes, mostDaysAway: 1 };
    const book = roadBook([order("A", "1", "P0", "P60", { pickupFrom, pickupUntil })], [fleet("A", "P0", { week })], {
      round: "day",
    });
    expect((await routeOrders(book)).tours).toHaveLength(tours);
  });

  const week = { days: [1, 2, 3, 4, 5], opens: "06:00", closes: "18:00", mostDaysAway: 1 };
  const daily = (days) =>
    days.map((day) =>
      order("A", `${day}`, "K0", "K50", { pickupFrom: on(day, "00:00"), pickupUntil: on(day, "23:00") }),
    );
  const outings = (round, more) =>
    roundsOf({ orders: daily([5]), fleets: [fleet("A", "K0", more)], round })[0].fleets[0].outings.map((span) =>
      span.map((minute) => new Date(minute * 60_000).toISOString().slice(8, 16)).join(" "),
    );

  it("gives each round its availability", () => {
    expect(outings("day", { week })).toEqual(["05T06:00 05T18:00"]);
    expect(outings("day", { week: { ...week, opens: "20:00", closes: "05:00" } })).toEqual([
      "04T20:00 05T05:00",
      "05T20:00 06T05:00",
    ]);
    expect(outings("day", { week: { ...week, mostDaysAway: 3 } })).toEqual(["05T06:00 06T18:00"]);
    expect(outings("week", { week: { ...week, mostDaysAway: 4 } })).toEqual(["02T06:00 05T18:00", "03T06:00 06T18:00"]);
    expect(outings("week", { week, availableFrom: on(6, "12:00") })).toEqual(["06T12:00 06T18:00"]);
  });

  it("keeps trucks in at the weekend and after their member has left", async () => {
    const fleets = [fleet("A", "K0", { week, availableUntil: on(10, "00:00") })];
    const plan = await routeOrders(roadBook(daily([6, 7, 9, 10]), fleets, { round: "day" }));
    expect(plan.tours.map(({ steps }) => steps[0].start)).toEqual([on(6, "06:00"), on(9, "06:00")]);
    expect(plan.outsourced.map(({ order, reason }) => `${order} ${reason}`)).toEqual(["A/7 no_truck", "A/10 no_truck"]);
  });

  it("lets a truck make one tour in a round of a week, on any working day", async () => {
    const plan = await routeOrders(
      roadBook(daily([3, 4, 5]), [fleet("A", "K0", { week, trucks: 2 })], { round: "week" }),
    );
    expect(plan.tours.map(({ round }) => round)).toEqual(["2026-03-02", "2026-03-02"]);
    expect(plan.outsourced.map(({ reason }) => reason)).toEqual(["trucks_busy"]);
  });
});

describe("a book that cannot be planned", () => {
  const good = roadBook([order("A", "1", "K0", "K10")], [fleet("A", "K0")]);
  const withOrder = (more) => ({ orders: [{ ...good.orders[0], ...more }] });

  it.each([
    [withOrder({ origin: "X" }), 'the order A/1: there is no place "X"'],
    [withOrder({ pallets: NaN }), "the pallets must be"],
    [withOrder({ pickupFrom: "2026-02-30T08:00" }), "is not a time"],
    [
      withOrder({ pickupFrom: on(3, "08:00"), pickupUntil: on(2, "08:00") }),
      "the pickup window closes before it opens",
    ],
    [{ orders: [good.orders[0], good.orders[0]] }, "the order A/1: it is listed twice"],
    [{ round: "day" }, "it needs a time, to be planned by the day"],
    [{ distances: [] }, 'the place "K0" has no position, and no distance to "K10" is listed'],
    [
      { fleets: [fleet("A", "K0", { week: { days: [1], opens: "6", closes: "18:00", mostDaysAway: 1 } })] },
      "no time of day",
    ],
    [{ tariff: { ...TARIFF, speed: 0 } }, "the speed must be"],
  ])("is refused with its cause: %#", async (change, cause) => {
    const error = await routeOrders({ ...good, ...change }).catch((thrown) => thrown);
    expect([error.code, error.problems[0].cause]).toEqual(["invalid", expect.stringContaining(cause)]);
  });

  it.each([
    [
      MAX_ROUND_ORDERS + 1,
      "There are 2,501 orders in the round of 2001-01-01, and the limit is 2,500. Plan by the week",
    ],
    [MAX_PERIOD_ORDERS + 1, "There are 100,001 orders, and the limit is 100,000."],
  ])("is refused with %i orders", async (size, message) => {
    const orders = range(size).map((at) => ({ ...good.orders[0], reference: `${at}` }));
    await expect(routeOrders({ ...good, orders })).rejects.toThrow(message);
  });
});
