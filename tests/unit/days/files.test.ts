import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { readRows } from "@/lib/files/import/read-rows";
import { rollUpShipments } from "@/lib/files/import/shipments/roll-up";
import type { ShipmentOptions } from "@/lib/files/import/shipments/types";
import { readContractLanes, readLanes } from "@/lib/files/read/lanes";
import { run as allocate } from "@/lib/runtime/commands/allocate";
import { run as lanes } from "@/lib/runtime/commands/lanes";
import { LANE_OPTIONS, lines, problemsOf } from "../files/read/helpers";
import { daysOf } from "./networks";

const HEADER = "carrier,origin,destination,date,trips,pallets";
const IN_MARCH = { ...LANE_OPTIONS, days: daysOf(1, 31) };

describe("the lanes reader", () => {
  test("a dated row needs no trips, and an undated one does", () => {
    expect(readLanes(lines("carrier,origin,destination,date", "A,X,Y,31.03.2026"), IN_MARCH)).toEqual([
      {
        row: 2,
        carrier: "A",
        origin: "X",
        destination: "Y",
        date: "2026-03-31",
        trips: 1,
        pallets: null,
        revenue: null,
      },
    ]);
    expect(problemsOf(() => readLanes(lines(HEADER, "A,X,Y,2026-03-02,,5", "A,X,Y,,,5"), IN_MARCH))).toEqual([
      "row 3, column trips: the value is missing",
    ]);
    expect(problemsOf(() => readLanes(lines("carrier,origin,destination,date", "A,X,Y,"), IN_MARCH))).toEqual([
      "row 2, column date: the date is missing, and the file has no trips to go by",
    ]);
    expect(
      problemsOf(() => readContractLanes(lines("carrier,origin,destination,date", "A,X,Y,2026-03-02"), IN_MARCH)),
    ).toEqual(["row 1, column trips: the header lacks this column"]);
  });

  const untidy = lines(HEADER, "A,X,Y,2026-04-01,1,5", "A,X,Y,soon,2,5", "A,X,Y,2026-03-01,1,5");

  test("a date outside the period, or none at all, is refused with its row and cause", () => {
    const outside = "2026-04-01 lies outside the period, which runs from 2026-03-01 to 2026-03-31";
    expect(problemsOf(() => readLanes(untidy, IN_MARCH))).toEqual([
      `row 2, column date: ${outside}`,
      expect.stringContaining('row 3, column date: "soon" is not a date'),
    ]);
    expect(readRows(untidy, "lanes", IN_MARCH)).toMatchObject({
      accepted: [{ row: 4, date: "2026-03-01" }],
      rejected: [{ row: 2, reason: `date: ${outside}` }, { row: 3 }],
    });
  });

  test("where dates are not needed, a bad one costs no row", () => {
    const { accepted, notices } = readRows(untidy, "lanes", LANE_OPTIONS);
    expect(accepted.map(({ date }) => date)).toEqual(["2026-04-01", undefined, "2026-03-01"]);
    expect(notices).toEqual([expect.stringContaining("counts as undated (row 3)")]);
    expect(readLanes(lines(`${HEADER},Date`, "A,X,Y,2026-03-01,1,5,2026-03-02"), LANE_OPTIONS)[0]).not.toHaveProperty(
      "date",
    );
  });
});

describe("shipments", () => {
  const roll = (rows: string[], options: Partial<ShipmentOptions> = {}) =>
    rollUpShipments(lines("carrier,date,from,to,pallets,revenue", ...rows), {
      ...{ currencyDigits: 2, periods: "months", carriers: [{ code: "A" }] },
      terminals: ["X", "Y"].map((code) => ({ code, name: null, latitude: null, longitude: null })),
      ...options,
    });

  test("a lane's days add up to it, and none is rounded to nothing", () => {
    const rows = [
      "A,2026-03-09,X,Y,1.004,1",
      "A,2026-03-02,X,Y,30,2",
      "A,2026-03-02,X,Y,3,3",
      "A,2026-03-10,X,Y,0.002,",
    ];
    expect(roll(rows).periods[0].lanes[0]).toMatchObject({
      pallets: 34.01,
      byDay: [
        { date: "2026-03-02", pallets: 33, revenue: "500", shipments: 2 },
        { date: "2026-03-09", pallets: 1, revenue: "100", shipments: 1 },
        { date: "2026-03-10", pallets: 0.01, revenue: null, shipments: 1 },
      ],
    });
  });

  test("those outside their carrier's days are listed with the reason", () => {
    const rows = ["15", "16", "20", "21"].map((day) => `A,2026-03-${day},X,Y,1,1`);
    expect(roll(rows, { memberDays: { A: daysOf(16, 20) } })).toMatchObject({
      used: 2,
      rejected: [
        { row: 2, kind: "membership", reason: "2026-03-15 is before A joined the alliance, on 2026-03-16" },
        { row: 5, kind: "membership", reason: "2026-03-21 is after A's last day in the alliance, 2026-03-20" },
      ],
    });
  });
});

