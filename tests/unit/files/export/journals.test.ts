import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromDecimal, sum } from "@/lib/base/money";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import type { Books } from "@/lib/settlement/books";
import { BOOKS, booksOf, CORRECTION, DRAFT, exported, refusal, rowsOf, seenBy, using, type Member } from "./support";

type Row = Record<string, string>;

/** How to read each format's account and signed amount, and what it calls the accounts that hold what is owed. */
const JOURNALS = {
  journal: {
    read: (row: Row) => [row.account, row.debit || `-${row.credit}`],
    open: ["Receivable from alliance members", "Payable to alliance members"],
    carried: "Alliance corrections carried forward",
  },
  xero: {
    read: (row: Row) => [row["*AccountCode"], row["*Amount"]],
    open: [DEFAULT_ACCOUNTING.xeroReceivable, DEFAULT_ACCOUNTING.xeroPayable],
    carried: DEFAULT_ACCOUNTING.xeroCarried,
  },
  quickbooks: {
    read: (row: Row) => [row["Account Name"], row.Debits || `-${row.Credits}`],
    open: [DEFAULT_ACCOUNTING.quickbooksReceivable, DEFAULT_ACCOUNTING.quickbooksPayable],
    carried: DEFAULT_ACCOUNTING.quickbooksCarried,
  },
  datev: {
    read: (row: Row) => [
      row.Konto,
      (row["Soll/Haben-Kennzeichen"] === "H" ? "-" : "") + row["Umsatz (ohne Soll/Haben-Kz)"].replace(",", "."),
    ],
    open: [DEFAULT_ACCOUNTING.datevReceivable, DEFAULT_ACCOUNTING.datevPayable],
    carried: DEFAULT_ACCOUNTING.datevCarried,
  },
};

const figures = fc.record({
  standAloneCost: fc.bigInt(1n, 10n ** 8n),
  plannedShare: fc.integer({ min: 0, max: 10 ** 7 }),
  costBorne: fc.bigInt(0n, 10n ** 8n),
});

const randomBooks = fc
  .record({
    drawn: fc.array(
      fc.record({
        name: fc.string({
          unit: fc.oneof(fc.constantFrom(...'=+-@";,\r\n'), fc.string({ unit: "binary", maxLength: 1 })),
        }),
        now: figures,
        before: figures,
        adjustment: fc.oneof(fc.constant(0n), fc.bigInt(-(10n ** 6n), 10n ** 6n)),
      }),
      { minLength: 2, maxLength: 6 },
    ),
    isCorrection: fc.boolean(),
    clearing: fc.boolean(),
    currencyDigits: fc.constantFrom(0, 2),
  })
  .map(({ drawn, isCorrection, clearing, currencyDigits }): Books => {
    const surplus = sum(drawn.map(({ adjustment }) => adjustment));
    const members = (when: "now" | "before"): Member[] =>
      drawn.map((member, index) => ({
        ...member[when],
        code: `M${index}`,
        name: member.name,
        adjustment: member.adjustment - (index === 0 ? surplus : 0n),
      }));
    const books = booksOf(members("now"), { clearing, before: isCorrection ? members("before") : undefined });
    return { ...books, currencyDigits };
  });

it.each(Object.entries(JOURNALS))("%s balances, and books what each member owes or is owed", async (format, reader) => {
  const property = fc.asyncProperty(randomBooks, async (books) => {
    for (const { code, balance, adjustment, previous, standAloneCost, costBorne, share } of books.lines) {
      if (previous?.standAloneCost === standAloneCost && previous.costBorne === costBorne && previous.share === share)
        continue;
      const entries = rowsOf(await exported(format, seenBy(code, books))).map(reader.read);
      const total = (accounts?: string[]): bigint =>
        sum(
          entries
            .filter(([account]) => accounts?.includes(account) ?? true)
            .map(([, amount]) => fromDecimal(amount, books.currencyDigits) ?? expect.unreachable(amount)),
        );
      expect(entries.length).toBeGreaterThan(1);
      expect(total()).toBe(0n);
      expect(total(reader.open)).toBe(previous ? 0n : balance + adjustment);
      expect(total([reader.carried])).toBe(previous ? balance - previous.balance : -adjustment);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 80 });
});

describe.each(["xero", "quickbooks", "datev"] as const)("%s", (format) => {
  const own = seenBy("A", BOOKS);

  it("asks for a carrier", async () => {
    await expect(exported(format, BOOKS)).rejects.toMatchObject(refusal("invalid", /\?carrier=CODE/));
  });

  it("refuses books that are not final", async () => {
    await expect(exported(format, seenBy("A", DRAFT))).rejects.toMatchObject(refusal("conflict", "not final"));
  });

  it("refuses three decimals rather than round them", async () => {
    const dinars = { ...own, currency: "KWD", currencyDigits: 3 };
    await expect(exported(format, dinars)).rejects.toMatchObject(refusal("invalid", "KWD has 3"));
  });

  it("refuses a correction that changes nothing for the member", async () => {
    const unchanged = { ...own, revision: 2, lines: [{ ...own.lines[0], previous: own.lines[0] }], payments: [] };
    await expect(exported(format, unchanged)).rejects.toMatchObject(refusal("conflict", "nothing to book"));
  });

  it("refuses books that do not balance", async () => {
    await expect(exported(format, { ...own, payments: [] })).rejects.toThrow("must balance");
  });

  it("refuses its own faulty settings, but not another product's", async () => {
    const faulty = exported(format, own, using({ [`${format}Bought`]: "" }));
    await expect(faulty).rejects.toMatchObject({ code: "invalid", problems: [{ column: `${format}Bought` }] });
    const other = format === "xero" ? { datevBought: "" } : { xeroBought: "" };
    expect(rowsOf(await exported(format, own, using(other)))).toHaveLength(5);
  });

  it("books a correction's differences alone", async () => {
    const amounts = rowsOf(await exported(format, seenBy("A", CORRECTION))).map((row) => JOURNALS[format].read(row)[1]);
    expect(amounts).toEqual(["-400.00", "100.00", "300.00"]);
  });
});
