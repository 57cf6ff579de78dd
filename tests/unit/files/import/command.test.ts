import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { loadInput } from "@/lib/runtime/allocate/load";
import { parseSettings } from "@/lib/runtime/allocate/options";
import { run } from "@/lib/runtime/commands/lanes";
import { workbookOf } from "../read/workbook";

const folder = mkdtempSync(path.join(tmpdir(), "laneshare-lanes-"));
const at = (name: string): string => path.join(folder, name);
const read = (name: string): string => readFileSync(at(name), "utf8");
const lanes = (out: string, ...flags: string[]): Promise<void> =>
  run(["--shipments", at("in.csv"), "--out", at(out), ...flags]);
const ANSWERS = ["--weight-unit", "lb", "--date-order", "mdy", "--country", "US", "--lb-per-pallet", "1500"];

beforeAll(() => {
  vi.spyOn(console, "log").mockReturnValue();
  vi.spyOn(console, "error").mockReturnValue();
  writeFileSync(
    at("in.csv"),
    "SCAC,Date,From ZIP,To ZIP,Weight,Price\nA,3/4/2026,4101,60601,3000,99.50\nA,3/5/2026,4101,45402,-5,1\n",
  );
});

afterAll(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

it.each([
  [0, "--weight-unit"],
  [2, "--date-order"],
  [4, "--country"],
])("names the flag that settles what is open", async (given, flag) => {
  await expect(lanes("open", ...ANSWERS.slice(0, given))).rejects.toMatchObject({
    problems: [{ cause: expect.stringContaining(flag) }],
  });
});

it("writes files that allocate reads, and replaces none unasked", async () => {
  await lanes("out", ...ANSWERS);
  const input = await loadInput(
    parseSettings(["--lanes", at("out/lanes-2026-03.csv"), "--terminals", at("out/terminals.csv")]),
    () => undefined,
  );
  expect(input.source).toMatchObject({
    network: { lanes: [{ carrier: "A", origin: "04101", destination: "60601", trips: 1, pallets: 2, revenue: 9950n }] },
  });
  expect(read("out/rejected.csv")).toContain("Row 3: weight:");
  await expect(lanes("out", ...ANSWERS)).rejects.toThrow("add --overwrite");
});

it("follows the choices in a file of places", async () => {
  await lanes("first", ...ANSWERS);
  writeFileSync(at("places.csv"), read("first/places.csv").replace("60601,new,", "60601,new,HUB"));
  writeFileSync(at("terminals.csv"), "code\nHUB\n");
  await lanes(
    "second",
    ...ANSWERS,
    "--places",
    at("places.csv"),
    "--terminals",
    at("terminals.csv"),
    "--period",
    "2026-01-01..2026-06-30",
  );
  expect(read("second/lanes-2026-01-01-to-2026-06-30.csv")).toContain("A,04101,HUB,1,2,99.50");
  expect(read("second/places.csv")).toContain("HUB,choice,HUB");
});

it.each([
  [["--period", "2026-02-30..2026-03-01"], "two dates in order"],
  [["--period", "2026-01-01..2026-02-01", "--period", "2026-02-01..2026-03-01"], "overlaps"],
  [["--column", "colour=Red"], "must be one of"],
  [["--kg-per-pallet", "1", "--lb-per-pallet", "2"], "not both"],
])("refuses %j", (flags, message) => expect(lanes("bad", ...flags)).rejects.toThrow(message));

it("lets allocate read lanes and terminals from one workbook", async () => {
  const month = (trips: number): (string | number)[][] => [
    ["haulier", "from", "to", "How often"],
    ["A", "X", "Y", trips],
  ];
  writeFileSync(at("all.xlsx"), workbookOf({ Depots: [["code"], ["X"], ["Y"]], March: month(3), April: month(4) }));
  const flags = [
    "--lanes",
    at("all.xlsx"),
    "--terminals",
    at("all.xlsx"),
    "--sheet",
    "April",
    "--column",
    "trips=How often",
  ];
  expect((await loadInput(parseSettings(flags), () => undefined)).source).toMatchObject({
    network: { lanes: [{ trips: 4 }] },
  });
});
