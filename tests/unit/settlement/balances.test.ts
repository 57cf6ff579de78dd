import fc from "fast-check";
import { expect, it } from "vitest";
import { sum } from "@/lib/base/money";
import { computeBalances } from "@/lib/settlement/balances";
import { journalOf } from "@/lib/settlement/journal";
import { clearBalances } from "@/lib/settlement/payments";

const position = (code, standAloneCost, plannedShare, costBorne) => ({ code, standAloneCost, plannedShare, costBorne });
const column = (lines, key) => lines.map((line) => line[key]);
/** A and B would spend 1000 and 3000 alone, and plan to save 300 and 100. */
const pair = (borneByA, borneByB) =>
  computeBalances([position("A", 1000n, 300, borneByA), position("B", 3000n, 100, borneByB)], 400n);

it("settles the paper's Table 1", () => {
  const lines = computeBalances(
    [
      position("A", 1651260n, 192051.12, 2000000n),
      position("B", 1787600n, 172353.45, 1400000n),
      position("C", 3858540n, 476905.43, 3056090n),
    ],
    841310n,
  );
  expect(column(lines, "share")).toEqual([192051n, 172354n, 476905n]);
  expect(column(lines, "balance")).toEqual([540791n, -215246n, -325545n]);
});

it("scales every share by the realisation rate, up to the plan", () => {
  expect(column(pair(1800n, 2000n), "share")).toEqual([150n, 50n]);
});

it("splits savings beyond the plan by stand-alone cost", () => {
  expect(column(pair(1400n, 2000n), "share")).toEqual([350n, 250n]);
});

it("splits a loss by stand-alone cost", () => {
  expect(column(pair(2200n, 2000n), "share")).toEqual([-50n, -150n]);
});

it("splits by stand-alone cost when the plan saves nothing", () => {
  const lines = computeBalances([position("A", 1000n, 0, 900n), position("B", 3000n, 0, 3000n)], 0n);
  expect(column(lines, "share")).toEqual([25n, 75n]);
});

it("pays a member without freight what it bore, and no share", () => {
  const lines = computeBalances([position("A", 1000n, 0, 0n), position("B", 0n, 0, 800n)], 0n);
  expect(lines[1]).toMatchObject({ share: 0n, netCost: 0n, balance: 800n });
  expect(lines[0]).toMatchObject({ share: 200n, balance: -800n });
});

it("always balances, clears in n - 1 payments, books evenly and ignores member order", () => {
  const amount = fc.bigInt(1n, 10n ** 12n);
  const members = fc.array(fc.tuple(amount, fc.integer({ min: 0, max: 300 }), amount), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(members, (rows) => {
      const positions = rows.map(([alone, permille, borne], index) =>
        position(`M${index}`, alone, (Number(alone) * permille) / 1000, borne),
      );
      const planned = BigInt(Math.round(positions.reduce((total, one) => total + one.plannedShare, 0)));
      const lines = computeBalances(positions, planned);
      expect(sum(column(lines, "balance"))).toBe(0n);
      expect(sum(column(lines, "plannedShare"))).toBe(planned);
      expect(sum(column(lines, "share"))).toBe(sum(rows.map(([alone, , borne]) => alone - borne)));
      expect(computeBalances(positions.toReversed(), planned).reverse()).toEqual(lines);

      const payments = clearBalances(lines);
      expect(payments.length).toBeLessThan(lines.length);
      expect(payments.every((payment) => payment.amount > 0n)).toBe(true);
      expect(clearBalances(lines.toReversed())).toEqual(payments);
      for (const line of lines) {
        const flow = (side) =>
          sum(
            column(
              payments.filter((payment) => payment[side] === line.code),
              "amount",
            ),
          );
        expect(flow("payee") - flow("payer")).toBe(line.balance);
        expect(sum(column(journalOf(line, payments), "amount"))).toBe(0n);
      }
    }),
    { seed: 7, numRuns: 300 },
  );
});
