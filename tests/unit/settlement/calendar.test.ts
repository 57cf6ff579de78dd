import { expect, it } from "vitest";
import { periodsDue, rangeAround } from "@/lib/settlement/calendar";
import { paymentStatus } from "@/lib/settlement/payments";

const spans = (ranges) => ranges.map(({ startsOn, endsOn }) => `${startsOn} ${endsOn}`);

it.each([
  ["weekly", "2027-01-03", "2026-12-28 2027-01-03"],
  ["weekly", "2027-01-04", "2027-01-04 2027-01-10"],
  ["monthly", "2028-02-29", "2028-02-01 2028-02-29"],
  ["quarterly", "2026-12-31", "2026-10-01 2026-12-31"],
  ["quarterly", "2026-04-01", "2026-04-01 2026-06-30"],
])("puts a %s period around %s", (cadence, day, expected) => {
  expect(spans([rangeAround(day, cadence)])).toEqual([expected]);
});

it("fills every uncovered day from the current period on, keeping in step with the calendar", () => {
  const existing = [
    { startsOn: "2026-03-01", endsOn: "2026-03-14" },
    { startsOn: "2026-04-20", endsOn: "2026-04-30" },
    { startsOn: "2027-03-01", endsOn: "2027-03-31" },
  ];
  expect(spans(periodsDue("monthly", existing, "2026-03-10", "2026-05-05"))).toEqual([
    "2026-03-15 2026-03-31",
    "2026-04-01 2026-04-19",
    "2026-05-01 2026-05-31",
  ]);
  expect(spans(periodsDue("monthly", existing, "2026-12-19", "2026-12-26"))).toEqual(["2026-12-01 2026-12-31"]);
  expect(periodsDue("manual", [], "2026-04-10", "2026-04-17")).toEqual([]);
});

it.each([
  [0n, "2026-04-14", "open"],
  [1n, "2026-04-14", "part-paid"],
  [1n, "2026-04-15", "overdue"],
  [5n, "2026-04-15", "paid"],
])("calls a payment of 5 with %s paid on %s %s", (paid, today, status) => {
  expect(paymentStatus({ amount: 5n, paid }, "2026-04-14", today)).toBe(status);
});
