import { describe, expect, it } from "vitest";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { checkTourPlan } from "@/lib/routing/check-plan";
import { minuteOf, wallTimeAt } from "@/lib/routing/clock";
import { Expander } from "@/lib/routing/expand";
import { roundsOf } from "@/lib/routing/rounds";
import { fleet, order, roadBook } from "./books";

const START = minuteOf("2026-03-02T00:00");
const QUARTER = 15;
/** In quarters of an hour, written out again from the manual. */
const RULES = {
  eu: { stint: 18, pause: 3, driving: 36, shift: 52, rest: 44 },
  us: { stint: 32, pause: 2, driving: 44, shift: 56, rest: 40 },
};

/** The earliest return of any timetable: in each quarter of an hour the driver idles, drives or starts the work. */
function earliestReturn(stops, hours) {
  const rules = RULES[hours];
  const horizon = stops.at(-1).closes;
  const states = range(horizon + 9).map(() => new Map());
  const reach = (time, state) => {
    const { stop, driven, idle, off, half, stint, driving } = state;
    const key = [stop, driven, idle, off, +half, stint, driving].reduce((sum, part) => 64 * sum + part);
    if (!(states[time].get(key)?.shift <= state.shift)) states[time].set(key, state);
  };
  const fresh = { idle: rules.rest, off: rules.pause, half: false, stint: 0, driving: 0, shift: 0 };
  reach(0, { stop: 0, driven: 0, ...fresh });
  for (let time = 0; time <= horizon; time++) {
    for (const state of states[time].values()) {
      const { drive, opens, closes, work } = stops[state.stop];
      if (time + drive - state.driven > closes) continue;
      if (state.stop === stops.length - 1 && state.driven === drive) return time;
      const off = (more) => Math.min(rules.pause, state.off + more);
      if (state.idle + 1 >= rules.rest) reach(time + 1, { ...state, ...fresh });
      else reach(time + 1, { ...state, idle: state.idle + 1, off: off(1), shift: state.shift + 1 });

      const paused = hours === "us" ? state.off >= 2 : state.idle >= (state.half ? 2 : 3);
      const next = { ...state, idle: 0, stint: paused ? 0 : state.stint };
      next.half = hours === "eu" && !paused && (state.half || state.idle >= 1);
      if (state.driven < drive) {
        for (const key of ["driven", "stint", "driving", "shift"]) next[key]++;
        if (next.stint <= rules.stint && next.driving <= rules.driving && next.shift <= rules.shift) {
          reach(time + 1, { ...next, off: 0 });
        }
      } else if (time >= opens && (hours === "us" || state.shift + work <= rules.shift)) {
        reach(time + work, { ...next, stop: state.stop + 1, driven: 0, off: off(work), shift: state.shift + work });
      }
    }
    states[time].clear();
  }
  return null;
}

function tourOf(book, orders) {
  const tour = new Expander(book).tour(roundsOf(book)[0], { fleet: 0, orders });
  const plan = tour && { tours: [tour], outsourced: [], cost: 100 * (150 + 1.5 * tour.km) };
  return plan && { plan, back: minuteOf(tour.steps.at(-1).end) - START };
}

/** Orders carried one after the other, with windows that often make the driver wait or hurry. */
function randomTour(seed, hours, count, grain) {
  const random = new Random(seed);
  const minutes = (most) => grain * random.below(most / grain);
  let [km, time] = [0, 0];
  const stops = range(2 * count).map(() => {
    const next = minutes(360);
    const drive = Math.abs(next - km);
    [km, time] = [next, time + drive + minutes(300)];
    return { place: `K${km}`, drive, opens: time, closes: time + minutes(300), work: grain + minutes(60) };
  });
  const until = time + km + 900;
  const at = (minute) => wallTimeAt(START + minute);
  const side = (kind, { opens, closes, work }) => ({
    [`${kind}From`]: at(opens),
    [`${kind}Until`]: at(closes),
    [`${kind}Minutes`]: work,
  });
  const orders = range(count).map((index) => {
    const [from, to] = stops.slice(2 * index);
    return order("A", `${index}`, from.place, to.place, { ...side("pickup", from), ...side("delivery", to) });
  });
  const book = roadBook(orders, [fleet("A", "K0", { availableFrom: at(0), availableUntil: at(until) })], { hours });
  const found = tourOf(
    book,
    orders.flatMap((_, index) => [index, index]),
  );
  return { book, found, stops: [...stops, { drive: km, opens: 0, closes: until, work: 0 }] };
}

