import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { addDays } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import { type ContractLaneRow, readContractLanes } from "@/lib/files/read/lanes";
import { fileOf } from "./helpers";
import { type WorkbookCell, workbookOf } from "./workbook";

const PLACES = ["08512", "1e3", "Köln", "St. Gallen; Ost", 'Dock "7", North', "-X", "@home"];
const COLUMNS = [
  "carrier",
  "origin",
  "destination",
  "trips",
  "pallets",
  "revenue",
  "reference",
  "valid_from",
  "remark",
];

const lane = fc.record({
  carrier: fc.constantFrom("A", "007", "Müller"),
  link: fc.shuffledSubarray(PLACES, { minLength: 2, maxLength: 2 }),
  trips: fc.integer({ min: 1, max: 100_000 }),
  hundredths: fc.option(fc.integer({ min: 0, max: 1e9 })),
  revenue: fc.option(fc.bigInt({ min: 0n, max: 10n ** 13n })),
  reference: fc.constantFrom("", "=1+1", "two\nlines", "a,b;c\td", '12" pipe', "0042"),
  validFrom: fc.option(fc.integer({ min: 0, max: 9000 }).map((days) => addDays("2015-01-01", days))),
});

const dialect = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  addBOM: fc.boolean(),
  sepLine: fc.boolean(),
  quoted: fc.boolean(),
  title: fc.constantFrom<string[][]>([], [["Lanes, March; draft"], [""]]),
  blankRows: fc.boolean(),
  columns: fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length }),
  shout: fc.boolean(),
  decimal: fc.constantFrom("point" as const, "comma" as const),
  thousands: fc.constantFrom("", "other mark", " ", "\u00a0", "'"),
  currency: fc.constantFrom("#", "# €", "$#", "EUR #"),
  dateOrder: fc.constantFrom("dmy" as const, "mdy" as const),
  isoDates: fc.boolean(),
  workbook: fc.constantFrom("no", "no", "no", "text cells", "stored values"),
});

type ValueOf<Source> = Source extends fc.Arbitrary<infer Value> ? Value : never;
type Lane = ValueOf<typeof lane>;
type Dialect = ValueOf<typeof dialect>;

function cellsOf(lane: Lane, { decimal, thousands, currency, dateOrder, isoDates }: Dialect): Record<string, string> {
  const [mark, other] = decimal === "point" ? ".," : ",.";
  const number = (units: number | bigint, digits: number): string => {
    const [whole, ...fraction] = toDecimal(BigInt(units), digits).split(".");
    return [whole.replace(/\B(?=(\d{3})+$)/g, thousands.replace("other mark", other)), ...fraction].join(mark);
  };
  const inert = (text: string): string => text.replace(/^(?=[=+\-@])/, "'");
  const date = lane.validFrom ?? "";
  return {
    carrier: lane.carrier,
    origin: inert(lane.link[0]),
    destination: inert(lane.link[1]),
    trips: number(lane.trips, 0),
    pallets: lane.hundredths === null ? "" : number(lane.hundredths, 2),
    revenue: lane.revenue === null ? "" : currency.replace("#", number(lane.revenue, 2)),
    reference: inert(lane.reference),
    valid_from: isoDates ? date : date.replace(/(.+)-(.+)-(.+)/, dateOrder === "dmy" ? "$3/$2/$1" : "$2/$3/$1"),
    remark: "1,5",
  };
}

function storedCellsOf(lane: Lane, dialect: Dialect): Record<string, WorkbookCell> {
  const { trips, hundredths, revenue, validFrom } = lane;
  return {
    ...cellsOf(lane, dialect),
    trips,
    pallets: hundredths === null ? null : hundredths * 0.01,
    revenue: revenue === null ? null : { value: Number(revenue) / 100, format: "#,##0.00" },
    valid_from: validFrom === null ? null : { value: Date.parse(validFrom) / 86_400_000 + 25_569, format: 14 },
  };
}

function write(lanes: Lane[], dialect: Dialect): Uint8Array {
  const { columns, delimiter, newline, quoted } = dialect;
  const header = columns.map((name) => (dialect.shout ? ` ${name.toUpperCase().replace("_", " ")} ` : name));
  const body = lanes.flatMap((lane) => [
    columns.map((name) => (dialect.workbook === "stored values" ? storedCellsOf : cellsOf)(lane, dialect)[name]),
    ...(dialect.blankRows ? [columns.map(() => "")] : []),
  ]);
  if (dialect.workbook !== "no") return workbookOf({ Lanes: [...dialect.title, header, ...body] });
  const text = stringify([...dialect.title, header, ...body], {
    delimiter,
    record_delimiter: newline,
    quoted,
    quoted_match: /\n/,
  });
  const declaration = dialect.sepLine ? `sep=${delimiter}${newline}` : "";
  return iconv.encode(declaration + text, dialect.encoding, { addBOM: dialect.addBOM });
}

function expected(lanes: Lane[], { title, blankRows }: Dialect): ContractLaneRow[] {
  return lanes.map(({ link: [origin, destination], hundredths, ...rest }, at) => ({
    ...rest,
    row: title.length + 2 + at * (blankRows ? 2 : 1),
    origin,
    destination,
    pallets: hundredths === null ? null : hundredths / 100,
    validTo: null,
  }));
}

const options = { currencyDigits: 2, terminals: new Set(PLACES) };
const lanes = fc.array(lane, { minLength: 1, maxLength: 6 });

it("reads back what was written in any dialect, given the conventions", () => {
  fc.assert(
    fc.property(lanes, dialect, (lanes, dialect) => {
      const told = { ...options, decimal: dialect.decimal, dateOrder: dialect.dateOrder };
      expect(readContractLanes(fileOf(write(lanes, dialect)), told)).toEqual(expected(lanes, dialect));
    }),
    { seed: 3, numRuns: 400 },
  );
});

it("reads back the same or asks, when it is told nothing", () => {
  let read = 0;
  fc.assert(
    fc.property(lanes, dialect, (lanes, dialect) => {
      let rows: ContractLaneRow[];
      try {
        rows = readContractLanes(fileOf(write(lanes, dialect)), options);
      } catch (error) {
        expect(error).toMatchObject({
          problems: expect.arrayContaining([expect.objectContaining({ cause: expect.stringContaining("could mean") })]),
        });
        return;
      }
      expect(rows).toEqual(expected(lanes, dialect));
      read++;
    }),
    { seed: 4, numRuns: 400 },
  );
  expect(read).toBeGreaterThan(320);
});
