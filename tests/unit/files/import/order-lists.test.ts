import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readRows } from "@/lib/files/import/read-rows";
import { locateSpot } from "@/lib/files/places/locate-spot";
import { USUAL_HOURS, fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";

const OPTIONS = {
  ...{ currencyDigits: 2, units: "metric", ownCarrier: "A", period: { startsOn: "2026-03-01", endsOn: "2026-03-31" } },
  spots: {
    terminals: [
      { code: "HAM", name: "Hamburg hub" },
      { code: "08512", name: null },
    ],
    addresses: [],
  },
};

const read = (kind, lines, options = {}) =>
  readRows({ name: "x.csv", bytes: new TextEncoder().encode(lines.join("\n")) }, kind, { ...OPTIONS, ...options });

const reasons = ({ rejected }) => rejected.map(({ row, reason }) => `${row} ${reason}`);

it("refuses each bad order by its row, and keeps the rest", () => {
  const reading = read("orders", [
    "reference,origin,destination,pallets,pickup_from,pickup_until",
    "1,ham,8512,4.07,2026-03-02 08:00,",
    "1,HAM,08512,1,2026-03-02 08:00,",
    "3,HAM,08512,1,2026-03-02 08:00,2026-03-02 07:00",
    "4,HAM,BRE,1,2026-03-02 08:00,",
    "5,HAM,08512,1,2026-04-01 00:00,",
    "6,HAM,Hamburg hub,1,2026-03-02 08:00,",
    "7,HAM,08512,1,2026-03-02T08:00Z,",
  ]);
  expect(reading.accepted).toMatchObject([
    { origin: "HAM", destination: "08512", originLatitude: null, pallets: 4.07 },
  ]);
  expect(reasons(reading)).toEqual(
    [
      /^3 reference: .* already in row 2/,
      /^4 pickup_until: .* is before/,
      /^5 destination: there is no terminal/,
      /^6 pickup_from: .* outside the period/,
      /^7 destination: .* to itself/,
      /^8 pickup_from: .* has a time zone/,
    ].map((reason) => expect.stringMatching(reason)),
  );
});

it("takes half a position for a slip, and does not look the town up instead", () => {
  const lines = [
    "date,origin,origin_latitude,origin_longitude,destination,pallets",
    '2026-03-02,"Kassel, DE",51.3,,HAM,1',
  ];
  expect(reasons(read("orders", lines))).toEqual(["2 origin_longitude: give both coordinates, or neither"]);
});

it("converts a time with an offset before it asks which period the order is in", () => {
  const lines = [
    "reference,origin,destination,pallets,pickup_from",
    "1,HAM,08512,1,2026-04-01T02:30:00Z",
    "2,HAM,08512,1,2026-03-01T03:00+01:00",
  ];
  const reading = read("orders", lines, { timeZone: "America/Chicago" });
  expect(reading.accepted).toMatchObject([{ pickupFrom: "2026-03-31T21:30" }]);
  expect(reasons(reading)).toEqual([expect.stringContaining("2026-02-28 lies outside")]);
});

it("gives a shipment the same reference wherever it stands, and keeps a repeat only if asked to", () => {
  const [header, one, other] = ["date,from,to,pallets", "2026-03-02,HAM,08512,1", "2026-03-02,HAM,08512,2"];
  const references = (lines, options = {}) =>
    read("orders", [header, ...lines], options).accepted.map(({ reference }) => reference);
  const [first, second] = references([one, other]);
  expect(references([other, one, one])).toEqual([second, first]);
  expect(references([one, one], { keepRepeats: true })).toEqual([first, `${first}-2`]);
});

it("finds the town in an address, and never takes a region for one", () => {
  const latitude = (text) =>
    locateSpot({ text, city: "", state: "", postcode: "", country: "", position: null }).spot?.latitude;
  for (const text of ["Kassel, DE", "Mühlweg 5, 34117 Kassel, DE", "Werk Nord GmbH, Kassel, Germany"])
    expect(latitude(text), text).toBeCloseTo(51.3, 1);
  expect(latitude("120 Main St, Dayton, OH 45402")).toBeCloseTo(39.76, 1);
  expect(latitude("Neustadt, Hessen, DE")).toBeCloseTo(50.85, 1);
  expect(latitude("Fulda, Hessen, DE") ?? 50.55, "found or refused, but not the village").toBeCloseTo(50.55, 1);
  expect(["Mühlweg 5, France", "HAM", "P0001"].map(latitude)).toEqual(Array(3).fill(undefined));
});

it("reads a fleet's week, and takes a row with only its first and last time to be free between them", () => {
  const reading = read("fleets", [
    "depot,trucks,capacity,working_days,opens,closes,days away,available_from,available_until",
    "HAM,1,33,Mo-Sa,5:30,0.875,3,,",
    "HAM,1,18,,,,,2026-04-01,",
    "HAM,1,12,,,,,2026-03-02 05:00,2026-03-02 21:00",
    "HAM,1,7,sometimes,25:00,,,,",
  ]);
  expect(reading.accepted).toMatchObject([
    { workingDays: [1, 2, 3, 4, 5, 6], opens: "05:30", closes: "21:00", mostDaysAway: 3 },
    { ...USUAL_HOURS, availableFrom: "2026-04-01T00:00" },
    { workingDays: [] },
  ]);
  expect(reasons(reading)).toEqual([expect.stringMatching(/^5 opens: .*; working_days: /)]);

  // Giving a fleet a last day at the end of March changes nothing in March.
  const [fleet] = reading.accepted;
  const inMarch = (availableUntil) => fleetsInPeriod("A", [{ ...fleet, availableUntil }], OPTIONS.period);
  expect(inMarch("2026-03-31T23:59")).toEqual(inMarch(null));
  expect([inMarch("2026-03-30T23:59")[0].availableUntil, inMarch("2026-02-28T23:59")]).toEqual([
    "2026-03-30T23:59",
    [],
  ]);
});

it("reads its own templates", () => {
  for (const kind of ["orders", "fleets"]) {
    const lines = (name) => readFileSync(`public/templates/${name}.csv`, "utf8").split("\n");
    expect(read(kind, lines(`own-${kind}`)).accepted, kind).toHaveLength(2);
    expect(read(kind, lines(kind), { ownCarrier: undefined, carriers: new Set("AB") }).accepted, kind).toHaveLength(2);
  }
});

it("asks for the size of the orders, and does not take each for a full truck", () => {
  const { questions, accepted } = read("orders", [
    "reference,origin,destination,units,pickup_from",
    "1,HAM,08512,2,2026-03-02",
  ]);
  expect([questions.map(({ field }) => field), accepted]).toEqual([["pallets"], []]);
});

it.each([
  ["delivery date", "2026-03-03", "2026-03-06", ["03T08:00", "03T16:00", "06T23:59"]],
  ["pickup_until", "2026-03-03", "2026-03-05 12:00", ["03T08:00", "05T12:00", undefined]],
  ["delivery_until", "2026-03-03 18:30", "", ["03T18:30", "03T18:30", "04T18:00"]],
  ["delivery_until", "2026-03-03 00:00", "", ["03T08:00", "03T16:00", "04T18:00"]],
])("puts a list's own times before the defaults, with %s and the date %s", (column, date, cell, times) => {
  const [order] = read("orders", [`origin,destination,pallets,date,${column}`, `HAM,08512,1,${date},${cell}`]).accepted;
  expect([order.pickupFrom, order.pickupUntil, order.deliveryUntil].map((time) => time?.slice(8))).toEqual(times);
});
