import { describe, expect, it } from "vitest";
import { readCarriers } from "@/lib/files/read/carriers";
import { readCostsBorne } from "@/lib/files/read/costs-borne";
import { readDistances } from "@/lib/files/read/distances";
import { readContractLanes, readLanes } from "@/lib/files/read/lanes";
import { readTerminals } from "@/lib/files/read/terminals";
import { LANE_OPTIONS, lines, problemsOf } from "./helpers";

describe("terminals", () => {
  it("reads positions with three decimals in any dialect, kinds and owners", () => {
    const file = lines("code;name;lat;lon;kind;owners", "08512;Cranbury;40,312;-74.506°;Shared;A + B", "X;;;;;");
    expect(readTerminals(file)).toEqual([
      {
        row: 2,
        code: "08512",
        name: "Cranbury",
        latitude: 40.312,
        longitude: -74.506,
        kind: "shared",
        owners: ["A", "B"],
      },
      { row: 3, code: "X", name: null, latitude: null, longitude: null, kind: "terminal", owners: [] },
    ]);
  });

  it("reports every fault at once", () => {
    const rows = ["X,91,0,,", "X,1,,,", "A+B,,,depot,", "Y,,,exchange,A+B", "Z,,,shared,A", "W,,,shared,A+A"];
    expect(problemsOf(() => readTerminals(lines("code,latitude,longitude,kind,owners", ...rows)))).toEqual([
      'row 2, column latitude: "91" is not from -90 to 90',
      'row 3, column code: the terminal "X" is already in row 2',
      expect.stringMatching(/^row 3, column longitude: the value is missing/),
      expect.stringMatching(/^row 4, column code: .* holds a \+/),
      'row 4, column kind: "depot" is none of terminal, switch, exchange, shared',
      "row 5, column owners: a point of the kind exchange needs exactly one owner",
      "row 6, column owners: a shared point needs two or more, joined by +",
      'row 7, column owners: "A+A" names an owner twice',
    ]);
  });
});

describe("distances", () => {
  it("reads each direction, skips a matrix's diagonal, and says when it rounds", () => {
    const notices: string[] = [];
    const file = lines("origin,destination,km", "X,X,0", "X,Y,51.123", "Y,X,52 km", "X,Z,1.23456");
    const distances = readDistances(file, { ...LANE_OPTIONS, onNotice: (notice) => notices.push(notice) });
    expect(distances.map(({ row, km }) => [row, km])).toEqual([
      [3, 51.123],
      [4, 52],
      [5, 1.235],
    ]);
    expect(notices).toEqual(["in.csv: distances were rounded to the metre."]);
  });

  it("refuses repeats, zero and unknown terminals", () => {
    const file = lines("origin,destination,km", "X,Y,5", "X,Y,6", "Y,Z,0", "8513,X,3");
    expect(problemsOf(() => readDistances(file, LANE_OPTIONS))).toEqual([
      'row 3, column destination: the distance from "X" to "Y" is already in row 2',
      'row 4, column km: "0" must be above 0',
      expect.stringMatching(
        /^row 5, column origin: there is no terminal with the code "8513"\. If its code begins with 0/,
      ),
    ]);
  });

  it("does not take miles for km", () => {
    const file = lines("origin,destination,distance (miles)", "X,Y,5");
    expect(readDistances(file, { ...LANE_OPTIONS, distanceUnit: "km" })[0].km).toBe(8.047);
    const bare = lines("origin,destination,distance", "X,Y,5");
    expect(problemsOf(() => readDistances(bare, LANE_OPTIONS))[0]).toContain('"distance" names no unit');
    expect(readDistances(bare, { ...LANE_OPTIONS, distanceUnit: "mi" })[0].km).toBe(8.047);
  });
});

