import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { KINDS } from "@/app/(app)/imports/kinds";
import { toCsv } from "@/lib/files/export/csv";
import { fieldsOf, IMPORT_KINDS } from "@/lib/files/import/fields";
import { inspectFile } from "@/lib/files/import/inspect";
import { readRows } from "@/lib/files/import/read-rows";
import type { Reading } from "@/lib/files/import/reading";
import { rejectedRowsSheet } from "@/lib/files/import/rejected-rows";
import { fileOf, LANE_OPTIONS, lines } from "../read/helpers";
import { workbookOf } from "../read/workbook";

const download = (reading: Reading): string => toCsv(rejectedRowsSheet(reading), reading.separator);

describe("readRows", () => {
  it("keeps the sound rows and lists the others with all their faults", () => {
    const file = lines("carrier,from,to,trips,revenue", "A,X,Y,2,10.50", "A,X,Q,0,1", "A,X,Y,1,-3");
    const reading = readRows(file, "lanes", LANE_OPTIONS);
    expect(reading.accepted).toEqual([
      { row: 2, carrier: "A", origin: "X", destination: "Y", trips: 2, pallets: null, revenue: "1050" },
    ]);
    expect(reading.rejected).toEqual([
      {
        row: 3,
        field: "destination",
        reason: 'destination: there is no terminal with the code "Q"; trips: "0" must be above 0',
        cells: ["A", "X", "Q", "0", "1"],
      },
      { row: 4, field: "revenue", reason: 'revenue: "-3" is negative', cells: ["A", "X", "Y", "1", "-3"] },
    ]);
    expect(JSON.parse(JSON.stringify(reading))).toEqual(reading);
  });

  it.each([
    ["carriers", ["code,joined", "A,2026-01-01", "B,soon"], { code: "A" }],
    ["terminals", ["code,lat,lon", "X,1,2", "Y,91,0"], { latitude: 1 }],
    ["distances", ["from,to,km", "X,Y,5", "X,Y,6"], { km: 5 }],
    ["contracts", ["carrier,from,to,trips,valid to", "A,X,Y,1,2026-01-01", "A,X,Y,1,never"], { validTo: "2026-01-01" }],
    ["costs", ["carrier,fuel", "A,1.25", "B,lots"], { costs: { fuel: "125" } }],
  ] as const)("reads %s", (kind, rows, first) => {
    expect(readRows(lines(...rows), kind, LANE_OPTIONS)).toMatchObject({
      rows: 2,
      accepted: [first],
      rejected: [{ row: 3 }],
      problems: [],
    });
  });

  it("asks once about each thing left open, and follows the answers", () => {
    const file = lines("carrier;from;to;trips;revenue;valid from", "A;X;Y;1;3.000;03/04/2026", "A;Y;X;1;4.000;");
    const open = readRows(file, "contracts", LANE_OPTIONS);
    expect(open.accepted).toEqual([]);
    expect(
      open.questions.map(({ setting, question, choices }) => [
        setting,
        question,
        ...choices.map(({ value, label }) => `${value}: ${label}`),
      ]),
    ).toEqual([
      ["decimal", 'What does "3.000" in row 2 mean?', "point: 3 (decimal point)", "comma: 3000 (decimal comma)"],
      [
        "dateOrder",
        'What does "03/04/2026" in row 2 mean?',
        "dmy: 3 April 2026 (day first)",
        "mdy: 4 March 2026 (month first)",
      ],
    ]);
    expect(readRows(file, "contracts", { ...LANE_OPTIONS, decimal: "comma", dateOrder: "dmy" })).toMatchObject({
      questions: [],
      accepted: [{ revenue: "300000", validFrom: "2026-04-03" }, { revenue: "400000" }],
    });
  });

  it("does not let one stray cell decide a column that mixes conventions", () => {
    const reading = readRows(lines("code,joined", "A,13/01/2026", "B,03/04/2026", "C,01/14/2026"), "carriers", {});
    expect(reading).toMatchObject({ accepted: [{ code: "A" }], questions: [{ setting: "dateOrder" }] });
  });

  it.each([
    [fileOf(iconv.encode("from,to,km\nŁódź,X,1", "windows-1250")), { setting: "encoding" }],
    [lines("from,to,distance", "X,Y,1"), { setting: "distanceUnit" }],
    [lines("from,to,how far", "X,Y,1"), { setting: "mapping", field: "km", choices: [{ value: "how far" }] }],
  ])("returns a refusal with its question", (file, question) => {
    expect(readRows(file, "distances", LANE_OPTIONS)).toMatchObject({
      accepted: [],
      questions: [question],
      problems: [{ file: "in.csv" }],
    });
  });
});

