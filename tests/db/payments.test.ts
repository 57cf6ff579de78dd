import { describe, expect, it } from "vitest";
import { bookStatement } from "@/lib/server/books/payments/book-statement";
import { getAccount } from "@/lib/server/books/payments/get-account";
import { exportDue, listOutstanding, listPaid } from "@/lib/server/books/payments/list-payments";
import { markSent } from "@/lib/server/books/payments/mark-sent";
import { previewStatement } from "@/lib/server/books/payments/preview-statement";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { saveExchangeRate } from "@/lib/server/periods/exchange-rates";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { iban, mt940 } from "../support/bank-files";
import {
  bookAsTicked,
  CLEARING_IBAN,
  giveAccounts,
  IBANS,
  invoiced,
  outstanding,
  reopen,
  statementOf,
} from "./invoice-support";
import {
  addUser,
  compute,
  finalise,
  paperAlliance,
  publish,
  refusal,
  reportAgain,
  rowsOf,
  whole,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const B_PAYS = { amount: "1000.00", text: "LS-20260301-1-B", account: IBANS.B };
const sepa = async (actor, input = {}) => Buffer.from((await exportDue(actor, input)).content).toString();

async function direct() {
  const alliance = await paperAlliance();
  await giveAccounts(alliance);
  await finalise(alliance.admin, alliance.periodId);
  return alliance;
}

describe("a bank statement", () => {
  it("books what matches, nothing twice, and keeps nothing of other entries", async () => {
    const { admin } = await invoiced();
    const rent = { amount: "-900.00", text: "Rent of the secret yard", account: iban(50) };
    const first = await bookAsTicked(admin, statementOf([B_PAYS, rent, { amount: "3873.99", text: "LSI-000005" }]));
    expect([first.matched.length, first.unrelated.total, first.warnings]).toEqual([2, 1, []]);
    expect(await outstanding(admin)).toEqual([
      ["+clearing", "A", 643541n],
      ["B", "+clearing", 115246n],
    ]);

    const second = await bookAsTicked(admin, statementOf([B_PAYS, B_PAYS, { amount: "-6435.41", account: IBANS.A }]));
    expect([second.booked, await outstanding(admin)]).toEqual([1, [["B", "+clearing", 15246n]]]);
    const other = await previewStatement(admin, { file: new File([mt940(CLEARING_IBAN, [B_PAYS])], "statement.sta") });
    expect(other.matched).toMatchObject([{ isTicked: false, remark: expect.stringContaining("already recorded") }]);

    await bookAsTicked(admin, statementOf([{ ...B_PAYS, amount: "-1000.00", isReversal: true, day: "2026-05-06" }]));
    expect(await outstanding(admin)).toEqual([["B", "+clearing", 115246n]]);
    expect(await db().auditEntry.count({ where: { details: { contains: "secret" } } })).toBe(0);
    expect(await db().bookedTransfer.count()).toBe(5);
    expect((await verifyBooks({ full: false })).faults).toEqual([]);
  });

  it("takes a payment that the user chose, unless the books changed since the preview", async () => {
    const { admin } = await invoiced();
    const file = statementOf([B_PAYS, { amount: "73.99", text: "From our holding" }]);
    const { seen, unrelated, choices } = await previewStatement(admin, { file });
    const chosen = { [`choose ${unrelated.rows[0].key}`]: choices.in[1][0] };
    expect(await refusal(() => bookStatement(admin, { file, seen }))).toContain("Tick at least one");
    await recordPayment(admin, { paymentId: choices.in[0][0], amount: "1000", paidOn: "2026-05-05" });
    expect(await refusal(() => bookStatement(admin, { file, seen, ...chosen }))).toContain("Read it again");
    await bookStatement(admin, { file, seen: (await previewStatement(admin, { file })).seen, ...chosen });
    expect((await outstanding(admin)).slice(1).map(([, , open]) => open)).toEqual([115246n, 380000n]);
  });

  it("ticks neither a refund, nor what was recorded by hand on another day, nor an unknown account's entries", async () => {
    const { admin } = await invoiced();
    const ticks = async (...file) =>
      (await previewStatement(admin, { file: statementOf(...file) })).matched.map(({ isTicked }) => isTicked);
    expect([await ticks([B_PAYS]), await ticks([B_PAYS], iban(55))]).toEqual([[true], [false]]);
    await recordPayment(admin, {
      paymentId: (await listOutstanding(admin, { carrier: "B" })).rows[0].id,
      amount: "1000",
      paidOn: "2026-06-30",
    });
    expect(await ticks([B_PAYS, { ...B_PAYS, amount: "-10.00" }, B_PAYS])).toEqual([false, false, true]);
  });

  it("of a member records what it receives, marks what it pays as sent, and tells nothing of others", async () => {
    const { admin, ids } = await direct();
    const [a, b] = [await addUser(admin, "manager", ids.A), await addUser(admin, "manager", ids.B)];
    const entries = [
      { amount: "-2152.46", text: "LS-20260301-1-B-A" },
      { amount: "3255.45", text: "LS-20260301-1-C-A" },
    ];
    const part = await previewStatement(b, { file: statementOf([{ ...entries[0], amount: "-5.00" }], IBANS.B) });
    expect(part.matched).toMatchObject([{ effects: [], remark: expect.stringContaining("a part of a payment") }]);
    const file = statementOf([{ amount: "-5.00", account: IBANS.A }], IBANS.B);
    const { seen, matched } = await previewStatement(b, { file });
    expect(await refusal(() => bookStatement(b, { file, seen, [`book ${matched[0].key}`]: "on" }))).toContain(
      "only a part",
    );
    expect((await bookAsTicked(b, statementOf(entries, IBANS.B))).matched).toHaveLength(1);
    expect((await listOutstanding(b, {})).rows).toMatchObject([{ paid: 0n, sentOn: "2026-05-04" }]);
    await bookAsTicked(a, statementOf([{ amount: "2152.46", account: IBANS.B }], IBANS.A));
    expect(await outstanding(admin)).toEqual([["C", "A", 325545n]]);
  });
});

it("a payer marks a transfer as sent, and no SEPA file orders it again", async () => {
  const { admin, ids, periodId } = await direct();
  const [a, b] = [await addUser(admin, "manager", ids.A), await addUser(admin, "manager", ids.B)];
  const { toSend, rows } = await listOutstanding(b, {});
  expect([toSend.amount, rows[0].payeeIban]).toEqual([215246n, IBANS.A]);
  const idOf = async () => /<MsgId>(.*?)</.exec(await sepa(b))[1];
  const before = await idOf();
  expect(Buffer.from((await exportPeriod(b, { periodId, format: "sepa" })).content).toString()).toContain(before);
  await saveBank(a, { carrierId: ids.A, holder: "A, spelt right", iban: IBANS.A });
  expect(await idOf()).not.toBe(before);

  await saveBank(a, { carrierId: ids.A, holder: "A", iban: "CH9300762011623852957" });
  expect(await refusal(() => exportDue(b, {}))).toContain("needs the address of Carrier B and Carrier A");
  const address = { street: "Weg 1", postcode: "8000", city: "Zürich", country: "ch" };
  await saveBank(a, { carrierId: ids.A, holder: "A", iban: "CH9300762011623852957", ...address });
  await saveBank(b, { carrierId: ids.B, holder: "B", iban: "RS35260005601001611379", ...address });
  expect((await sepa(b)).match(/<TwnNm>Zurich</g)).toHaveLength(2);

  const paymentIds = toSend.ids.join(" ");
  expect(await refusal(() => markSent(a, { paymentIds }))).toContain("does not exist");
  await markSent(b, { paymentIds });
  expect(await refusal(() => exportDue(b, {}))).toContain("Nothing is left");
  expect(await refusal(() => exportPeriod(b, { periodId, format: "sepa", unpaid: "true" }))).toContain(
    "marked as sent",
  );
  await markSent(b, { paymentIds, undo: "on" });
  expect(await sepa(b)).toContain("2152.46");
});

describe("a correction that makes a leaver owe money", () => {
  async function corrected(settleNow) {
    const alliance = await direct();
    const { admin, ids, periodId } = alliance;
    await saveCarrier(admin, { carrierId: ids.A, name: "Carrier A", joinedOn: "2026-01-01", leftOn: "2026-03-31" });
    await reopen(alliance, periodId, "A", "10000");
    const settlementId = await publish(admin, periodId);
    expect((await getReview(admin, { periodId })).leavers).toEqual(["Carrier A"]);
    await finaliseSettlement(admin, { settlementId, settleNow });
    expect((await verifyBooks({ full: false })).faults).toEqual([]);
    return { admin, account: await getAccount(admin, { carrier: "A" }) };
  }

  it("explains the amounts while it waits for a later period", async () => {
    const { account } = await corrected("");
    expect(account.balance - account.waiting).toBe(540791n);
    expect(account.balance).toBeLessThan(0n);
  });

  it("closes its account when settled at once, so that no one pays it", async () => {
    const { admin, account } = await corrected("on");
    const open = await outstanding(admin, { carrier: "A" });
    expect(account).toMatchObject({ waiting: 0n, leaving: { leftOn: "2026-03-31", unsettled: [] } });
    const paymentId = (await listPaid(admin, {}))[0].id;
    expect(
      await refusal(() => recordPayment(admin, { paymentId, amount: "1", paidOn: "2026-05-01", undo: "on" })),
    ).toContain("set off");
    expect(open.filter(([, payee]) => payee === "A")).toEqual([]);
    expect(open.reduce((all, [, , amount]) => all - amount, 0n)).toBe(account.balance);
  });
});

it("a member with another currency reports in its own, at the period's rate", async () => {
  const { admin, ids, periodId } = await paperAlliance({ costs: ["carrier,other", "A,0", "B,14000", "C,30560.90"] });
  const carrier = { carrierId: ids.A, name: "Carrier A", joinedOn: "2026-01-01" };
  expect(await refusal(() => saveCarrier(admin, { ...carrier, currency: "zloty" }))).toContain("such as PLN");
  await saveCarrier(admin, { ...carrier, currency: "pln" });
  await reportAgain(admin, periodId, ids.A, "A,85000.00");
  expect(await refusal(() => compute(admin, periodId))).toContain("No exchange rate is set for PLN.");
  await saveExchangeRate(admin, { periodId, currency: "PLN", rate: "4" });
  expect((await compute(admin, periodId)).books.lines[0].costBorne).toBe(2125000n);
  await saveExchangeRate(admin, { periodId, currency: "PLN", rate: "4.25" });
  expect((await getBooks(admin, { periodId })).stale).toBe(true);
  await finalise(admin, periodId);

  const { lines } = await getBooks(admin, { periodId });
  expect(lines[0]).toMatchObject({ balance: 540791n, exchange: { currency: "PLN", cost: "8500000", rate: "4.25" } });
  expect(await getReport(admin, { periodId, carrierId: ids.A })).toMatchObject({
    currency: "PLN",
    figures: { other: "85000.00" },
  });
  expect(rowsOf(await whole(exportList(admin, { list: "costs", periodId })))[0].other).toBe("85000.00");
  expect(await refusal(() => saveExchangeRate(admin, { periodId, currency: "PLN", rate: "5" }))).toContain("final");
  expect((await verifyBooks({ full: false })).faults).toEqual([]);
});
