import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import type { PrintedSplit, ReportMember } from "@/lib/runtime/allocate/report";

const PAPER = "tests/fixtures/paper";
const TABLE_1 = ["--costs", `${PAPER}/table-1.csv`];
const scratch = mkdtempSync(path.join(tmpdir(), "laneshare-allocate-"));

afterAll(() => rmSync(scratch, { recursive: true }));

function allocate(...args: string[]): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, ["bin/laneshare.js", "allocate", ...args], { encoding: "utf8" });
}

function report(...args: string[]): PrintedSplit {
  const { status, stdout, stderr } = allocate(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function refusal(...args: string[]): string {
  const { status, stdout, stderr } = allocate(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  return stderr;
}

function saved(name: string, ...lines: string[]): string {
  writeFileSync(path.join(scratch, name), lines.join("\n"));
  return path.join(scratch, name);
}

function example(name: string): string[] {
  return ["lanes", "terminals", "distances"].flatMap((file) => [`--${file}`, `${PAPER}/${name}/${file}.csv`]);
}

const AT_ONE_A_KM = ["--loaded-rate", "1", "--empty-rate", "1"];
const column = ({ members }: PrintedSplit, name: keyof ReportMember): unknown[] =>
  members.map((member) => member[name]);

describe("the paper's examples", () => {
  it("splits Table 1 by WRSM", () => {
    expect(report(...TABLE_1)).toMatchObject({
      method: "wrsm",
      totalSavings: "8413.10",
      members: [
        { code: "A", standAloneCost: "16512.60", savings: "1920.51", netCost: "14592.09", contribution: "13216.50" },
        { code: "B", savings: "1723.54" },
        { code: "C", savings: "4769.05" },
      ],
      stability: { status: "stable", maxShortfall: "0.00", coreEmpty: false, epsilon: "0.00" },
      costsExact: true,
    });
  });

  it("compares all eight rules, each summing to the total", () => {
    const { comparison = [] } = report(...TABLE_1, "--compare", "--shares", "A=50,B=25,C=25");
    const shares = Object.fromEntries(comparison.map(({ method, members }) => [method, members.map((m) => m.savings)]));
    expect(Object.keys(shares)).toHaveLength(8);
    expect(shares.nucleolus).toEqual(["3134.23", "1465.05", "3813.82"]);
    expect(shares.fixed).toEqual(["4206.55", "2103.28", "2103.27"]);
    for (const amounts of Object.values(shares)) {
      expect(amounts.reduce((sum, amount) => sum + BigInt(amount.replace(".", "")), 0n)).toBe(841310n);
    }
  });

  it("gives the backhaul example's profits", () => {
    const result = report(...example("backhaul"), ...AT_ONE_A_KM, "--method", "fixed", "--shares", "A=68.75,B=31.25");
    expect(column(result, "profitAlone")).toEqual(["1300.00", "400.00"]);
    expect(column(result, "profitInAlliance")).toEqual(["1575.00", "525.00"]);
    expect(result.notices).toEqual([]);
  });

  it("gives the lane exchange example's profits", () => {
    const result = report(...example("lane-exchange"), ...AT_ONE_A_KM, "--method", "shapley");
    expect(column(result, "profitAlone")).toEqual(["1900.00", "1000.00"]);
    expect(column(result, "profitInAlliance")).toEqual(["2100.00", "1200.00"]);
  });
});

describe("options", () => {
  it("prices at the default tariff, scaled by the price index", () => {
    // A runs 400 km loaded and 200 empty; B runs 200 of each.
    expect(column(report(...example("backhaul")), "standAloneCost")).toEqual(["840.00", "540.00"]);
    const scaled = report(...example("backhaul"), "--price-index", "1.1", "--currency-digits", "0", "--threads", "1");
    expect(column(scaled, "standAloneCost")).toEqual(["924", "594"]);
  });

  it("shows no profit for a carrier whose revenue is incomplete", () => {
    const lanes = saved(
      "partial.csv",
      "carrier,origin,destination,trips,revenue",
      "A,2,1,1,950",
      "A,1,3,1,",
      "B,3,2,1,800",
    );
    const result = report("--lanes", lanes, ...example("backhaul").slice(2));
    expect(column(result, "revenue")).toEqual([undefined, "800.00"]);
    expect(result.notices).toEqual([expect.stringContaining("A (row 3)")]);
  });

  it("says when it rescales fixed shares or rounds costs", () => {
    const rescaled = report(...TABLE_1, "--method", "fixed", "--shares", "A=30,B=30,C=30,D=10");
    expect(rescaled.notices).toEqual([expect.stringContaining("add up to 90%")]);
    expect(report("--cost-vector", saved("fine.txt", "10.004", "10", "15")).notices[0]).toContain("rounded 1 cost");
    const table = saved("fine.csv", "coalition,cost", "A,10.004", "B,10", "A+B,15");
    expect(refusal("--costs", table)).toContain("has more than 2 decimals");
    expect(report("--costs", table, "--round-costs").notices[0]).toContain("rounded 1 cost");
  });

  it("names the flag that settles an ambiguous number", () => {
    const table = saved("german.csv", "coalition;cost", "A;3.000", "B;2.000", "A+B;4.000");
    expect(refusal("--costs", table)).toMatch(/german\.csv, row 2, column cost: .* 3000 or 3\. Add --decimal/);
    expect(report("--costs", table, "--decimal", "comma").totalSavings).toBe("1000.00");
  });
});

describe("verdicts", () => {
  const emptyCore = (): string[] => ["--cost-vector", saved("empty.txt", "10", "10", "14", "10", "14", "14", "22.50")];

  it("reports an empty core with its evidence", () => {
    const { stability, conflict = [] } = report(...emptyCore());
    expect(stability).toMatchObject({
      status: "unstable",
      maxShortfall: "1.00",
      coreEmpty: true,
      epsilon: "1.00",
      largestStable: ["A", "B"],
    });
    expect(stability.blockingCoalition).toHaveLength(2);
    expect(conflict.map(({ members }) => members.join("")).sort()).toEqual(["AB", "AC", "BC"]);
  });

  it("prints an aligned table and the verdict in words", () => {
    const { stdout } = allocate(...TABLE_1, "--method", "shapley");
    expect(stdout).toContain("A              16,512.60  3,087.17  18.7%  13,425.43\n");
    expect(stdout).toContain("Total          72,974.00  8,413.10  11.5%  64,560.90\n");
    expect(stdout).toContain("Stable: no member or group");
    expect(allocate(...emptyCore()).stdout).toMatch(/Not stable: . and . would save 1\.00 more on their own/);
  });
});

describe("bad input exits 2", () => {
  it.each([
    [[], "--costs FILE"],
    [["--costs", "absent.csv"], "absent.csv: there is no such file"],
    [["--costs", PAPER], "this is a folder"],
    [[...TABLE_1, ...TABLE_1], "only once"],
    [[...TABLE_1, "--lanes", "x"], "not both"],
    [["--lanes", "x"], "needs --terminals"],
    [[...TABLE_1, "--capacity", "20"], "--capacity applies only with --lanes"],
    [[...TABLE_1, "--method", "fair"], "--method must be one of wrsm"],
    [[...TABLE_1, "--method", "fixed"], "needs --shares"],
    [[...TABLE_1, "--shares", "A=100"], "needs --method fixed"],
    [[...TABLE_1, "--method", "fixed", "--shares", "A=68,75,B=31,25"], "with decimal points"],
    [[...TABLE_1, "--method", "fixed", "--shares", "A=60,B=40"], "None is set for C"],
    [[...TABLE_1, "--exact-up-to", "21"], "--exact-up-to must be"],
    [[...TABLE_1, "--colour"], "Unknown option"],
    [[...example("backhaul"), "--loaded-rate", "1,5"], "--loaded-rate must be"],
    [[...example("backhaul"), "--capacity", "0"], "--capacity must be"],
  ])("%j", (args, cause) => expect(refusal(...args)).toContain(cause));
});
