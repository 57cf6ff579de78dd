import { describe, expect, it } from "vitest";
import { flagReport } from "@/lib/settlement/report-checks";
import { explainChange } from "@/lib/settlement/share-change";
import { subTable } from "@/lib/settlement/sources/table";
import { formatsFor } from "@/lib/text/format";

describe("checks on a report", () => {
  const formats = formatsFor({ locale: "en-GB", currency: "EUR", currencyDigits: 2 });
  const usual = { days: 30, cost: 1_500_000, km: 10_000, pallets: 500, trips: 20 };
  const yardsticks = {
    history: [usual, usual, { ...usual, cost: 9_000_000 }],
    peers: [usual, usual],
    contracts: usual,
    plannedKm: 10_000,
    capacity: 33,
  };
  const flags = (change, others = {}) => flagReport({ ...usual, ...change }, { ...yardsticks, ...others }, formats);

  it("passes a usual report, whatever one odd month did", () => {
    expect(flags({ cost: 1_650_000 })).toEqual([]);
  });

  it("flags padded costs against history and peers", () => {
    expect(flags({ cost: 2_250_000 })).toEqual([
      "Cost per km: €2.25, which is 50.0% above its usual (€1.50).",
      "Cost per km: €2.25, which is 50.0% above the other members' (€1.50).",
      "Total cost: €22,500.00, which is 50.0% above its usual (€15,000.00).",
    ]);
  });

  it.each([
    ["one outlier among three", [150, 153, 640], [2]],
    ["one outlier among four", [150, 15, 148, 160], [1]],
    ["two outliers among five", [150, 640, 148, 160, 650], [1, 4]],
    ["two members", [150, 640], []],
    ["two against two", [150, 640, 148, 650], []],
    ["three that all differ", [110, 150, 200], []],
  ])("flags only the odd ones out, with %s", (_, rates, odd) => {
    const reports = rates.map((rate) => ({ ...usual, cost: rate * usual.km }));
    const isFlagged = (at) => flags(reports[at], { history: [], peers: reports.toSpliced(at, 1) }).length > 0;
    expect([...rates.keys()].filter(isFlagged)).toEqual(odd);
  });

  it("lets neither one odd month of two, nor one member that gives its km, set the standard", () => {
    expect(flags({}, { history: [usual, { ...usual, cost: 9_000_000 }] })).toEqual([]);
    expect(flags({ km: 0 }, { history: [], peers: [usual, { ...usual, km: 0 }] })).toEqual([]);
  });

  it("checks the cost of a first report against the tariff", () => {
    expect(flags({ cost: 950_000 }, { history: [], peers: [], atTariff: 1_500_000 })).toEqual([
      "Total cost: €9,500.00, which is 36.7% below its distance and pallets at the tariff (€15,000.00).",
    ]);
  });

  it("flags volumes against history, contracts and the plan", () => {
    expect(flags({ pallets: 250, trips: 40 }, { plannedKm: 5_000 })).toEqual([
      "Pallets: 250, which is 50.0% below its usual (500).",
      "Pallets: 250, which is 50.0% below its contracts (500).",
      "Trips: 40, which is 100.0% above its contracts (20).",
      "Distance run: 10,000, which is 100.0% above its planned round trips (5,000).",
    ]);
  });

  it("allows for a period's length, and does not let missing km hide a rate", () => {
    expect(
      flags({ days: 90, cost: 4_500_000, km: 30_000, pallets: 1500, trips: 60 }, { contracts: null, plannedKm: null }),
    ).toEqual([]);
    expect(flags({ km: 0 })).toEqual(["It reports costs but no distance, so its rate cannot be checked."]);
  });

  it("flags more pallets than the trips can hold", () => {
    expect(flags({ pallets: 2200, trips: 2 }, { history: [], contracts: null })).toEqual([
      "2,200 pallets need 67 trucks, but it reports 2 trips.",
    ]);
  });

  it("says nothing without anything to compare with", () => {
    expect(flags({ cost: 9e9 }, { history: [usual], peers: [], contracts: null, plannedKm: null })).toEqual([]);
  });
});

it("splits the change in a share into volume, rate and realisation", () => {
  const before = { standAloneCost: 1000n, plannedShare: 100n, share: 80n };
  expect(explainChange(before, { standAloneCost: 2000n, plannedShare: 300n, share: 150n })).toEqual({
    volume: 80n,
    rate: 80n,
    realisation: -90n,
  });
  expect(explainChange({ ...before, plannedShare: 0n }, before)).toBeNull();
});

it("cuts a leaver out of a cost table", () => {
  const table = { members: ["A", "B", "C"], costs: Float64Array.of(0, 1, 2, 3, 4, 5, 6, 7) };
  expect([...subTable(table, ["A", "C"]).costs]).toEqual([0, 1, 4, 5]);
});
