import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { casePath } from "../routing/books";

const FILES = ["orders", "fleets", "terminals"].flatMap((file) => [`--${file}`, casePath("tiny-1", `${file}.csv`)]);

function run(command, ...args) {
  return spawnSync(process.execPath, ["bin/laneshare.js", command, ...args], { encoding: "utf8" });
}

function output(command, ...args) {
  const { status, stdout, stderr } = run(command, ...FILES, "--hours", "none", ...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

describe("route", () => {
  it("prints the plan, the same on one thread and on two", () => {
    const json = output("route", "--json", "--threads", "2");
    expect(output("route", "--json", "--threads", "1")).toBe(json);
    const plan = JSON.parse(json);
    expect(plan.cost).toBe("1561.50");
    const delivered = plan.tours.flatMap(({ steps }) => steps.filter(({ kind }) => kind === "delivery"));
    expect(delivered.length + plan.outsourced.length).toBe(9);
  });

  it("lists the tours, and says why an order is outsourced", () => {
    expect(output("route")).toMatch(/^Tour 1: [ABC] from P\d+, \d+ km\n {2}2026-03-02 \d\d:\d\d {2}drive to P\d+\n/);
    expect(output("route", "--speed", "1")).toContain("A/1001 is outsourced, because no truck can keep its windows");
  });
});

describe("allocate --orders", () => {
  it("adds the table of groups and each member's work", () => {
    const { groups, workloads, seedSpread, totalSavings } = JSON.parse(output("allocate", "--json"));
    expect(groups[0]).toMatchObject({ members: ["A"], orders: 3, cost: "826.50" });
    expect([groups.length, workloads.length, seedSpread.length, totalSavings]).toEqual([7, 3, 3, "501.00"]);
    expect(output("allocate", "--threads", "1")).toMatch(/\nA\+B\+C +9 +\d +1,561\.50\n/);
  });
});

it.each([
  ["route", FILES.slice(0, 2), "--orders needs --fleets FILE."],
  ["route", [...FILES, "--hours", "uk"], "--hours must be one of eu, us, none"],
  ["route", [...FILES, ...FILES.slice(0, 2)], "--orders can be given only once."],
  ["allocate", [...FILES, "--loaded-rate", "1"], "--loaded-rate does not apply with --orders."],
  ["allocate", ["--costs", "x.csv", "--km-rate", "1"], "--km-rate applies only with --orders."],
])("%s refuses bad flags: %#", (command, args, message) => {
  expect(run(command, ...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
