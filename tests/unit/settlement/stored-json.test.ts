import { expect, it } from "vitest";
import { STORED_COALITIONS } from "@/lib/server/core/stored/allocation";
import { STORED_BANK } from "@/lib/server/core/stored/bookkeeping";
import { STORED_NAMES } from "@/lib/server/workflows/scenarios/stored-names";

const ACCOUNT = { holder: "A", iban: "DE89370400440532013000", bic: null };
const GROUPS = [{ members: ["A", "B"], cost: 120 }];

it("marks what it stores with a version, and takes an unmarked value for version 1", () => {
  expect(STORED_BANK.write(ACCOUNT)).toEqual({ ...ACCOUNT, "+version": 1 });
  expect([STORED_BANK.read(STORED_BANK.write(ACCOUNT)), STORED_BANK.read(ACCOUNT)]).toEqual([ACCOUNT, ACCOUNT]);
});

it("upgrades an older version, and refuses a newer one", () => {
  const stored = STORED_COALITIONS.write(STORED_COALITIONS.read(GROUPS));
  expect(stored).toEqual({ coalitions: GROUPS, "+version": 2 });
  expect(STORED_COALITIONS.read(stored)).toEqual({ coalitions: GROUPS });
  expect(() => STORED_COALITIONS.read({ ...stored, "+version": 3 })).toThrow("A newer LaneShare");
});

it("names the field that does not fit, on reading and on writing, and never its value", () => {
  const broken = { coalitions: [{ members: ["A"], cost: "4711" }] };
  const message = /^(?!.*4711).*"coalitions\.0\.cost"/;
  expect(() => STORED_COALITIONS.write(broken)).toThrow(message);
  expect(() => STORED_COALITIONS.read(broken.coalitions)).toThrow(message);
});

it("keeps the name of a member whose code is an object's own word", () => {
  const names = { version: "Version Freight", constructor: "Constructor Haulage" };
  expect(STORED_NAMES.read(STORED_NAMES.write(names))).toEqual(names);
});
