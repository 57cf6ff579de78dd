import { describe, expect, it } from "vitest";
import { readDistances, readLegs } from "@/lib/files/read/distances";
import { readFleets } from "@/lib/files/read/fleets";
import { readOrders } from "@/lib/files/read/orders";
import { workbookOf } from "./workbook";

const OPTIONS = { terminals: new Set(["HAM", "BER"]), currencyDigits: 2 };
const file = (...lines) => ({ name: "file.csv", bytes: Buffer.from(lines.join("\n")) });
const HEADER = "carrier,reference,origin,destination,pallets";
const withCell = (heading, cell, options = {}) =>
  readOrders(file(`${HEADER},${heading}`, `A,1,HAM,BER,2,${cell}`), { ...OPTIONS, ...options })[0];

function problems(read) {
  try {
    read();
  } catch (error) {
    return error.problems.map(({ row, column, cause }) => `${row} ${column}: ${cause}`);
  }
}

describe("orders", () => {
  it("need five columns, and leave every window open", () => {
    expect(readOrders(file(HEADER, "A,007,HAM,BER,2.5", "Total,,,,2.5"), OPTIONS)).toEqual([
      {
        ...{ row: 2, carrier: "A", reference: "007", origin: "HAM", destination: "BER", pallets: 2.5, weight: null },
        ...{ pickupFrom: null, pickupUntil: null, deliveryFrom: null, deliveryUntil: null },
        ...{ pickupMinutes: 20, deliveryMinutes: 20, ownOnly: false, revenue: null },
      },
    ]);
  });

  it.each([
    ["pickup_from", "2026-03-02T07:30", { pickupFrom: "2026-03-02T07:30" }],
    ["Earliest pickup", "2.3.2026 7:30:59", { pickupFrom: "2026-03-02T07:30" }],
    ["pickup_from", "3/22/2026 12:05 AM", { pickupFrom: "2026-03-22T00:05" }],
    ["pickup_from", "3/22/2026 12:05 pm", { pickupFrom: "2026-03-22T12:05" }],
    ["pickup_from", "46083.3125", { pickupFrom: "2026-03-02T07:30" }],
    ["pickup_from", "2026-03-02", { pickupFrom: "2026-03-02T00:00" }],
    ["Delivery by", "2026-03-02", { deliveryUntil: "2026-03-02T23:59" }],
    ["delivery_until", "2026-03-31 24:00", { deliveryUntil: "2026-04-01T00:00" }],
    ["weight", "1200.5", { weight: 1200.5 }],
    ["Weight (lb)", "1000", { weight: 453.59 }],
    ["weight in t", "1.2345", { weight: 1234.5 }],
    ["own_only", "TRUE", { ownOnly: true }],
    ["own_only", "No", { ownOnly: false }],
    ["pickup_minutes", "0", { pickupMinutes: 0, deliveryMinutes: 20 }],
    ["revenue", "99.5", { revenue: 9950n }],
  ])("read %s: %s", (heading, cell, expected) => expect(withCell(heading, cell)).toMatchObject(expected));

  it.each([
    ["pickup_from", "2026-03-02T07:30Z", "has a time zone"],
    ["pickup_from", "2026-03-02 07:30+01:00", "has a time zone"],
    ["pickup_from", "07:30", "has no date"],
    ["pickup_from", "2026-03-02 25:00", "no such time of day"],
    ["pickup_from", "2026-02-30 08:00", "is not a date"],
    ["pickup_from", "03/04/2026 08:00", "could mean"],
    ["pickup_from", "1926-03-02", "is not in the years"],
    ["own_only", "maybe", "neither yes nor no"],
    ["pickup_minutes", "1.5", "not a whole number"],
    ["weight", "-1", "is negative"],
  ])("refuse %s: %s", (heading, cell, cause) => {
    expect(problems(() => withCell(heading, cell))).toEqual([expect.stringMatching(`^2 ${heading}: .*${cause}`)]);
  });

  it("keep the time of day that a workbook stores", () => {
    const times = [
      { value: 46083.3125, format: 22 },
      { value: 46084, format: 22 },
      { value: 46084, format: 14 },
    ];
    const rows = [
      [...HEADER.split(","), "pickup_from", "pickup_until", "delivery_until"],
      ["A", 1, "HAM", "BER", 2, ...times],
    ];
    expect(readOrders({ name: "orders.xlsx", bytes: workbookOf({ rows }) }, OPTIONS)).toMatchObject([
      { pickupFrom: "2026-03-02T07:30", pickupUntil: "2026-03-03T00:00", deliveryUntil: "2026-03-03T23:59" },
    ]);
  });

  it("are refused row by row, or the bad rows are left out", () => {
    const orders = file(
      `${HEADER},pickup_from,pickup_until,delivery_until`,
      "A,1,HAM,BER,2,2026-03-02 08:00,2026-03-02 07:00,",
      "A,2,HAM,MUC,2,,,",
      "A,2,HAM,BER,2,,,",
      "B,2,HAM,BER,2,,,",
      "B,3,HAM,BER,2,2026-03-02 08:00,,2026-03-01",
      "B,,HAM,BER,,,,",
    );
    expect(problems(() => readOrders(orders, OPTIONS))).toEqual([
      "2 pickup_until: 2026-03-02T07:00 is before pickup_from, 2026-03-02T08:00",
      '3 destination: there is no terminal with the code "MUC"',
      '4 reference: the order "2" is already in row 3',
      "6 delivery_until: 2026-03-01T23:59 is before pickup_from, 2026-03-02T08:00",
      "7 reference: the value is missing",
      "7 pallets: the value is missing",
    ]);
    expect(readOrders(orders, { ...OPTIONS, onRejected: () => {} }).map(({ row }) => row)).toEqual([5]);
  });

  it("need a time where rounds are days, and must be the uploader's own", () => {
    expect(problems(() => withCell("weight", "1", { round: "day" }))[0]).toContain("needs a time");
    expect(problems(() => withCell("weight", "1", { ownCarrier: "B" }))[0]).toContain("your own carrier");
  });
});