describe.each(["eu", "us"])("timetables under the hours %s", (hours) => {
  it("pass the checker", () => {
    const tours = range(1000).map((seed) => randomTour(seed, hours, 1 + (seed % 4), 1));
    const found = tours.filter((tour) => tour.found);
    expect(found.length).toBeGreaterThan(200);
    expect(found.flatMap(({ book, found }) => checkTourPlan(book, found.plan).faults)).toEqual([]);
  });

  it("are back as early as any that enumeration finds", () => {
    const differing = range(hours === "eu" ? 6 : 20).flatMap((seed) => {
      const { found, stops } = randomTour(seed, hours, 2, QUARTER);
      const quarters = stops.map((stop) =>
        Object.fromEntries(Object.entries(stop).map(([key, value]) => [key, value / QUARTER])),
      );
      const [ours, best] = [found && found.back / QUARTER, earliestReturn(quarters, hours)];
      return ours === best ? [] : { seed, ours, best };
    });
    expect(differing).toEqual([]);
  });

  it("drive no more in one tour than a week allows", () => {
    const most = hours === "eu" ? 56 * 30 : 60 * 30;
    const thereAndBack = (km) =>
      tourOf(roadBook([order("A", "1", "K0", `K${km}`)], [fleet("A", "K0")], { hours }), [0, 0]);
    expect(thereAndBack(most)).not.toBeNull();
    expect(thereAndBack(most + 1)).toBeNull();
  });
});

describe("the checker", () => {
  const times = { pickupFrom: "2026-03-02T08:00", deliveryUntil: "2026-03-03T12:00" };
  const orders = [order("A", "1", "K10", "K700", { ...times, pallets: 10, weight: 5000 })];
  const book = roadBook(orders, [fleet("A", "K0")], { hours: "none" });
  const { plan } = tourOf(book, [0, 0]);
  const [tour] = plan.tours;
  const withOrder = (more) => [{ orders: [{ ...orders[0], ...more }] }, {}];
  const withFleet = (more) => [{ fleets: [fleet("A", "K0", more)] }, {}];
  const withSteps = (steps) => [{}, { tours: [{ ...tour, steps }] }];

  it("passes a sound plan", () => expect(checkTourPlan(book, plan)).toEqual({ cost: 225_000, faults: [] }));

  it.each([
    ["without a break", { hours: "eu" }, {}],
    ["without a rest", { hours: "us" }, {}],
    ["too long a shift", { hours: "eu" }, {}],
    ["misses the pickup window", ...withOrder({ pickupFrom: "2026-03-02T08:01" })],
    ["misses the delivery window", ...withOrder({ deliveryUntil: "2026-03-02T19:49" })],
    ["cuts the pickup of A/1 short", ...withOrder({ pickupMinutes: 21 })],
    ["too many pallets", ...withFleet({ capacity: 9.99 })],
    ["too heavy", ...withFleet({ maxWeight: 4999.99 })],
    ["not available", ...withFleet({ availableFrom: "2026-03-02T07:51" })],
    ["no such truck", ...withFleet({ depot: "K10" })],
    ["reaches K10 too quickly", ...withSteps(tour.steps.slice(1))],
    ["never delivers", ...withSteps(tour.steps.filter(({ kind }) => kind !== "delivery"))],
    ["out of turn", ...withSteps(tour.steps.filter(({ kind }) => kind !== "pickup"))],
    ["overlap", ...withSteps([tour.steps[0], ...tour.steps])],
    ["carried twice", {}, { tours: [tour, tour] }],
    ["more trucks", {}, { tours: [tour, tour] }],
    ["listed as outsourced", {}, { tours: [] }],
    ["costs 225000 minor units, not 1", {}, { cost: 1 }],
    [
      "which its owner keeps",
      { ...withOrder({ ownOnly: true })[0], ...withFleet({ carrier: "B" })[0] },
      { tours: [{ ...tour, carrier: "B" }] },
    ],
  ])("finds: %s", (fault, bookChange, planChange) => {
    expect(checkTourPlan({ ...book, ...bookChange }, { ...plan, ...planChange }).faults.join("\n")).toContain(fault);
  });
});
