import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { daysOf } from "@/lib/base/dates";
import { sum } from "@/lib/base/money";
import { readWeekdays, WEEKDAYS, writeWeekdays } from "@/lib/base/weekdays";
import { total } from "@/lib/game/vectors";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import { lanesUnderContract } from "@/lib/settlement/contracted-lanes";
import { rollUpRows, datedRowsOf, fitDays, laneOnDays, addLanes } from "@/lib/settlement/reported-lanes";
import { breakDownStandAlone, doubtStandAlone } from "@/lib/settlement/stand-alone";
import { formatsFor } from "@/lib/text/format";

const MARCH = { startsOn: "2026-03-01", endsOn: "2026-03-31" };
const LINK = { origin: "X", destination: "Y" };
const CONTRACT = {
  ...LINK,
  trips: 9,
  pallets: 100,
  revenue: 90000n,
  reference: "",
  validFrom: "2026-01-01",
  validTo: null,
  weekdays: [],
};
const under = (contracts, ownDays = MARCH) =>
  lanesUnderContract(
    contracts.map((one) => ({ ...CONTRACT, ...one })),
    MARCH,
    ownDays,
  );
const loads = ({ byDay }) =>
  byDay.map(({ date, trips, pallets }) => `${date.slice(8)}:${pallets ?? `${trips}x`}`).join(" ");

describe("weekdays", () => {
  it.each([
    ["Mon-Fri", [1, 2, 3, 4, 5]],
    ["mon to wed, SAT", [1, 2, 3, 6]],
    ["Mo., Mi., Fr.", [1, 3, 5]],
    ["Di bis Do", [2, 3, 4]],
    ["Tues/Thurs", [2, 4]],
    ["Mon-Wed-Fri", [1, 3, 5]],
    ["Fri – Mon", [1, 5, 6, 7]],
    ["Mondays and Sundays", [1, 7]],
    ["135", [1, 3, 5]],
    ["daily", [1, 2, 3, 4, 5, 6, 7]],
    ["", []],
    ["M T W", null],
    ["0,1", null],
    ["Mon-", null],
    ["sometimes", null],
  ])("reads %j", (text, weekdays) => expect(readWeekdays(text)).toEqual(weekdays));

  it("reads back every set that it writes", () => {
    for (let mask = 0; mask < 128; mask++) {
      const weekdays = WEEKDAYS.filter((weekday) => (mask >> (weekday - 1)) & 1);
      expect(readWeekdays(writeWeekdays(weekdays))).toEqual(weekdays);
    }
  });
});

describe("a contract", () => {
  it("spreads its pallets over its weekdays in whole pallets", () => {
    const [lane] = under([{ weekdays: [2, 4] }]);
    expect(loads(lane)).toBe("03:11 05:11 10:11 12:11 17:12 19:11 24:11 26:11 31:11");
    expect(lane).toMatchObject({ trips: 9, pallets: 100, revenue: 90000n });
  });

  it("spreads full trucks, and leaves out the days without one", () => {
    expect(loads(under([{ weekdays: [1], pallets: null, trips: 7 }])[0])).toBe("02:1x 09:2x 16:1x 23:2x 30:1x");
    expect(loads(under([{ weekdays: [1], pallets: null, trips: 2 }])[0])).toBe("09:1x 23:1x");
  });

  it("counts only on the days on which it is valid and its carrier a member", () => {
    const [lane] = under([{ weekdays: [2, 4], validTo: "2026-03-24" }], { ...MARCH, startsOn: "2026-03-16" });
    expect([loads(lane), lane.pallets, lane.revenue]).toEqual(["17:12 19:11 24:11", 34, 30600n]);
    expect(under([{ validTo: "2026-03-10" }], { ...MARCH, startsOn: "2026-03-16" })).toEqual([]);
  });

  it("without weekdays counts by its part of the period, and stays one lane when renewed", () => {
    const whole = { trips: 31, pallets: 310, revenue: 31000n };
    expect(under([whole])).toEqual([{ ...LINK, ...whole, byDay: [] }]);
    expect(under([whole], { ...MARCH, startsOn: "2026-03-16" })).toMatchObject([
      { trips: 16, pallets: 160, revenue: 16000n },
    ]);
    const renewed = [
      { ...whole, validTo: "2026-03-10" },
      { trips: 62, pallets: 620, revenue: 62000n, validFrom: "2026-03-11" },
    ];
    expect(under(renewed)).toMatchObject([{ trips: 52, pallets: 520, revenue: 52000n }]);
  });
});