describe("fleets", () => {
  const header = "carrier;depot;trucks;capacity;Payload (t);available_from";

  it("may have several sizes of truck at one depot", () => {
    const fleets = readFleets(file(header, "A;HAM;3;33;24;02.03.2026 05:00", "A;HAM;1;17,5;;"), OPTIONS);
    expect(fleets).toMatchObject([
      { trucks: 3, capacity: 33, maxWeight: 24_000, availableFrom: "2026-03-02T05:00", availableUntil: null },
      { trucks: 1, capacity: 17.5, maxWeight: null, availableFrom: null },
    ]);
  });

  it("are refused row by row", () => {
    expect(problems(() => readFleets(file(header, "A;HAM;3;33;;", "A;HAM;3;33;;", "A;X;1,5;0;;"), OPTIONS))).toEqual([
      '3 depot: a fleet of such trucks at "HAM" is already in row 2',
      '4 depot: there is no terminal with the code "X"',
      '4 trucks: "1,5" is not a whole number',
      '4 capacity: "0" must be above 0',
    ]);
  });
});

describe("the minutes of distances", () => {
  const distances = (minutes) => file("origin,destination,km,minutes", `HAM,BER,290,${minutes}`, "BER,HAM,291,");

  it("are rounded up", () =>
    expect(readLegs(distances(200.2), OPTIONS).map(({ minutes }) => minutes)).toEqual([201, null]));

  it("are refused if they are no number, but only where they are used", () => {
    expect(problems(() => readLegs(distances("3:20"), OPTIONS))).toEqual(['2 minutes: "3:20" is not a number']);
    expect(readDistances(distances("3:20"), OPTIONS)[0]).toEqual({
      row: 2,
      origin: "HAM",
      destination: "BER",
      km: 290,
    });
  });
});