describe("lanes", () => {
  const header = "carrier,origin,destination,trips,pallets,revenue";

  it("reads several rows on one link, and skips a total row", () => {
    const file = lines(header, "A,X,08512,2,,", "A,X,08512,3,40.25,30000000.01", "Total,,,5,40.25,30000000.01");
    expect(readLanes(file, LANE_OPTIONS)).toEqual([
      { row: 2, carrier: "A", origin: "X", destination: "08512", trips: 2, pallets: null, revenue: null },
      { row: 3, carrier: "A", origin: "X", destination: "08512", trips: 3, pallets: 40.25, revenue: 3000000001n },
    ]);
  });

  it("reports every fault at once", () => {
    const file = lines(header, "B,X,Q,1.5,,", "A,X,X,,-1,", "A,X,Y,100001,10000001,x");
    expect(problemsOf(() => readLanes(file, { ...LANE_OPTIONS, carriers: new Set(["A"]) }))).toEqual([
      'row 2, column carrier: there is no carrier "B"',
      'row 2, column destination: there is no terminal with the code "Q"',
      'row 2, column trips: "1.5" is not a whole number',
      'row 3, column destination: it leads from "X" to itself',
      "row 3, column trips: the value is missing",
      'row 3, column pallets: "-1" is negative',
      'row 4, column trips: "100001" is above the limit of 100,000',
      'row 4, column pallets: "10000001" is above the limit of 10,000,000',
      'row 4, column revenue: "x" is not a number',
    ]);
  });

  it("gives a carrier's own file its code, and does not reveal who else is a member", () => {
    const options = { ...LANE_OPTIONS, ownCarrier: "A", carriers: new Set(["A", "B"]) };
    expect(readLanes(lines("origin,destination,trips", "X,Y,1"), options)[0].carrier).toBe("A");
    const [rival, stranger] = ["B", "Q"].map((code) =>
      problemsOf(() => readLanes(lines(header, `${code},X,Y,1`), options)),
    );
    expect(rival).toEqual(["row 2, column carrier: this file can only hold rows of your own carrier, A"]);
    expect(stranger).toEqual(rival);
  });

  it("reads a contract's reference and validity", () => {
    const contracts = "carrier,origin,destination,trips,Reference,Valid From,validTo";
    expect(
      readContractLanes(lines(contracts, "A,X,Y,1,0042,01/02/2026,31/12/2026", "A,Y,X,1"), LANE_OPTIONS),
    ).toMatchObject([
      { reference: "0042", validFrom: "2026-02-01", validTo: "2026-12-31" },
      { reference: "", validFrom: null, validTo: null },
    ]);
    expect(
      problemsOf(() => readContractLanes(lines(contracts, "A,X,Y,1,,2026-02-01,2026-01-31"), LANE_OPTIONS)),
    ).toEqual(["row 2, column valid_to: 2026-01-31 is before valid_from, 2026-02-01"]);
  });
});

describe("carriers", () => {
  it("reads names and dates, and refuses a repeated code", () => {
    expect(readCarriers(lines("code,name,joined_on,left_on", "A,Alpha,2026-01-01,", "B,,,2026-06-30"))).toEqual([
      { row: 2, code: "A", name: "Alpha", joinedOn: "2026-01-01", leftOn: null },
      { row: 3, code: "B", name: null, joinedOn: null, leftOn: "2026-06-30" },
    ]);
    expect(problemsOf(() => readCarriers(lines("code", "A", "A")))).toEqual([
      'row 3, column code: the carrier "A" is already in row 2',
    ]);
  });
});

describe("costs borne", () => {
  const options = { currencyDigits: 2 };

  it("takes what is blank or absent as 0", () => {
    expect(
      readCostsBorne(lines("Fuel;Tolls;Loaded km;Empty km", "1.200,50;;15.400;"), { ...options, ownCarrier: "A" }),
    ).toEqual([
      {
        row: 2,
        carrier: "A",
        costs: {
          fuel: 120050n,
          drivers: 0n,
          vehicles: 0n,
          tolls: 0n,
          handling: 0n,
          other: 0n,
          subcontractors: 0n,
          ownRateCost: 0n,
        },
        loadedKm: 15400,
        emptyKm: 0,
        palletsCrossDocked: 0,
      },
    ]);
  });

  it("tells a total row from a carrier called Total", () => {
    const carriers = (total: string, known?: Set<string>): string[] =>
      readCostsBorne(lines("carrier,fuel", "A,1", "B,2", `Total,${total}`), { ...options, carriers: known }).map(
        ({ carrier }) => carrier,
      );
    expect(carriers("3")).toEqual(["A", "B"]);
    expect(carriers("4")).toEqual(["A", "B", "Total"]);
    expect(carriers("3", new Set(["A", "B", "Total"]))).toEqual(["A", "B", "Total"]);
  });

  it("refuses a file without figures, a carrier twice and a fraction of a km", () => {
    expect(problemsOf(() => readCostsBorne(lines("carrier,cost", "A,1"), options))[0]).toContain(
      "at least one of fuel",
    );
    expect(problemsOf(() => readCostsBorne(lines("carrier,empty_km", "A,1", "A,2.5"), options))).toEqual([
      'row 3, column carrier: the carrier "A" is already in row 2',
      'row 3, column empty_km: "2.5" is not a whole number',
    ]);
  });
});
