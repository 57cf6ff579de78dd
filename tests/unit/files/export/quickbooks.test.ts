import { expect, it } from "vitest";
import { BOOKS, booksOf, exported, MEMBERS, rowsOf, seenBy, textOf, using } from "./support";

it("fills one side of each line, and names the other member only where money is owed", async () => {
  const file = await exported("quickbooks", seenBy("B", BOOKS), using({ quickbooksPayable: "Creditors:Alliance" }));
  expect(textOf(file)).toMatch(/^Journal No\.,Journal Date,Account Name,Description,Debits,Credits,Name\r\n/);
  const columns = ["Journal No.", "Journal Date", "Account Name", "Debits", "Credits", "Name"];
  expect(rowsOf(file).map((row) => columns.map((column) => row[column]).join("|"))).toEqual([
    "LS-20260901-1-B|09/30/2026|Linehaul bought from the alliance|17500.00||",
    "LS-20260901-1-B|09/30/2026|Linehaul supplied to the alliance||14000.00|",
    "LS-20260901-1-B|09/30/2026|Share of alliance savings||1500.00|",
    "LS-20260901-1-B|09/30/2026|Creditors:Alliance||2000.00|Müller Spedition",
  ]);
});

it("can put the day first and leave names out", async () => {
  const settings = using({ quickbooksDateOrder: "dmy", quickbooksNames: "no" });
  const rows = rowsOf(await exported("quickbooks", seenBy("B", BOOKS), settings));
  expect(rows.at(-1)).toMatchObject({ "Journal Date": "30/09/2026", Name: "" });
});

it("keeps a name from acting as a formula or a sub-customer", async () => {
  const books = booksOf(MEMBERS.with(0, { ...MEMBERS[0], name: "=SUM(A1:A2)\nLtd" }));
  expect(rowsOf(await exported("quickbooks", seenBy("B", books))).at(-1)?.Name).toBe("'=SUM(A1 A2) Ltd");
});

it("keeps journal numbers within 21 characters and apart, however long the code", async () => {
  const code = "A-VERY-LONG-CARRIER-CODE";
  const books = seenBy(code, booksOf(MEMBERS.with(0, { ...MEMBERS[0], code })));
  const numberIn = async (revision: number): Promise<string> =>
    rowsOf(await exported("quickbooks", { ...books, revision }))[0]["Journal No."];
  const numbers = await Promise.all([1, 2, 1000, 1001].map(numberIn));
  expect(new Set(numbers).size).toBe(4);
  for (const number of numbers) expect(number).toMatch(/^LS-20260901-[\w-]{1,9}$/);
});
