import { describe, expect, it } from "vitest";
import { EXPORT_FORMATS, historyFile } from "@/lib/files/export/formats";
import { AUDIT_HASH, BOOKS, booksOf, CORRECTION, DRAFT, exported, MEMBERS, rowsOf, seenBy, whole } from "./support";

describe("the statement CSV", () => {
  it("adds the adjustment to the balance, and carries the seal", async () => {
    const members = MEMBERS.map((member, index) => ({ ...member, adjustment: [300n, -100n, -200n][index] }));
    const rows = rowsOf(await exported("statement", booksOf(members.with(1, { ...members[1], estimated: true }))));
    expect(Object.entries(rows[1]).slice(-7)).toEqual([
      ["statement_number", "00007-B"],
      ["adjustment", "-1.00"],
      ["amount_due", "-2001.00"],
      ["estimated", "yes"],
      ["correction", ""],
      ["audit_entry", "412"],
      ["audit_hash", AUDIT_HASH],
    ]);
  });

  it("gives a correction its change in balance, and nothing due", async () => {
    const [row] = rowsOf(await exported("statement", CORRECTION));
    expect(row).toMatchObject({ revision: "2", balance: "5800.00", correction: "300.00", amount_due: "" });
  });

  it("leaves a draft unnumbered", async () => {
    const [row] = rowsOf(await exported("statement", DRAFT));
    expect(row).toMatchObject({ status: "published", statement_number: "", audit_entry: "", audit_hash: "" });
  });
});

describe("the payments CSV", () => {
  it.each([
    [0n, "2026-10-19", "open"],
    [1n, "2026-10-19", "part-paid"],
    [1n, "2026-10-20", "overdue"],
    [350_000n, "2026-10-20", "paid"],
  ])("with %d cents paid on %s says %s", async (paid, day, status) => {
    const books = { ...BOOKS, payments: [{ ...BOOKS.payments[0], paid }] };
    const [row] = rowsOf(await exported("payments", books, { now: new Date(day) }));
    expect(row).toMatchObject({ status: "final", payment_status: status, due_on: "2026-10-19" });
    expect(row.paid).toBe((Number(paid) / 100).toFixed(2));
  });

  it("gives a draft's payments no status or due date", async () => {
    expect(rowsOf(await exported("payments", DRAFT))[0]).toMatchObject({ payment_status: "", due_on: "" });
  });
});

it("names the clearing account in words", async () => {
  const books = seenBy("B", booksOf(MEMBERS, { clearing: true }));
  expect(rowsOf(await exported("payments", books))[0].payee).toBe("Clearing account");
  expect(rowsOf(await exported("journal", books)).at(-1)?.counterparty).toBe("Clearing account");
});

it.each([
  ["JPY", 0, "1650000"],
  ["KWD", 3, "1650.000"],
])("writes %s with %d decimals", async (currency, currencyDigits, debit) => {
  expect(rowsOf(await exported("journal", { ...BOOKS, currency, currencyDigits }))[0]).toMatchObject({
    currency,
    debit,
  });
});

describe("file names", () => {
  it("hold the format, period and carrier", async () => {
    const files = await Promise.all(
      [...EXPORT_FORMATS.keys()]
        .filter((name) => !/-(bills|invoices)$/.test(name))
        .map((format) => exported(format, seenBy("C", BOOKS))),
    );
    expect(files.map(({ fileName }) => fileName.replace("-2026-09-01-Волга_Транс", ""))).toEqual([
      ...["statement.csv", "payments.csv", "journal.csv", "xero.csv", "quickbooks.csv"],
      ...["EXTF_datev.csv", "sepa.xml", "statement.pdf"],
    ]);
  });

  it("mark drafts and corrections", async () => {
    expect((await exported("journal", DRAFT)).fileName).toBe("journal-2026-09-01-draft.csv");
    expect((await exported("journal", CORRECTION)).fileName).toBe("journal-2026-09-01-rev2.csv");
  });

  it.each([
    ['../"a"\r\nb', "a_b"],
    ["ขนส่งน้ำ", "ขนส่งน้ำ"],
    ["運".repeat(200), "運".repeat(50)],
  ])("make %j safe", async (name, safe) => {
    const books = seenBy("A", booksOf(MEMBERS.with(0, { ...MEMBERS[0], name })));
    expect((await exported("journal", books)).fileName).toBe(`journal-2026-09-01-${safe}.csv`);
  });
});

it("puts several periods in one history", async () => {
  const october = { ...BOOKS, period: { id: "october", startsOn: "2026-10-01", endsOn: "2026-10-31" } };
  const history = [seenBy("A", BOOKS), seenBy("A", october)];
  const file = await whole(
    historyFile(
      history,
      history.map((books) => [books]),
      "comma",
    ),
  );
  expect(file.fileName).toBe("history-2026-09-01-2026-10-31-Müller_Spedition.csv");
  expect(rowsOf(file).map((row) => row.period_start)).toEqual(["2026-09-01", "2026-10-01"]);
  expect(historyFile([], [], "comma").fileName).toBe("history.csv");
});