describe("the command line", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "laneshare-days-"));
  const saved = (name: string, ...rows: string[]) => {
    writeFileSync(path.join(folder, name), rows.join("\n"));
    return path.join(folder, name);
  };
  afterAll(() => rmSync(folder, { recursive: true }));
  afterEach(() => void vi.restoreAllMocks());

  async function printed(command: typeof allocate, ...args: string[]): Promise<string> {
    const log = vi.spyOn(console, "log").mockReturnValue();
    vi.spyOn(console, "error").mockReturnValue();
    await command(args);
    return log.mock.lastCall[0];
  }

  const terminals = ["--terminals", saved("terminals.csv", "code", "X", "Y")];
  const roads = [
    ...terminals,
    "--distances",
    saved("km.csv", "origin,destination,km", "X,Y,100"),
    "--loaded-rate",
    "1",
    "--empty-rate",
    "0",
  ];
  const files = [
    "--lanes",
    saved("lanes.csv", HEADER, "A,X,Y,2026-03-02,1,10", "A,X,Y,2026-03-05,1,10", "B,X,Y,2026-03-04,1,10"),
    ...roads,
  ];
  const report = async (...args: string[]) => JSON.parse(await printed(allocate, ...args, "--json"));

  test("--max-wait pools by the day", async () => {
    expect(await report(...files, "--max-wait", "0")).toMatchObject({ maxWait: 0, allianceCost: "300.00" });
    expect(await report(...files, "--max-wait", "1")).toMatchObject({ maxWait: 1, allianceCost: "200.00" });
  });

  test("without it, dates change nothing, and the same-day savings stand beside the result", async () => {
    const { sameDaySavings, sameDayStandAloneCost, poolingAssumption, ...rest } = await report(...files);
    const undated = saved("undated.csv", HEADER, "A,X,Y,,1,10", "A,X,Y,,1,10", "B,X,Y,,1,10");
    expect(await report("--lanes", undated, ...roads)).toMatchObject(rest);
    expect([rest.totalSavings, sameDaySavings, sameDayStandAloneCost]).toEqual(["100.00", "0.00", "300.00"]);
    expect(poolingAssumption).toContain("any pallet can wait");
    expect(await printed(allocate, ...files)).toMatch(/whole period is pooled[^]*would\ssave\s0\.00,\sor\s0\.0%/);
  });

  test("an impossible wait and a date outside --period are refused", async () => {
    await expect(allocate([...files, "--max-wait", "7"])).rejects.toThrow(/--max-wait .* 0 to 6/);
    await expect(allocate(["--costs", "any.csv", "--max-wait", "1"])).rejects.toThrow("only with --lanes");
    await expect(allocate([...files, "--period", "2026-03-03..2026-03-31"])).rejects.toMatchObject({
      problems: [{ row: 2, column: "date" }],
    });
  });

  test("lanes --by-day writes dated rows, for each carrier's own days", async () => {
    const shipments = saved(
      "in.csv",
      "carrier,date,from,to,pallets,revenue",
      "A,2026-03-01,X,Y,9,1",
      "A,2026-03-02,X,Y,4,2",
      "A,2026-03-05,X,Y,1.5,3",
    );
    const carriers = saved("carriers.csv", "code,joined_on", "A,2026-03-02");
    await printed(
      lanes,
      "--shipments",
      shipments,
      "--carriers",
      carriers,
      ...terminals,
      "--by-day",
      "--out",
      path.join(folder, "out"),
    );
    expect(readFileSync(path.join(folder, "out/lanes-2026-03.csv"), "utf8").trim().split("\r\n")).toEqual([
      `${HEADER},revenue`,
      "A,X,Y,2026-03-02,1,4,2.00",
      "A,X,Y,2026-03-05,1,1.5,3.00",
    ]);
  });
});
