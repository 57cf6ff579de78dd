import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toCsv } from "@/lib/files/export/csv";
import { rejectedRowsSheet } from "@/lib/files/import/rejected-rows";
import { rollUpShipments } from "@/lib/files/import/shipments/roll-up";
import type { RollUp, ShipmentOptions } from "@/lib/files/import/shipments/types";
import { fileOf, lines } from "../read/helpers";
import { workbookOf } from "../read/workbook";

const OPTIONS: ShipmentOptions = {
  currencyDigits: 2,
  periods: "months",
  carriers: [{ code: "A", name: "Alpha Freight" }, { code: "B" }],
  terminals: ["X", "Y", "Z"].map((code) => ({ code, name: null, latitude: null, longitude: null })),
};

const HEADER = "carrier,date,from,to,pallets,revenue";
const US_HEADER = "SCAC,Ship Date,Origin City,Origin State,Origin Zip,Dest City,Dest State,Dest Zip,Weight (lbs),Miles";

const roll = (rows: string[], options: Partial<ShipmentOptions> = {}): RollUp =>
  rollUpShipments(lines(...rows), { ...OPTIONS, ...options });
const lanesOf = ({ periods }: RollUp): unknown[] =>
  periods.flatMap(({ startsOn, lanes }) =>
    lanes.map((lane) =>
      [startsOn, ...Object.entries(lane).flatMap(([field, value]) => (field === "byDay" ? [] : [value]))].join(" "),
    ),
  );