describe("a lane's days", () => {
  const row = fc.record({
    origin: fc.constantFrom("X", "Z"),
    destination: fc.constant("Y"),
    date: fc.constantFrom(...daysOf(MARCH)),
    trips: fc.integer({ min: 1, max: 3 }),
    pallets: fc.option(fc.integer({ min: 0, max: 9000 }).map((hundredths) => hundredths / 100)),
    revenue: fc.bigInt(0n, 10n ** 9n),
  });

  it("go to rows and back unchanged, and fit any totals exactly", () => {
    const check = (rows, wanted) => {
      const lanes = rollUpRows(rows);
      expect(rollUpRows(lanes.flatMap(datedRowsOf))).toEqual(lanes);
      expect(sum(lanes.map(({ revenue }) => revenue))).toBe(sum(rows.map(({ revenue }) => revenue)));
      for (const lane of lanes) {
        expect(fitDays(lane.byDay, lane)).toEqual(lane.byDay);
        const totals = { trips: lane.trips + 3, pallets: lane.pallets === null ? null : wanted / 4 };
        expect(laneOnDays(lane, fitDays(lane.byDay, totals))).toMatchObject(totals);
      }
    };
    fc.assert(fc.property(fc.array(row, { maxLength: 40, size: "max" }), fc.nat(4000), check), { seed: 12 });
  });

  it("join an undated lane only when told to", () => {
    const typed = { ...LINK, trips: 4, pallets: 40, revenue: null, byDay: [] };
    const shipped = rollUpRows([{ ...LINK, date: "2026-03-02", trips: 1, pallets: 5, revenue: null }]);
    expect(addLanes([typed], shipped, true)).toMatchObject([{ trips: 5, pallets: 45, byDay: [] }]);
    expect(addLanes([typed], shipped, false)).toEqual([typed, ...shipped]);
    expect(addLanes(shipped, shipped, false).map(loads)).toEqual(["02:10"]);
  });
});

describe("a stand-alone cost", () => {
  const tariff = {
    capacity: 33,
    loadedRate: "1.5",
    emptyRate: "1.2",
    handlingRate: "4",
    roadFactor: 1.2,
    detourLimit: 1.3,
    priceIndex: "1.0375",
  };
  const terminals = [
    [50, 8],
    [52, 13],
    [48, 11.5],
    [53.5, 10],
    [51, 7],
  ].map(([latitude, longitude], at) => ({ code: `T${at}`, latitude, longitude, kind: "terminal", owners: [] }));
  const breakDown = (lanes, prices = tariff) => {
    const network = { terminals, distances: [], lanes, tariff: prices, currencyDigits: 2 };
    return breakDownStandAlone(planTrucks(network).members[0], network);
  };

  it("is each lane's km at the tariff, and sums to the cent", () => {
    const lane = fc.record({
      from: fc.nat(4),
      step: fc.integer({ min: 1, max: 4 }),
      trips: fc.integer({ min: 1, max: 9 }),
      pallets: fc.nat(400),
    });
    const check = (drawn) => {
      const cost = breakDown(
        drawn.map(({ from, step, ...load }) => ({
          carrier: "A",
          origin: `T${from}`,
          destination: `T${(from + step) % 5}`,
          ...load,
        })),
      );
      expect(sum(cost.lanes.map(({ loadedCost, emptyCost }) => loadedCost + emptyCost))).toBe(cost.total);
      expect(total(cost.lanes.map(({ emptyKm }) => emptyKm))).toBeCloseTo(
        total(cost.emptyRuns.map(({ km, trucks }) => km * trucks)),
        6,
      );
      for (const { km, trucks, emptyKm, loadedCost, emptyCost } of cost.lanes) {
        expect(Math.abs(Number(loadedCost) - km * trucks * 150 * 1.0375)).toBeLessThan(1.5);
        expect(Math.abs(Number(emptyCost) - emptyKm * 120 * 1.0375)).toBeLessThan(1.5);
      }
    };
    fc.assert(fc.property(fc.array(lane, { minLength: 1, maxLength: 8 }), check), { seed: 12, numRuns: 50 });
  });

  it("charges an empty return to the lane whose trucks find no load back", () => {
    const lanes = [
      ["T0", "T1", 5],
      ["T1", "T0", 2],
    ].map(([origin, destination, trips]) => ({ carrier: "A", origin, destination, trips, pallets: 33 }));
    const [out, back] = breakDown(lanes).lanes;
    expect([out.emptyKm, back.emptyKm, out.fill, back.fill]).toEqual([3 * out.km, 0, 0.2, 0.5]);
  });

  it("is doubted above the revenue, or with nearly empty trucks", () => {
    const formats = formatsFor({ locale: "en-GB", currency: "EUR", currencyDigits: 2 });
    const doubts = (revenue, fill) => doubtStandAlone({ standAloneCost: 50000n, revenue }, fill, formats);
    expect([doubts(50000n, 0.4), doubts(null, undefined)]).toEqual([[], []]);
    expect(doubts(49999n, 0.1)).toEqual([
      expect.stringContaining("more than the €499.99"),
      expect.stringContaining("only 10.0% full"),
    ]);
  });
});
