import { describe, expect, it } from "vitest";
import { addDays, monthOf } from "@/lib/base/dates";
import { Random } from "@/lib/game/random";
import {
  exportInvoice,
  exportTaxSummary,
  getInvoiceBook,
  listPeriodInvoices,
} from "@/lib/server/books/invoices/list-invoices";
import { listTaxRules, saveTaxRule } from "@/lib/server/books/invoices/tax-rules";
import { getAccount } from "@/lib/server/books/payments/get-account";
import { listAccounts } from "@/lib/server/books/payments/list-accounts";
import { listOutstanding } from "@/lib/server/books/payments/list-payments";
import { setOffPayments } from "@/lib/server/books/payments/set-off";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { saveInvoicing } from "@/lib/server/identity/alliance/save-invoicing";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { saveLegal } from "@/lib/server/network/carriers/save-legal";
import { legalForm } from "../support/legal";
import {
  bookAsTicked,
  entryFor,
  invoiced,
  outstanding,
  reopen,
  startInvoicing,
  statementOf,
  totalOf,
} from "./invoice-support";
import {
  addUser,
  APRIL,
  finalise,
  MARCH,
  paperAlliance,
  publish,
  refusal,
  rowsOf,
  sql,
  tablePeriod,
  whole,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const documents = async (actor, periodId) =>
  (await listPeriodInvoices(actor, { periodId })).map(({ carrier, type, net, tax }) => [carrier, type, net, tax]);
const textOf = async (actor, invoiceId, format) =>
  Buffer.from((await exportInvoice(actor, { invoiceId, format })).content).toString();
const faults = async () => (await verifyBooks({ full: false })).faults;

describe("the paper's example on the gross form", () => {
  it("is right to the cent in its documents, payments, accounts and books", async () => {
    const { admin, ids, periodId } = await invoiced();
    expect(await documents(admin, periodId)).toEqual([
      ["A", "380", 1459209n, 277250n],
      ["A", "389", 2000000n, 380000n],
      ["B", "380", 1615246n, 0n],
      ["B", "389", 1400000n, 0n],
      ["C", "380", 3381635n, 642511n],
      ["C", "389", 3056090n, 580657n],
    ]);
    expect(await outstanding(admin)).toEqual([
      ["+clearing", "A", 643541n],
      ["B", "+clearing", 215246n],
      ["C", "+clearing", 387399n],
    ]);
    expect((await listAccounts(admin)).map(({ balance }) => balance)).toEqual([643541n, -215246n, -387399n, -40896n]);
    expect((await getAccount(admin, { carrier: "A" })).balance).toBe(643541n);
    expect(
      rowsOf(await whole(exportTaxSummary(admin, {}))).map(({ side, category, net, tax }) => [
        side,
        category,
        net,
        tax,
      ]),
    ).toEqual([
      ["sales", "AE", "16152.46", "0.00"],
      ["sales", "S", "48408.44", "9197.61"],
      ["purchases", "AE", "14000.00", "0.00"],
      ["purchases", "S", "50560.90", "9606.57"],
    ]);

    const staff = await addUser(admin, "staff", ids.A);
    const [own, rival] = (await listPeriodInvoices(admin, { periodId })).filter(({ type }) => type === "380");
    expect(await documents(staff, periodId)).toHaveLength(2);
    expect(await refusal(() => exportInvoice(staff, { invoiceId: rival.id, format: "pdf" }))).toContain(
      "does not exist",
    );
    const [ubl, cii, pdf] = await Promise.all(["ubl", "cii", "pdf"].map((format) => textOf(staff, own.id, format)));
    expect(ubl).toMatch(/<cbc:PayableAmount currencyID="EUR">17364.59</);
    expect(ubl).toContain("A &lt;&amp;&gt; GmbH");
    expect(cii).toMatch(/<ram:TaxTotalAmount currencyID="EUR">2772.50</);
    expect(pdf).toMatch(/^%PDF-1.7[^]*factur-x.xml/);
    expect(await textOf(admin, rival.id, "ubl")).toContain("VATEX-EU-AE");

    const file = async (actor, format) =>
      Buffer.from((await whole(exportPeriod(actor, { periodId, format, clearing: "true" }))).content).toString(
        "latin1",
      );
    const lines = async (actor) =>
      (await file(actor, "datev"))
        .trim()
        .split("\r\n")
        .slice(2)
        .map((line) => line.split(";"));
    expect((await lines(staff)).map((cells) => [cells[0], cells[8], cells[10]])).toEqual([
      ["17364,59", '"9"', '"LS-20260301-1-A"'],
      ["23800,00", '"3"', '"LS-20260301-1-A"'],
    ]);
    expect(
      new Set((await lines(admin)).flatMap((cells) => cells.slice(6, 8)).filter((account) => account.length === 5)),
    ).toEqual(new Set(["70001", "70002", "70003"]));
    expect((await exportPeriod(staff, { periodId, format: "xero-bills" })).fileName).toBe(
      "xero-bills-2026-03-01-Carrier_A.csv",
    );
    for (const product of ["xero", "quickbooks"]) {
      expect(await file(staff, `${product}-bills`)).toMatch(/LSI-000001.*14592.09.*2772.50/);
      expect(await file(staff, `${product}-invoices`)).toMatch(/LSI-000002.*20000.00.*3800.00/);
    }
    expect(await faults()).toEqual([]);
  });

  it("gets further documents in a correction, which name the first and keep its tax", async () => {
    const alliance = await invoiced();
    const { admin, periodId } = alliance;
    await saveTaxRule(admin, { validFrom: "2026-01-01", category: "S", rate: "7" });
    await saveInvoicing(admin, {});
    await reopen(alliance, periodId, "A", "19158.69");
    await finalise(admin, periodId);
    // The 841.31 lie beyond the plan, so they are shared by stand-alone cost.
    expect((await documents(admin, periodId)).slice(6)).toEqual([
      ["A", "381", 19037n, 3617n],
      ["A", "261", 84131n, 15985n],
      ["B", "381", 20609n, 0n],
      ["C", "381", 44485n, 8452n],
    ]);
    const [first, credit] = (await listPeriodInvoices(admin, { periodId }))
      .filter(({ type }) => type === "389" || type === "261")
      .filter(({ carrier }) => carrier === "A");
    expect(credit).toMatchObject({ net: 84131n, tax: 15985n, rate: "19" });
    expect(await textOf(admin, credit.id, "ubl")).toContain(`<cbc:ID>${first.number}<`);
    expect(await db().adjustment.count()).toBe(0);

    await setOffPayments(admin, {});
    const balances = (await listAccounts(admin))
      .filter(({ code }) => code)
      .map(({ balance }) => (balance < 0n ? -balance : balance));
    expect((await outstanding(admin)).map(([, , open]) => open)).toEqual(balances);
    expect(await faults()).toEqual([]);
  });
});

it("issues one document for each balance on the balance form, outside the scope without VAT ids", async () => {
  const { admin, periodId } = await invoiced("balance", { A: "DE", B: "CH", C: "DE" });
  expect(await documents(admin, periodId)).toEqual([
    ["A", "389", 540791n, 102750n],
    ["B", "380", 215246n, 0n],
    ["C", "380", 325545n, 61854n],
  ]);
  const xml = await textOf(admin, (await listPeriodInvoices(admin, { periodId }))[1].id, "cii");
  expect([xml.includes("VATEX-EU-O"), xml.includes('schemeID="VA"')]).toEqual([true, false]);
});

it("says beforehand whose details are missing, and issues one set for 50 requests at once", async () => {
  const { admin, ids, periodId } = await startInvoicing(await paperAlliance(), "gross", { A: "DE" });
  await saveLegal(admin, { carrierId: ids.B, ...legalForm("B", "NL"), agreesToSelfBilling: "" });
  const settlementId = await publish(admin, periodId);
  const { obstacles } = (await getReview(admin, { periodId })).invoicing;
  expect(obstacles).toEqual([
    "B <&> GmbH has not agreed to self-billing.",
    "Carrier C has not entered its legal details.",
  ]);
  expect(await refusal(() => finaliseSettlement(admin, { settlementId }))).toContain(obstacles.join("\n"));
  expect(await refusal(() => saveLegal(admin, { carrierId: ids.C, ...legalForm("C"), vatId: "DE12" }))).toContain(
    "VAT id",
  );
  expect(
    await refusal(() => updateAlliance(admin, { section: "payments", paymentRoute: "direct", paymentDays: 1 })),
  ).toContain("Turn invoicing off");

  for (const code of ["B", "C"]) await saveLegal(admin, { carrierId: ids[code], ...legalForm(code) });
  const outcomes = await Promise.allSettled(
    Array.from({ length: 50 }, () => finaliseSettlement(admin, { settlementId })),
  );
  expect(outcomes.map(({ reason }) => reason?.message ?? "done").sort()).toEqual([
    ...Array(49).fill("This settlement is already final."),
    "done",
  ]);
  expect([await db().invoice.count(), await db().invoiceFile.count()]).toEqual([6, 30]);
});

it("keeps issued documents from change, and `verify` finds one that was changed all the same", async () => {
  await invoiced();
  const edit = `UPDATE "InvoiceFile" SET content = content || ' ' WHERE format = 'ubl'`;
  await expect(sql(edit)).rejects.toThrow("append-only");
  await sql(`ALTER TABLE "InvoiceFile" DISABLE TRIGGER keep`);
  await sql(edit);
  expect(await faults()).toEqual([expect.stringContaining("is not what AuditEntry")]);
  await sql(`ALTER TABLE "Invoice" DISABLE TRIGGER keep`);
  await sql(`UPDATE "Invoice" SET tax = tax + 1, sequence = 9 WHERE sequence = 2`);
  expect((await faults()).join("\n")).toMatch(
    /LSI-000002 is missing[^]*has tax 3800.01, where recomputing gives 3800.00/,
  );
});

it("taxes a period by the rules of its last day, for each member and direction", async () => {
  const { admin, ids } = await invoiced();
  await saveTaxRule(admin, { validFrom: "2026-04-30", category: "S", rate: "16" });
  await saveTaxRule(admin, { validFrom: "2026-05-01", category: "S", rate: "25" });
  await saveTaxRule(admin, { validFrom: "2026-04-01", carrierId: ids.C, direction: "supplied", category: "O" });
  const periodId = await tablePeriod(admin, { range: APRIL });
  await finalise(admin, periodId);
  expect((await listPeriodInvoices(admin, { periodId })).map(({ category, rate }) => category + rate)).toEqual([
    "S16",
    "S16",
    "AE0",
    "AE0",
    "S16",
    "O0",
  ]);
  expect(await listTaxRules(await addUser(admin, "staff", ids.A))).toHaveLength(3);
});

it.each([1, 2])(
  "leaves no gap, and the clearing account at its tax balance, after random events (seed %i)",
  async (seed) => {
    const random = new Random(seed);
    const pick = (list) => list[Math.floor(random.next() * list.length)];
    const alliance = await invoiced(seed === 1 ? "gross" : "balance");
    const { admin, ids } = alliance;
    const [periods, entries] = [[alliance.periodId], []];
    async function pay(part) {
      const day = addDays("2025-01-01", 10 * entries.length);
      const open = (await listOutstanding(admin, {})).rows.filter(() => random.next() < part * 1.5);
      entries.push(
        open.map((payment) => entryFor(payment, ((payment.amount - payment.paid) * BigInt(part * 4)) / 4n, day)),
      );
      await bookAsTicked(admin, statementOf(entries.slice(-2).flat()));
    }
    const EVENTS = [
      async () => {
        periods.push(await tablePeriod(admin, { range: monthOf(MARCH.startsOn, periods.length) }));
        await finalise(admin, periods.at(-1));
      },
      async () => {
        const periodId = pick(periods);
        await reopen(alliance, periodId, pick(["A", "B", "C"]), (10_000 + random.next() * 20_000).toFixed(2));
        await finaliseSettlement(admin, {
          settlementId: await publish(admin, periodId),
          acceptLoss: "on",
          settleNow: pick(["on", ""]),
        });
      },
      () =>
        saveTaxRule(admin, {
          validFrom: monthOf(MARCH.startsOn, periods.length).startsOn,
          carrierId: pick(["", ids.A, ids.B]),
          category: "S",
          rate: pick(["5.5", "7", "21"]),
        }),
      () => pay(pick([0.25, 0.5])),
    ];
    for (let step = 0; step < 12; step++) await (EVENTS[step] ?? pick(EVENTS))();
    await pay(1);

    const { rows, total, summary } = await getInvoiceBook(admin, { offset: 0, limit: 1000 });
    expect(rows.map(({ number }) => Number(number.slice(4)))).toEqual(rows.map((_, at) => total - at));
    const tax =
      totalOf(
        summary.filter(({ isSale }) => isSale),
        "tax",
      ) -
      totalOf(
        summary.filter(({ isSale }) => !isSale),
        "tax",
      );
    expect(await outstanding(admin)).toEqual([]);
    expect((await listAccounts(admin)).map(({ balance }) => balance)).toEqual([0n, 0n, 0n, -tax, tax]);
    expect(await faults()).toEqual([]);
  },
);
