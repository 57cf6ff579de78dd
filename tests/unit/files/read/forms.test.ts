import { describe, expect, it } from "vitest";
import { readCarriers } from "@/lib/files/read/carriers";
import { readCostsBorne } from "@/lib/files/read/costs-borne";
import { pastedFile } from "@/lib/files/read/input";
import { readLanes } from "@/lib/files/read/lanes";
import { MAX_CARRIERS, MAX_FILE_BYTES, MAX_ROWS, MAX_TERMINALS } from "@/lib/files/read/limits";
import { parseNumeral } from "@/lib/files/read/numbers";
import { readTerminals } from "@/lib/files/read/terminals";
import { fileOf, LANE_OPTIONS, lines, problemsOf } from "./helpers";

const HEADER = "carrier,origin,destination,trips";

function withNotices(...rows: string[]): { lanes: ReturnType<typeof readLanes>; notices: string[] } {
  const notices: string[] = [];
  return { lanes: readLanes(lines(...rows), { ...LANE_OPTIONS, onNotice: (notice) => notices.push(notice) }), notices };
}

describe("forms", () => {
  it.each([
    ["-110.7 €", "-110.7"],
    ["(250.00)", "-250.00"],
    ["1,200.5 lbs", "1200.5"],
    ["575 miles", "575"],
  ])("gives %s its sign and value", (text, value) => expect(parseNumeral(text).point).toBe(value));

  it.each(["Saturday, March 14, 2026", "14 de marzo de 2026", "14 mars 2026", "46095.75"])(
    "reads the date %s",
    (text) => {
      expect(readCarriers(lines("code;joined", `A;${text}`))[0].joinedOn).toBe("2026-03-14");
    },
  );

  it("reads cells pasted from a spreadsheet", () => {
    const file = pastedFile("Carrier\tFrom\tTo\tTrips\tPallets\tRevenue\r\nA\tX\t08512\t2\t\t $2,041.38 \r\n");
    expect(readLanes(file, LANE_OPTIONS)).toEqual([
      { row: 2, carrier: "A", origin: "X", destination: "08512", trips: 2, pallets: null, revenue: 204138n },
    ]);
  });

  it("takes headings in other languages, but prefers the usual ones", () => {
    expect(withNotices("Frachtführer;Von;Nach;Fahrten;Paletten;Umsatz EUR", "A;X;Y;2;3,5;10").lanes).toMatchObject([
      { trips: 2, pallets: 3.5, revenue: 1000n },
    ]);
    expect(withNotices("carrier,from,to,loads,departures", "A,X,Y,9,2").lanes[0].trips).toBe(2);
  });

  it("matches a ZIP that lost its zero, with one notice", () => {
    const { lanes, notices } = withNotices(HEADER, "A,8512,X,1", "A,Y,8512,1");
    expect(lanes).toMatchObject([{ origin: "08512" }, { destination: "08512" }]);
    expect(notices).toEqual([
      'in.csv: took "8512" for the terminal "08512", as spreadsheets drop leading zeros (2 rows, from row 2).',
    ]);
  });

  it("skips totals and subtotals, and says so", () => {
    const { lanes, notices } = withNotices(
      HEADER,
      "A,X,Y,1",
      "A Total,,,1",
      ",,Summe,1",
      "Total,X,Y,2",
      "Grand total:,,,3",
    );
    expect(lanes.map(({ carrier }) => carrier)).toEqual(["A", "Total"]);
    expect(notices).toEqual(["in.csv: skipped a line of totals (3 rows, from row 3)."]);
    expect(readTerminals(lines("code,lat,lon", "X,1,-2", "Y,3.5,-4", "Total,4.5,-6"))).toHaveLength(2);
    expect(readCarriers(lines("code,name", "Total,Total Freight", "Total:,1"))).toMatchObject([
      { name: "Total Freight" },
    ]);
  });

  it("converts the miles in a cost report", () => {
    const rows = readCostsBorne(
      lines("carrier,Loaded miles,Empty km", "A,1001,5", "B,1001,5", "Total,2002,10"),
      LANE_OPTIONS,
    );
    expect(rows).toMatchObject([{ loadedKm: 1611, emptyKm: 5 }, { carrier: "B" }]);
  });
});

describe("mapping", () => {
  const file = lines("carrier,from,to,Runs a month,trips,palets", "A,X,Y,4,9,7");

  it("overrides the guess, and can leave a field unused", () => {
    const mapping = { origin: "to", destination: "from", trips: "runs a month", pallets: null };
    expect(readLanes(file, { ...LANE_OPTIONS, mapping })).toMatchObject([
      { origin: "Y", destination: "X", trips: 4, pallets: null },
    ]);
  });

  it("does not lose a column whose remembered heading has gone", () => {
    const notices: string[] = [];
    const options = { ...LANE_OPTIONS, onNotice: (notice: string) => notices.push(notice) };
    expect(readLanes(file, { ...options, mapping: { trips: "Runs", pallets: "palets" } })).toMatchObject([
      { trips: 9, pallets: 7 },
    ]);
    expect(notices[0]).toBe('in.csv has no column "Runs", so "trips" was read instead.');
    expect(problemsOf(() => readLanes(file, { ...options, mapping: { pallets: "Skids" } }))).toEqual([
      'row 1, column pallets: the header has no "Skids"',
    ]);
  });
});

describe("limits", () => {
  it.each([
    [readCarriers, MAX_CARRIERS, "500 carriers"],
    [readTerminals, MAX_TERMINALS, "2,000 terminals"],
  ])("holds a list to its length", (read, limit, words) => {
    const codes = Array.from({ length: limit }, (_, at) => `C${at}`);
    expect(read(lines("code", ...codes))).toHaveLength(limit);
    expect(problemsOf(() => read(lines("code", ...codes, "more")))).toEqual([
      `the file has more than ${words}, which is the limit`,
    ]);
  });

  it("refuses too many bytes, and too many rows before it reads any", () => {
    expect(problemsOf(() => readCarriers(fileOf(new Uint8Array(MAX_FILE_BYTES + 1))))[0]).toContain(
      "larger than 50 MB",
    );
    const long = fileOf(`${HEADER}\n${"A,X,Y,bad\n".repeat(MAX_ROWS + 200)}`);
    expect(problemsOf(() => readLanes(long, LANE_OPTIONS))).toEqual([
      "the file has more than 500,000 rows, which is the limit",
    ]);
  });

  it("counts the last row too, but no blank ones", () => {
    const totals = (rows: number): unknown =>
      readLanes(fileOf(`${HEADER}\n${",,,\n".repeat(200)}${"Total\n".repeat(rows)}`), LANE_OPTIONS);
    expect(totals(MAX_ROWS)).toEqual([]);
    expect(problemsOf(() => totals(MAX_ROWS + 1))[0]).toContain("500,000 rows");
  }, 30_000);
});