describe("lanes", () => {
  it("counts days as trips, and adds up pallets and revenue by month", () => {
    const result = roll([
      HEADER,
      "A,4/1/2026,X,Y,4,1",
      "A,3/2/2026,X,Y,1.5,10.10",
      "a,3/2/2026,X,Y,2,20.20",
      "ALPHA FREIGHT,3/31/2026,X,Y,3,0.01",
      "B,3/2/2026,Y,X,4,",
    ]);
    expect(lanesOf(result)).toEqual([
      "2026-03-01 A X Y 2 2026-03-02,2026-03-31 6.5 3031 3",
      "2026-03-01 B Y X 1 2026-03-02 4  1",
      "2026-04-01 A X Y 1 2026-04-01 4 100 1",
    ]);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it("gives no revenue where only part is known", () => {
    const result = roll([HEADER, "A,2026-03-02,X,Y,1,10", "A,2026-03-03,X,Y,1,"]);
    expect(result).toMatchObject({
      periods: [{ lanes: [{ revenue: null }] }],
      notices: [expect.stringContaining("no revenue is given for 1 lane")],
    });
  });

  it.each<[string, string, Partial<ShipmentOptions>, number]>([
    ["weight kg", "1400", {}, 2],
    ["Weight (lbs)", "3000", { kgPerPallet: 1500 * 0.45359237, weightUnit: "kg" }, 2],
    ["Weight", "3000 lbs", { weightUnit: "lb" }, 1.95],
    ["Gewicht (t)", "2.1", {}, 3],
    ["LDM", "2.4", {}, 6],
    ["LDM", "2.4", { metresPerPallet: 0.5 }, 4.8],
    ["pallets,kg,ldm", "1,1400,2", {}, 1],
    ["pallets,kg,ldm", ",1400,2", {}, 5],
    ["pallets,kg,ldm", "1,1400,2", { palletsFrom: "weight" }, 2],
    ["pallets,weight", "3,-1", {}, 3],
    ["remark", "none", { capacity: 26 }, 26],
  ])("makes pallets of %s: %s", (headings, cells, options, pallets) => {
    expect(
      roll([`carrier,date,from,to,${headings}`, `A,2026-03-02,X,Y,${cells}`], options).periods[0].lanes[0].pallets,
    ).toBe(pallets);
  });

  it.each([
    ["weight,distance", "1,1", ["weightUnit", "distanceUnit"]],
    ["pallets,weight", ",1", ["weightUnit"]],
  ])("asks for the units of %s", (headings, cells, settings) => {
    const { used, questions } = roll([`carrier,date,from,to,${headings}`, `A,2026-03-02,X,Y,${cells}`]);
    expect([used, questions.map(({ setting }) => setting)]).toEqual([0, settings]);
  });

  it("reads a workbook", () => {
    const rows = [HEADER.split(","), ["A", { value: 46095, format: 14 }, "X", "Y", 1.125, 10.005]];
    const result = rollUpShipments(fileOf(workbookOf({ rows })), OPTIONS);
    expect(lanesOf(result)).toEqual(["2026-03-01 A X Y 1 2026-03-14 1.13 1001 1"]);
    expect(result.notices).toEqual([expect.stringContaining("a revenue was rounded")]);
  });
});

describe("rejections", () => {
  const rows = [
    "A,2026-03-02,X,Y,1,1",
    "A,2026-03-02,X,Y,1,1",
    "Q,2026-03-02,X,Y,1,1",
    "A,,X,Y,1,1",
    "A,2026-04-01,X,Y,1,1",
    "A,2026-03-02,X,X,1,1",
    "A,2026-03-02,X,Y,-1,1",
    "A,2026-03-02,X,Y,1,(5.00)",
    "A,2026-03-02,X,Qqq,1,1",
    "A,2026-03-02,X,Y,1,1,250",
    "Total,,,,9,9",
  ];
  const periods = [{ startsOn: "2026-03-01", endsOn: "2026-03-31" }];

  it("lists every row that it does not use", () => {
    const { used, rejected } = roll([HEADER, ...rows], { periods });
    expect(used).toBe(1);
    expect(rejected.map(({ kind }) => kind)).toEqual([
      "repeat",
      "carrier",
      "date",
      "period",
      "sameTerminal",
      "load",
      "revenue",
      "place",
      "cells",
      "total",
    ]);
    expect(rejected.map(({ cells }) => cells.join())).toEqual(rows.slice(1));
  });

  it("takes the rejected rows back once they are mended", () => {
    const first = roll([HEADER, rows[0], rows[5], rows[6]]);
    const mended = toCsv(rejectedRowsSheet(first), first.separator).replace("X,X", "X,Z").replace("'-1", "5");
    expect(lanesOf(rollUpShipments(fileOf(mended), OPTIONS))).toEqual([
      "2026-03-01 A X Y 1 2026-03-02 5 100 1",
      "2026-03-01 A X Z 1 2026-03-02 1 100 1",
    ]);
  });

  it("keeps repeats and proposes carriers on request", () => {
    expect(roll([HEADER, ...rows.slice(0, 3)], { keepRepeats: true, newCarriers: true })).toMatchObject({
      used: 3,
      newCarriers: ["Q"],
    });
  });

  it("tells a carrier nothing of who else is a member", () => {
    const file = [HEADER, ",2026-03-02,X,Y,1,1", "B,2026-03-02,X,Z,1,1"];
    const [withRival, without] = [OPTIONS.carriers, [{ code: "A" }]].map((carriers) =>
      roll(file, { ownCarrier: "A", carriers, newCarriers: true }),
    );
    expect(withRival).toEqual(without);
    expect(withRival).toMatchObject({
      used: 1,
      newCarriers: [],
      rejected: [{ reason: "carrier: this file can only hold rows of your own carrier, A" }],
    });
    expect(roll(["date,from,to", "2026-03-02,X,Y"], { ownCarrier: "A" }).used).toBe(1);
  });

  it("refuses a file that would pass the limits", () => {
    const many = Array.from({ length: 499 }, (_, at) => `C${at},2026-03-02,X,Y,1,1`);
    expect(roll([HEADER, ...many.slice(1)], { newCarriers: true }).newCarriers).toHaveLength(498);
    expect(roll([HEADER, ...many], { newCarriers: true }).problems[0].cause).toContain("more than 500 carriers");
    const file = [HEADER, "A,2026-03-02,10001,60601,1,1"];
    expect(roll(file, { country: "US", terminalCount: 1998 }).newTerminals).toHaveLength(2);
    expect(roll(file, { country: "US", terminalCount: 1999 }).problems[0].cause).toContain("more than 2,000 terminals");
  });
});

describe("places", () => {
  it("asks for the country of bare postcodes, and for a column that is missing", () => {
    expect(roll([HEADER, "A,2026-03-02,10115,80331,1,1"]).questions).toMatchObject([
      { setting: "country", question: 'In which country is "10115"?' },
    ]);
    expect(roll(["carrier,date,from,whither", "A,2026-03-02,X,Y"]).questions).toMatchObject([
      { setting: "mapping", field: "destination" },
    ]);
  });

  it("warns of impossible distances, and uses the rows all the same", () => {
    const from = "A,2026-03-02,Chicago,IL,60601";
    const { used, warnings } = roll([
      US_HEADER,
      `${from},Dayton,OH,45402,900,300`,
      `${from},Dayton,OH,45402,900,30`,
      `${from},Dayton,OH,45402,900,3000`,
      `${from},Dayton,OH,45402,900,n/a`,
      `${from},San Juan,PR,00901,900,2500`,
    ]);
    expect(used).toBe(5);
    expect(warnings).toMatchObject([
      { firstRow: 3, rows: 2, statedKm: 48, straightKm: expect.closeTo(375, -1) },
      { firstRow: 6, message: expect.stringContaining("no road joins them") },
    ]);
  });

  it("accounts for every row, in any order, and adds nothing the second time", () => {
    const zip = fc.constantFrom("60601", "60602", "60007", "60120", "60540", "4101", "04101", "45402", "00000");
    const row = fc.tuple(
      fc.constantFrom("A", "B", "Q"),
      fc.constantFrom("2026-03-02", "2026-03-09", "2026-04-01"),
      zip,
      zip,
      fc.integer({ min: -1, max: 9 }),
      fc.nat(3),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 40, size: "max" }), (cells) => {
        const rows = cells.map(String);
        const first = roll([HEADER, ...rows], { country: "US" });
        const left = new Set(first.rejected.map(({ row }) => row - 2));
        const kept = cells.filter((_, at) => !left.has(at));
        expect([first.rows, first.used, left.size]).toEqual([rows.length, kept.length, first.rejected.length]);
        const pallets = first.periods.flatMap(({ lanes }) => lanes).reduce((sum, lane) => sum + lane.pallets, 0);
        expect(pallets).toBe(kept.reduce((sum, cells) => sum + cells[4], 0));
        expect(roll([HEADER, ...rows.toReversed()], { country: "US" }).periods).toEqual(first.periods);
        const second = roll([HEADER, ...rows], { country: "US", terminals: first.newTerminals });
        expect([second.periods, second.newTerminals]).toEqual([first.periods, []]);
      }),
      { seed: 6, numRuns: 100 },
    );
  }, 30_000);
});
