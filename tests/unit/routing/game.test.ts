import { readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { describe, expect, it } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { ruleObstacle } from "@/lib/allocation/limits";
import { splitCheckedCosts } from "@/lib/allocation/orders/split-costs";
import { checkStoredTours, expandStoredTours, STORED_TOURS } from "@/lib/allocation/orders/stored-tours";
import { runUnit } from "@/lib/allocation/run-unit";
import { range, total } from "@/lib/game/vectors";
import { checkTourPlan } from "@/lib/routing/check-plan";
import { caseBook, casePath, fleet, order, randomBook, roadBook } from "./books";
import { cheapestByEnumeration } from "./enumerate";

const requestFor = (book, more = {}) => ({ source: { kind: "orders", book }, rule: "wrsm", ...more });

function expectNoneDearerThanParts(groups) {
  const costs = new Map(groups.map(({ members, cost }) => [members.join(""), cost]));
  for (const a of groups) {
    for (const b of groups) {
      const together = costs.get([...a.members, ...b.members].sort().join(""));
      // Each cost is rounded on its own.
      if (together !== undefined) expect(together).toBeLessThanOrEqual(a.cost + b.cost + 1);
    }
  }
}

async function expectSameWithoutSearch(request, { allocation, priced, tours }) {
  const checked = checkStoredTours(request.source.book, STORED_TOURS.parse(JSON.parse(JSON.stringify(tours))));
  expect(await splitCheckedCosts(request, checked)).toEqual({
    allocation: { ...allocation, seedSpread: undefined },
    priced,
  });
}

describe("every group", () => {
  it.each(["tiny-1", "tiny-2"])("has its exact cost and share in %s", async (name) => {
    const expected = JSON.parse(readFileSync(casePath(name, "expected.json"), "utf8"));
    const { allocation, priced } = await allocate(requestFor(caseBook(name), { compare: ["shapley", "nucleolus"] }));
    expect([...priced.table.costs].slice(1)).toEqual(expected.costs.map((cost) => 100 * cost));
    for (const { rule, savings } of allocation.splits) {
      savings.forEach((share, at) => expect(share / 100).toBeCloseTo(expected.savings[rule][at], 2));
    }
    expect(allocation.costsExact).toBe(false);
  });

  it("costs what enumeration finds with its own orders and trucks", async () => {
    for (const seed of range(8)) {
      const book = randomBook(100 + seed, { carriers: 3 });
      const { groups } = (await allocate(requestFor(book))).allocation;
      expect(groups.map(({ members }) => members.join(""))).toEqual(["A", "B", "C", "AB", "AC", "BC", "ABC"]);
      for (const { members, orders, cost } of groups) {
        const own = (rows) => rows.filter(({ carrier }) => members.includes(carrier));
        const least = cheapestByEnumeration({ ...book, orders: own(book.orders), fleets: own(book.fleets) });
        expect(Math.abs(cost - least)).toBeLessThan(0.501);
        expect(orders).toBe(own(book.orders).length);
      }
    }
  });
});

describe("a period of several rounds", async () => {
  const book = randomBook(3, { carriers: 4, orders: 24, days: 3, round: "day", hours: "eu" });
  const request = requestFor(book, { compare: ["shapley", "tau"], seed: 5 });
  const fractions = [];
  const result = await allocate(request, { onProgress: ({ fraction }) => fractions.push(fraction) });
  const { allocation, tours } = result;

  it("has no group dearer than two parts of it", () => expectNoneDearerThanParts(allocation.groups));

  it("reports its progress", () => {
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([new Set(fractions).size > 10, fractions.at(-1)]).toEqual([true, 1]);
  });

  it("is the same when its units travel, run backwards, and its rows are reversed", async () => {
    const runUnits = async (units) => {
      const results = [];
      for (const unit of units.toReversed()) results.unshift(await runUnit(deserialize(serialize(unit))));
      return deserialize(serialize(results));
    };
    const reversed = { ...book, orders: book.orders.toReversed(), fleets: book.fleets.toReversed() };
    expect(await allocate({ ...request, source: { kind: "orders", book: reversed } }, { runUnits })).toEqual(result);
  });

  it("can be cancelled", async () => {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0.1 && controller.abort();
    await expect(allocate(request, { signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: "cancelled",
    });
  });

  it("is split again from its stored tours alone", () => expectSameWithoutSearch(request, result));

  it("shows each group's tours, which pass the checker at the group's cost", () => {
    for (const { members, trucks, cost } of allocation.groups) {
      const plan = expandStoredTours(book, tours, members);
      expect([plan.tours.length, checkTourPlan(book, plan, members)]).toEqual([trucks, { cost, faults: [] }]);
    }
    const { day } = tours.rounds[1];
    const whole = expandStoredTours(book, tours, ["B", "A"]).tours.filter(({ round }) => round === day);
    expect(expandStoredTours(book, tours, ["A", "B"], day).tours).toEqual(whole);
    expect(expandStoredTours(book, tours, ["Z"])).toBeNull();
  });

  it("gives each member its workload, and the costs add up to the alliance's", () => {
    const plan = expandStoredTours(book, tours, ["A", "B", "C", "D"]);
    expect(total(allocation.workloads.map(({ cost }) => cost))).toBe(allocation.allianceCost);
    for (const { code, tours, km, outsourced, cost } of allocation.workloads) {
      const [own, left] = [plan.tours, plan.outsourced].map((rows) => rows.filter(({ carrier }) => carrier === code));
      expect([tours, outsourced]).toEqual([own.length, left.length]);
      expect(km).toBeCloseTo(total(own.map((tour) => tour.km)), 6);
      const exact = 150 * tours + 1.5 * km + total(left.map((order) => 2 * (150 + 3 * order.km)));
      expect(Math.abs(cost - 100 * exact)).toBeLessThan(1);
    }
    expect(allocation.seedSpread).toHaveLength(4);
  });

  it.each([
    ["of other rounds", (stored) => stored.rounds.pop()],
    ["is not there", (stored) => stored.rounds.forEach((round) => round.tours.fill("0.zz.zz"))],
    ["is missing", (stored) => stored.groups[0].tours[0].push(9999)],
    ["carried twice", (stored) => stored.groups.at(-1).tours.forEach((own) => own.push(...own))],
    ["does not belong to", (stored) => (stored.groups[0].tours = stored.groups.at(-1).tours)],
    ["whole alliance are missing", (stored) => stored.groups.pop()],
  ])("notices stored tours that were changed: %s", async (fault, change) => {
    const stored = structuredClone(tours);
    change(stored);
    const checked = checkStoredTours(book, stored);
    expect(checked.faults.join("\n")).toContain(fault);
    await expect(splitCheckedCosts(request, checked)).rejects.toMatchObject({ code: "conflict" });
  });

  it("notices orders that were changed, and a group that was dropped", async () => {
    const heavier = { ...book, orders: book.orders.map((own) => ({ ...own, pallets: 34 })) };
    expect(checkStoredTours(heavier, tours).faults[0]).toContain("too many pallets");
    const checked = checkStoredTours(book, { ...tours, groups: tours.groups.toSpliced(5, 1) });
    await expect(splitCheckedCosts(request, checked)).rejects.toThrow("was not priced");
  });
});

describe("who takes part", () => {
  const orders = [order("A", "1", "K0", "K100"), order("B", "1", "K100", "K0")];

  it("lets a member without trucks save by the others', and leaves out trucks without orders", async () => {
    const { allocation } = await allocate(requestFor(roadBook(orders, [fleet("A", "K0"), fleet("C", "K100")])));
    expect(allocation.groups.map(({ trucks, cost }) => [trucks, cost])).toEqual([
      [1, 45_000],
      [0, 90_000],
      [1, 45_000],
    ]);
    expect(allocation.notices.join()).toContain("trucks but no orders");
  });

  it("settles a lone member, and refuses a book without orders", async () => {
    const book = roadBook(orders.slice(0, 1), [fleet("A", "K0")]);
    expect((await allocate(requestFor(book))).allocation).toMatchObject({ allianceCost: 45_000, totalSavings: 0 });
    await expect(allocate(requestFor({ ...book, orders: [] }))).rejects.toThrow("No member has any freight");
  });
});

describe("more than eight members", () => {
  it("prices the groups that matter, and says what the verdict covers", async () => {
    const request = requestFor(randomBook(1, { carriers: 9, orders: 10 }), { compare: ["shapley", "nucleolus"] });
    const result = await allocate(request);
    const { groups, splits, totalSavings, everyCoalitionPriced, unavailable, notices } = result.allocation;
    expect([everyCoalitionPriced, unavailable.map(({ rule }) => rule)]).toEqual([false, ["nucleolus"]]);
    expect(groups.length).toBeLessThan(300);
    expect(groups.filter(({ members }) => [1, 8, 9].includes(members.length))).toHaveLength(19);
    expect(notices.join()).toContain(`covers only the ${groups.length} groups`);
    for (const { savings, stability } of splits) {
      expect(total(savings)).toBeCloseTo(totalSavings, 4);
      expect(stability.status).not.toBe("stable");
    }
    expectNoneDearerThanParts(groups);
    await expectSameWithoutSearch(request, result);
  });

  it("refuses at once what it cannot do", () => {
    expect(ruleObstacle("nucleolus", "orders", 8)).toBeNull();
    expect(ruleObstacle("nucleolus", "orders", 9)).toContain("up to 8 members");
    expect(ruleObstacle("wrsm", "orders", 31)).toContain("At most 30 members");
  });
});
