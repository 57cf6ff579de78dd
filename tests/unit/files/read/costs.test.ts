import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCoalitionCosts } from "@/lib/files/read/coalition-costs";
import { readCostVector } from "@/lib/files/read/cost-vector";
import { fileOf, lines, problemsOf, refusal } from "./helpers";

const options = { currencyDigits: 2 };
const table = (...rows: string[]) => readCoalitionCosts(lines("coalition,cost", ...rows), options);
const singles = (size: number): string[] => Array.from({ length: size }, (_, member) => `M${member},1`);

describe("coalition costs", () => {
  it("gives the same table whatever the order of rows and members", () => {
    const members = ["007", "A", "B2", "a"];
    const costs = Float64Array.from({ length: 16 }, (_, mask) => mask * 100);
    const masks = Array.from({ length: 15 }, (_, at) => at + 1);
    const shuffled = <T>(items: T[]): fc.Arbitrary<T[]> => fc.shuffledSubarray(items, { minLength: items.length });
    fc.assert(
      fc.property(shuffled(masks), shuffled(members), fc.constantFrom("+", " + "), (rows, order, plus) => {
        const name = (mask: number): string => order.filter((code) => mask & (1 << members.indexOf(code))).join(plus);
        expect(table(...rows.map((mask) => `${name(mask)},${mask}`))).toEqual({ members, costs });
      }),
      { seed: 1 },
    );
  });

  it("names repeated, malformed and missing coalitions together", () => {
    expect(problemsOf(() => table("A,1", "B,0", "C,x", "A+B,2", "B+A,2", "C+C,1", "A+,1", "A+B+C,3"))).toEqual([
      "row 3, column cost: a member's stand-alone cost must be above 0",
      'row 4, column cost: "x" is not a number',
      'row 6, column coalition: the coalition "B+A" is already in row 5',
      'row 7, column coalition: "C+C" names "C" twice',
      "row 8, column coalition: the code is missing",
      "column coalition: the coalition A+C is missing",
      "column coalition: the coalition B+C is missing",
    ]);
  });

  it("points at a misspelt code or a total row, not at the coalitions they seem to lack", () => {
    expect(problemsOf(() => table("A,1", "B,1", "A+b,2"))).toEqual([
      'row 4, column coalition: "b" is named here, but the row with its stand-alone cost is missing',
      "column coalition: the coalition A+B is missing",
    ]);
    expect(problemsOf(() => table("A,1", "B,1", "A+B,2", "Total,4"))).toEqual([
      expect.stringMatching(/^row 5, column coalition: "Total" is in no coalition/),
    ]);
  });

  it("refuses a carrier that the alliance does not have", () => {
    const file = lines("coalition,cost", "A,1", "Q,1");
    expect(problemsOf(() => readCoalitionCosts(file, { ...options, carriers: new Set(["A"]) }))).toEqual([
      'row 3, column coalition: there is no carrier "Q"',
    ]);
  });

  it("counts the missing coalitions of 22 members, and stops at the 23rd member", () => {
    expect(refusal(() => table(...singles(22))).message).toContain("4,194,281 problems");
    expect(problemsOf(() => table(...singles(40)))).toEqual([expect.stringMatching(/^row 24, .*at most 22 members/)]);
  });
});

describe("cost vectors", () => {
  it.each([
    "10\n20.5\n25.500\n",
    "10\r\n20.5\r\n25.5",
    "\ufeffCost\n10\n\n20,5\n25,50\n",
    "0\n1e1\n2.05e+01\n 25.5 \n",
  ])("reads %j", (text) => {
    expect(readCostVector(fileOf(text), options)).toEqual({
      members: ["A", "B"],
      costs: Float64Array.of(0, 1000, 2050, 2550),
    });
  });

  it("reads bare decimals as it reads any others", () => {
    const decimal = fc
      .tuple(fc.integer({ min: 1, max: 1e8 }), fc.stringMatching(/^(\.\d{1,6})?$/))
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(
        fc.array(decimal, { minLength: 7, maxLength: 7 }),
        fc.integer({ min: 0, max: 4 }),
        (costs, currencyDigits) => {
          const read = (...rows: string[]) =>
            readCostVector(lines(...rows), { currencyDigits, onRounded: () => undefined });
          expect(read(...costs)).toEqual(read("cost", ...costs));
        },
      ),
      { seed: 2, numRuns: 300 },
    );
  });

  it("rounds further decimals only for a caller that will hear of it", () => {
    const file = lines("10", "20.125", "25.3333");
    expect(problemsOf(() => readCostVector(file, options))).toEqual([
      'row 2, column cost: "20.125" has more than 2 decimals',
      'row 3, column cost: "25.3333" has more than 2 decimals',
    ]);
    const notices: string[] = [];
    const { costs } = readCostVector(file, { ...options, onRounded: (notice) => notices.push(notice) });
    expect([...costs]).toEqual([0, 1000, 2013, 2533]);
    expect(notices).toEqual(['in.csv: rounded 2 costs to 2 decimals, starting with "20.125" in row 2.']);
  });

  it.each([
    ["", "the file holds no costs"],
    ["1\n2\n3\n4\n", "the file has 4 costs, but 2 members would need 3 costs and 3 would need 7"],
    ["1\n0\n1\n", "row 2, column cost: the stand-alone cost of B must be above 0"],
    ["1\n1\n-1\n", 'row 3, column cost: "-1" is negative'],
    ["1\n1\n100000000001\n", "is above the limit"],
    ["1,2,3\n4\n5\n", '"1,2,3" is not a number'],
  ])("refuses %j", (text, cause) => {
    expect(problemsOf(() => readCostVector(fileOf(text), options))).toEqual([expect.stringContaining(cause)]);
  });
});