describe("rejectedRowsSheet", () => {
  it("imports again once mended, with the meaning that its numbers had", () => {
    const file = lines("carrier,from,to,trips,revenue,note,note,", 'A,X,Y,1,"2,5",,,', "A,X,Q,1,3.000,=1+1,b,c");
    const text = download(readRows(file, "lanes", LANE_OPTIONS));
    expect(text).toContain(`A;X;Q;1;3.000;'=1+1;b;c;"Row 3: destination: there is no terminal with the code ""Q"""`);
    const mended = fileOf(text.replace(";Q;", ";Z;"));
    expect(readRows(mended, "lanes", LANE_OPTIONS).questions).toMatchObject([{ setting: "decimal" }]);
    expect(readRows(mended, "lanes", { ...LANE_OPTIONS, decimal: "comma" }).accepted).toMatchObject([
      { destination: "Z", revenue: "300000" },
    ]);
  });

  it("keeps a row that was cut in two rejected until it is mended", () => {
    const first = download(readRows(lines("carrier,from,to,trips,revenue", "A,X,Y,1,1,250.00"), "lanes", LANE_OPTIONS));
    const again = readRows(fileOf(first), "lanes", LANE_OPTIONS);
    expect(again.accepted).toEqual([]);
    expect(rejectedRowsSheet(again)).toMatchObject({
      columns: ["carrier", "from", "to", "trips", "revenue", "Why rejected", "Surplus cell"],
      rows: [{ "Surplus cell": "250.00" }],
    });
    const mended = first.replace(",250.00", ",").replace("Y,1,1,", "Y,1,1250.00,");
    expect(readRows(fileOf(mended), "lanes", LANE_OPTIONS)).toMatchObject({
      accepted: [{ revenue: "125000" }],
      notices: [],
    });
  });

  it("keeps a workbook's 3.125 from becoming thousands", () => {
    const text = download(
      readRows(
        fileOf(
          workbookOf({
            Km: [
              ["from", "to", "km"],
              ["X", "Q", 3.125],
            ],
          }),
        ),
        "distances",
        LANE_OPTIONS,
      ),
    );
    expect(
      readRows(fileOf(text.replace(";Q;", ";Y;")), "distances", { ...LANE_OPTIONS, decimal: "comma" }).accepted,
    ).toMatchObject([{ km: 3.125 }]);
  });
});

describe("inspectFile", () => {
  it("shows a header that it does not know, and then follows the mapping", () => {
    const file = lines("Export of March", "", "Wer;Woher;Wohin;Wie oft", "", "A;X;Y;2,0");
    const seen = inspectFile(file, "lanes");
    expect(seen).toMatchObject({
      sheets: [],
      headerRow: 3,
      headings: ["Wer", "Woher", "Wohin", "Wie oft"],
      samples: [["A", "X", "Y", "2,0"]],
      problems: [],
    });
    expect(Object.values(seen.mapping)).toEqual(Array(7).fill(null));
    const chosen = { carrier: "Wer", origin: "Woher", destination: "Wohin", trips: "Wie oft" };
    const { mapping } = inspectFile(file, "lanes", { mapping: chosen });
    expect(mapping).toEqual({ ...chosen, pallets: null, revenue: null, date: null });
    expect(readRows(file, "lanes", { ...LANE_OPTIONS, mapping }).accepted).toMatchObject([{ trips: 2 }]);
  });

  it("lists a workbook's sheets, and asks which", () => {
    const file = fileOf(workbookOf({ One: [["SCAC"], ["A"]], Two: [["Code"], [7]] }));
    expect(inspectFile(file, "carriers")).toMatchObject({
      sheets: ["One", "Two"],
      sheet: null,
      questions: [{ setting: "sheet" }],
    });
    expect(inspectFile(file, "carriers", { sheet: "Two" })).toMatchObject({
      sheet: "Two",
      samples: [["7"]],
      mapping: { code: "Code" },
    });
  });

  it.each(IMPORT_KINDS)("recognises every column in the templates for %s", (kind) => {
    const [admins, own] = KINDS[kind].templates;
    for (const [template, scope] of [[admins, {}], ...(own ? [[own, { ownCarrier: "A" }]] : [])]) {
      const text = readFileSync(`public/templates/${template}.csv`, "utf8");
      const { mapping, fields } = inspectFile(fileOf(text), kind, scope);
      expect(Object.values(mapping).filter(Boolean).sort()).toEqual(text.split(/\s/)[0].split(",").sort());
      expect(fields.filter(({ name, required }) => required && mapping[name] === null)).toEqual([]);
    }
  });

  it("needs no carrier column from a carrier", () => {
    expect([{}, { ownCarrier: "A" }].map((scope) => fieldsOf("shipments", scope)[0])).toMatchObject([
      { name: "carrier", required: true },
      { required: false },
    ]);
  });
});
