import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isAppError } from "@/lib/base/errors";
import { readCarriers } from "@/lib/files/read/carriers";
import { readCostVector } from "@/lib/files/read/cost-vector";
import { readDistances } from "@/lib/files/read/distances";
import type { Question } from "@/lib/files/read/input";
import { readLanes } from "@/lib/files/read/lanes";
import { MAX_UNPACKED_BYTES } from "@/lib/files/read/limits";
import { fileOf, LANE_OPTIONS, problemsOf } from "./helpers";
import { type WorkbookCell, workbookOf, workbookParts, zipOf } from "./workbook";

const carrier = (cells: WorkbookCell[], from1904 = false): ReturnType<typeof readCarriers>[number] =>
  readCarriers(fileOf(workbookOf({ List: [["code", "name", "joined_on"], cells] }, { from1904 })))[0];

describe("cells", () => {
  it.each<[WorkbookCell, string]>([
    ["R&D <Köln>", "R&D <Köln>"],
    ["0042", "0042"],
    [42, "42"],
    [0.1 + 0.2, "0.3"],
    [{ value: 4101, format: "00000" }, "04101"],
    [{ value: 5, format: '0 "days"' }, "5"],
    [{ value: 5, format: "[Red]0.00" }, "5"],
    ["two_x000D__x000A_lines", "two\nlines"],
    [{ xml: 't="inlineStr"><is><r><t>Ri</t></r><r><t>ch</t></r><rPh><t>guide</t></rPh></is>' }, "Rich"],
    [{ xml: 't="str"><f>A1&amp;B1</f><v>Joined</v>' }, "Joined"],
    [{ xml: 't="e"><v>#N/A</v>' }, "#N/A"],
  ])("reads %j", (cell, name) => expect(carrier(["A", cell]).name).toBe(name));

  it.each<WorkbookCell>([
    { value: 46095, format: 14 },
    { value: 46095.99, format: "dd\\.mm\\.yyyy hh:mm" },
    46095,
    "14 March 2026",
    { xml: 't="d"><v>2026-03-14T00:00:00</v>' },
  ])("reads the date %j", (cell) => expect(carrier(["A", null, cell]).joinedOn).toBe("2026-03-14"));

  it("counts from 1904 where the workbook does", () => {
    expect(carrier(["A", null, { value: 46095 - 1462, format: 14 }], true).joinedOn).toBe("2026-03-14");
  });

  it("neither doubts a stored number, nor lets it speak for the text beside it", () => {
    const kms = (...cells: WorkbookCell[]): number[] => {
      const rows = cells.map((cell, at) => ["X", ["Y", "Z", "08512"][at], cell]);
      return readDistances(fileOf(workbookOf({ Km: [["from", "to", "km"], ...rows] })), LANE_OPTIONS).map(
        ({ km }) => km,
      );
    };
    expect(kms(3.125, "2,5", "3.000")).toEqual([3.125, 2.5, 3000]);
    expect(problemsOf(() => kms(2.5, "3.000"))[0]).toContain("could mean 3000 or 3");
  });

  it("numbers rows as shown, ignores notes beside the table, and refuses a formula without a result", () => {
    const rows = [
      ["March"],
      [],
      [null, "carrier", "from", "to", "trips", "pallets"],
      [],
      [null, "A", "X", 8512, 2, null, "ask Kim"],
    ];
    expect(readLanes(fileOf(workbookOf({ rows })), LANE_OPTIONS)).toMatchObject([
      { row: 5, destination: "08512", trips: 2 },
    ]);
    const unsolved = workbookOf({ rows: [...rows, [null, "A", "X", "Y", 1, { xml: "><f>1+1</f>" }]] });
    expect(problemsOf(() => readLanes(fileOf(unsolved), LANE_OPTIONS))).toEqual([
      'row 6, column pallets: "#FORMULA" is not a number',
    ]);
  });

  it("reads a cost vector", () => {
    const table = readCostVector(fileOf(workbookOf({ Costs: [[6], [4.5], [9]] })), { currencyDigits: 2 });
    expect([...table.costs]).toEqual([0, 600, 450, 900]);
  });

  it.each([0, 1] as const)("reads a sheet that unpacks in many pieces (level %i)", (level) => {
    const rows = Array.from({ length: 6000 }, (_, at) => ["Müller & Søn", "X", "Y", at + 1]);
    const file = fileOf(zipOf(workbookParts({ rows: [["carrier", "from", "to", "trips"], ...rows] }), level));
    const lanes = readLanes(file, LANE_OPTIONS);
    expect(lanes.map(({ carrier, origin, destination, trips }) => [carrier, origin, destination, trips])).toEqual(rows);
  });
});

describe("sheets", () => {
  const sheets = { Notes: [["Hello"]], March: [["code"], ["M"]], April: [["code"], ["A"]] };
  const file = fileOf(workbookOf(sheets));

  it("asks when several fit, and reads the one named", () => {
    const questions: Question[] = [];
    const options = { hints: { sheet: "Add --sheet." }, onQuestion: (question: Question) => questions.push(question) };
    expect(problemsOf(() => readCarriers(file, options))).toEqual([
      'several sheets have the columns needed. Choose from "Notes", "March", "April". Add --sheet.',
    ]);
    expect(questions[0].choices.map(({ value }) => value)).toEqual(["Notes", "March", "April"]);
    expect(readCarriers(file, { sheet: "april" })[0].code).toBe("A");
    expect(problemsOf(() => readCarriers(file, { sheet: "May" }))[0]).toContain('there is no sheet "May"');
  });

  it("takes the only visible one that fits, and says so", () => {
    const notices: string[] = [];
    const rows = readCarriers(fileOf(workbookOf(sheets, { hidden: "March" })), {
      onNotice: (notice) => notices.push(notice),
    });
    expect(rows[0].code).toBe("A");
    expect(notices).toEqual([expect.stringContaining('read the sheet "April"')]);
  });
});

describe("bad workbooks", () => {
  const parts = workbookParts({ List: [["code"], ["A"]] });
  const SHEET = "xl/worksheets/0.xml";

  function declaring(size: number): Buffer {
    const zip = zipOf({ ...parts, [SHEET]: parts[SHEET].replace("<row", `${" ".repeat(1_000_000)}<row`) });
    zip.writeUInt32LE(size, zip.lastIndexOf(SHEET) - 46 + 24);
    return zip;
  }

  it("refuses one that declares more than the cap, and one that holds more than it declares", () => {
    expect(problemsOf(() => readCarriers(fileOf(declaring(MAX_UNPACKED_BYTES))))[0]).toContain(
      "unpacks to more than 400 MB",
    );
    expect(problemsOf(() => readCarriers(fileOf(declaring(1000))))[0]).toContain("damaged workbook");
    expect(readCarriers(fileOf(declaring(2_000_000)))).toHaveLength(1);
  });

  it("refuses another kind of zip file, and a sheet that breaks off", () => {
    for (const zip of [zipOf({ "list.csv": "code\nA" }), zipOf({ ...parts, [SHEET]: parts[SHEET].slice(0, -35) })]) {
      expect(problemsOf(() => readCarriers(fileOf(zip)))).toEqual([expect.stringContaining("damaged workbook")]);
    }
  });

  it("reads the same or refuses, whichever byte is damaged", () => {
    const zip = zipOf(parts);
    fc.assert(
      fc.property(fc.nat(zip.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
        const damaged = Buffer.from(zip);
        damaged[at] ^= flip;
        try {
          expect(readCarriers(fileOf(damaged)).map(({ code }) => code)).toEqual(["A"]);
        } catch (error) {
          if (!isAppError(error)) throw error;
        }
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});
