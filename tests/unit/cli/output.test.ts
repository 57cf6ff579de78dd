import { expect, it } from "vitest";
import type { Allocation } from "@/lib/allocation/types";
import { sparingProgress } from "@/lib/runtime/allocate/progress";
import { buildReport, type PrintedSplit } from "@/lib/runtime/allocate/report";
import { formatReport } from "@/lib/runtime/allocate/text";

function unproven(shortfallBound: number | null): PrintedSplit {
  const allocation: Allocation = {
    ruleVersion: 1,
    members: ["A", "B"].map((code) => ({
      code,
      standAloneCost: 1000,
      contribution: 1e30,
      weight: 0.5,
      weightInterval: [0.49, 0.51],
    })),
    allianceCost: 1899,
    totalSavings: 101,
    everyCoalitionPriced: false,
    costsExact: true,
    splits: [{ rule: "wrsm", savings: [50.5, 50.5], stability: { status: "unproven", shortfallBound }, notices: [] }],
    unavailable: [],
    core: { empty: null, epsilon: null },
    binding: [],
    notices: [],
  };
  return buildReport(
    allocation,
    { revenues: new Map(), notices: [] },
    { currencyDigits: 2, request: { rule: "wrsm" } },
  );
}

it("rounds a shortfall bound up, and never calls an unproven split stable", () => {
  const report = unproven(12.01);
  expect(report.stability).toMatchObject({
    status: "unproven",
    shortfallBound: "0.13",
    coreEmpty: null,
    epsilon: null,
  });
  expect(report.members.map(({ savings }) => savings)).toEqual(["0.51", "0.50"]);
  expect(formatReport(report).replaceAll("\n", " ")).toMatch(/0\.49000 +0\.51000.*Not proven stable.*more than 0\.13/);
  expect(unproven(null).stability.shortfallBound).toBeNull();
});

it("reports progress only once a run takes a while, and then sparingly", () => {
  const written: string[] = [];
  let time = 0;
  const report = sparingProgress(
    (line) => written.push(line),
    () => time,
  );
  for (; time <= 20_000; time += 100)
    report({ stage: time < 15_000 ? "Pricing" : "Splitting", fraction: time / 20_000 });
  expect(written).toEqual([" 10% Pricing", " 60% Pricing", " 75% Splitting"]);
});

it("names a group of nearly everyone by who is not in it", () => {
  const report = unproven(null);
  const codes = [..."ABCDEFGH"];
  report.members = codes.map((code) => ({ ...report.members[0], code }));
  report.binding = [codes.slice(0, 2), codes.slice(1)].map((members) => ({ members, savings: "0.50" }));
  expect(formatReport(report)).toContain("and no more: A+B; all but A.");
});
