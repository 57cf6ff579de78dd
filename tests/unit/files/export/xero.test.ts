import { expect, it } from "vitest";
import { BOOKS, booksOf, CORRECTION, exported, rowsOf, seenBy, textOf, using } from "./support";

it("writes Xero's template with the member's own codes and tax rate", async () => {
  const file = await exported("xero", seenBy("B", BOOKS), {
    ...using({ xeroBought: "310", xeroTaxRate: "No VAT" }),
    separator: "semicolon",
  });
  const start = "LS-20260901-1-B Rhine Alliance settlement 2026-09-01 to 2026-09-30 (EUR),30 Sep 2026";
  expect(textOf(file).split("\r\n")).toEqual([
    "*Narration,*Date,Description,*AccountCode,*TaxRate,*Amount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2",
    `${start},Linehaul bought from the alliance,310,No VAT,17500.00,,,,`,
    `${start},Linehaul supplied to the alliance,LSSUPPLIED,No VAT,-14000.00,,,,`,
    `${start},Share of alliance savings,LSSAVINGS,No VAT,-1500.00,,,,`,
    `${start},Payable to Müller Spedition,LSPAY,No VAT,-2000.00,,,,`,
    "",
  ]);
});

it("dates a correction on the day it became final", async () => {
  const [row] = rowsOf(await exported("xero", seenBy("A", CORRECTION)));
  expect(row["*Date"]).toBe("05 Oct 2026");
  expect(row["*Narration"]).toContain("LS-20260901-2-A Rhine Alliance correction");
});

it("totals the receivables where a line for each would pass 300 lines", async () => {
  const members = Array.from({ length: 301 }, (_, index) => ({
    code: `M${index}`,
    name: `Carrier ${index}`,
    standAloneCost: 10_000n,
    plannedShare: 1000,
    costBorne: index === 0 ? 39_000n : 8900n,
  }));
  const rows = rowsOf(await exported("xero", seenBy("M0", booksOf(members))));
  expect(rows.map((row) => row["*Amount"])).toEqual(["100.00", "-390.00", "-10.00", "300.00"]);
});
