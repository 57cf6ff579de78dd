import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { divideRounded, fromDecimal, roundSplit, sum, toDecimal } from "@/lib/base/money";

const SEEDED = { seed: 20100601, numRuns: 300 };
const parts = (...weights) => weights.map((weight, index) => ({ code: "ABCDEFGHIJKL"[index], weight }));

describe("roundSplit", () => {
  it("gives the spare cent to the largest remainder", () => {
    expect(roundSplit(841310n, parts(192051.1, 172353.45, 476905.45 - 0.01))).toEqual([192051n, 172354n, 476905n]);
  });

  it("breaks ties by code, whatever the order and the solver's last bits", () => {
    expect(roundSplit(100n, parts(1, 1, 1).reverse())).toEqual([33n, 33n, 34n]);
    expect(roundSplit(841310n, parts(313422.5 - 1e-8, 146505, 381382.5 + 1e-8))).toEqual([313423n, 146505n, 381382n]);
  });

  it("splits a loss as the mirror image of a gain", () => {
    expect(roundSplit(-100n, parts(1, 1, 1))).toEqual([-34n, -33n, -33n]);
  });

  it("allows a negative share", () => {
    expect(roundSplit(10n, parts(12.6, -2.6))).toEqual([13n, -3n]);
  });

  it("sums exactly, stays within a unit and ignores member order, far above 2^31", () => {
    const weights = fc.array(fc.bigInt(1n, 10n ** 13n), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 17n), 10n ** 17n), weights, (total, sizes) => {
        const shares = roundSplit(total, parts(...sizes));
        expect(sum(shares)).toBe(total);
        expect(roundSplit(total, parts(...sizes).reverse()).reverse()).toEqual(shares);
        shares.forEach((share, index) => {
          const error = share * sum(sizes) - total * sizes[index];
          expect(error < sum(sizes) && -error < sum(sizes)).toBe(true);
        });
      }),
      SEEDED,
    );
  });
});

describe("decimals", () => {
  it.each([
    [-5n, 2, "-0.05"],
    [1234n, 0, "1234"],
    [1234n, 3, "1.234"],
    [9007199254740993n, 2, "90071992547409.93"],
  ])("writes and reads %s with %i digits as %s", (amount, digits, text) => {
    expect(toDecimal(amount, digits)).toBe(text);
    expect(fromDecimal(text, digits)).toBe(amount);
  });

  it.each(["1.234", "1e3", "", "1,5", "0x10"])("refuses %j as cents", (text) => {
    expect(fromDecimal(text, 2)).toBeNull();
  });

  it("rounds halves away from zero", () => {
    expect([divideRounded(5n, 2n), divideRounded(-5n, 2n), divideRounded(7n, 3n)]).toEqual([3n, -3n, 2n]);
  });
});
