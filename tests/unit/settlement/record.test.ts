import { expect, it } from "vitest";
import { computeBalances } from "@/lib/settlement/balances";

it("shares savings beyond the plan by size, but by the plan's proportions where it gives only those", () => {
  const positions = [
    { code: "A", standAloneCost: 1000n, plannedShare: 75, costBorne: 1700n },
    { code: "B", standAloneCost: 1000n, plannedShare: 25, costBorne: 0n },
  ];
  const shares = (scalesUp) => computeBalances(positions, 100n, scalesUp).map(({ share }) => share);
  expect([shares(false), shares(true)]).toEqual([
    [175n, 125n],
    [225n, 75n],
  ]);
});
