import { describe, expect, it } from "vitest";
import { readCarriers } from "@/lib/files/read/carriers";
import { type LaneRow, readLanes } from "@/lib/files/read/lanes";
import type { ReadOptions } from "@/lib/files/read/table";
import { LANE_OPTIONS, lines, problemsOf } from "./helpers";

function lanes(delimiter: string, rows: string[][], options: ReadOptions = {}): LaneRow[] {
  const header = ["carrier", "origin", "destination", "trips", "pallets", "revenue"].join(delimiter);
  const body = rows.map((cells) => ["A", "X", "Y", ...cells.map((cell) => `"${cell}"`)].join(delimiter));
  return readLanes(lines(header, ...body), { ...LANE_OPTIONS, ...options });
}

function revenues(delimiter: string, cells: string[], options?: ReadOptions): (bigint | null)[] {
  const rows = cells.map((cell) => ["1", "", cell]);
  return lanes(delimiter, rows, options).map(({ revenue }) => revenue);
}

describe("numbers", () => {
  it.each([
    ["1,234.50", 123450n],
    ["1.234,50", 123450n],
    ["1 234,50", 123450n],
    ["1\u202f234,5", 123450n],
    ["1'234.50", 123450n],
    ["12,34,567.00", 123456700n],
    ["1.234.567", 123456700n],
    [".47", 47n],
    ["0,500", 50n],
    [" 110.7 €", 11070n],
    [" $2,041.38 ", 204138n],
    ["CHF 12.-", 1200n],
    ["99,90 zł", 9990n],
    [" $-   ", 0n],
    ["+5", 500n],
    ["1.5E+03", 150000n],
    ["2,5e-1", 25n],
    ["0.30000000000000004", 30n],
    ["1234.5599999999999", 123456n],
    ["100000000000", 10n ** 13n],
  ])("reads %j", (text, amount) => {
    expect(revenues(",", [text])).toEqual([amount]);
    expect(revenues(";", [text])).toEqual([amount]);
  });

  it.each([
    ["(250.00)", "is negative"],
    [" -110.7 €", "is negative"],
    ["-$5", "is negative"],
    ["5-", "is negative"],
    ["−5", "is negative"],
    ["12.345", "has more than 2 decimals"],
    ["100000000000.01", "is above the limit of 100,000,000,000"],
    ["1e99", "is above the limit"],
    ...["Infinity", "#DIV/0!", "1,23,4", "1 2", "12%", "0x10", "5 ABC", "5 km", "€", ".", "e5"].map((text) => [
      text,
      "is not a number",
    ]),
  ])("refuses %j", (text, cause) => {
    expect(problemsOf(() => revenues(",", [text]))).toEqual([expect.stringContaining(`"${text.trim()}" ${cause}`)]);
  });

  it.each(["NaN", "n/a", "-", "NULL"])("reads %j as a blank, but not where a blank means full trucks", (text) => {
    expect(revenues(",", [text])).toEqual([null]);
    expect(problemsOf(() => lanes(",", [["1", text, ""]]))).toEqual([expect.stringContaining("is not a number")]);
  });

  it("reads a lone 12.500 in a comma-separated file as the plain format", () => {
    expect(revenues(",", ["12.500"])).toEqual([1250n]);
  });

  it.each([
    [";", "3.000"],
    ["\t", "3.000"],
    [";", "3,000"],
    [",", "3,000"],
    [",", "3.000 €"],
  ])("refuses to guess with the delimiter %j and only %s", (delimiter, text) => {
    const ambiguityHint = (setting: string): string => `Set ${setting}.`;
    expect(problemsOf(() => revenues(delimiter, [text], { ambiguityHint }))).toEqual([
      `row 2, column revenue: "${text}" could mean 3000 or 3. Set decimal.`,
    ]);
  });

  it("settles 3.000 by its column, then the option, then the other columns", () => {
    expect(revenues(",", ["3.000", "2,5"])).toEqual([300000n, 250n]);
    expect(revenues(";", ["3.000", "2.5"], { decimal: "comma" })).toEqual([300n, 250n]);
    expect(revenues(";", ["3.000"], { decimal: "comma" })).toEqual([300000n]);
    expect(lanes(";", [["1", "2,5", "3.000"]], { decimal: "point" })[0].revenue).toBe(300n);
    expect(lanes(";", [["1", "2,5", "3.000"]])[0].revenue).toBe(300000n);
  });

  it("refuses where the other columns disagree", () => {
    expect(problemsOf(() => lanes(",", [["1.000", "2,5", "2.5"]]))).toEqual([expect.stringContaining("1000 or 1.")]);
  });

  it("knows that a count has no fraction", () => {
    expect(lanes(",", [["1,200", "", ""]])[0].trips).toBe(1200);
    expect(lanes(";", [["1.200", "", ""]])[0].trips).toBe(1200);
    expect(problemsOf(() => lanes(",", [["1.200", "", ""]]))[0]).toContain("is not a whole number");
  });

  it("refuses a column that mixes decimal marks or currencies", () => {
    expect(problemsOf(() => revenues(";", ["€1,5", "2.5", "$3"]))).toEqual([
      'row 3, column revenue: "2.5" has another decimal mark than "€1,5" in row 2',
      'row 4, column revenue: "$3" is in $, but row 2 is in €. Use one currency throughout.',
    ]);
  });
});

describe("dates", () => {
  const joined = (cells: string[], options?: ReadOptions): (string | null)[] =>
    readCarriers(lines("code;joined_on", ...cells.map((cell, at) => `C${at};${cell}`)), options).map(
      ({ joinedOn }) => joinedOn,
    );

  it.each([
    "2026-03-14",
    "2026/3/14",
    "20260314",
    "2026-03-14T00:00:00Z",
    "14/03/2026",
    "3/14/26",
    "3/14/2026 12:00:00 AM",
    "14.03.2026",
    "14-Mar-26",
    "March 14th, 2026",
    "14. März 2026",
    "46095",
  ])("reads %s", (text) => expect(joined([text])).toEqual(["2026-03-14"]));

  it.each(["2026-02-29", "31/04/2026", "13/13/2026", "14 Jui 2026", "2026", "soon"])("refuses %s", (text) => {
    expect(problemsOf(() => joined([text]))).toEqual([expect.stringContaining("is not a date")]);
  });

  it("settles 03/04/2026 by its column or the option, and otherwise refuses", () => {
    expect(joined(["03/04/2026", "12/31/2026"])[0]).toBe("2026-03-04");
    expect(joined(["03/04/2026"], { dateOrder: "dmy" })).toEqual(["2026-04-03"]);
    expect(joined(["03.04.2026"])).toEqual(["2026-04-03"]);
    expect(problemsOf(() => joined(["03/04/2026"]))[0]).toContain("could mean 2026-04-03 or 2026-03-04");
    expect(problemsOf(() => joined(["31/12/2026", "12/31/2026"]))[0]).toContain("another order of day and month");
  });
});
