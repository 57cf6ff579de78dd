import { describe, expect, it } from "vitest";
import { monthOf } from "@/lib/base/dates";
import { fromDecimal, sum, toDecimal } from "@/lib/base/money";
import { Random } from "@/lib/game/random";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { getAccount } from "@/lib/server/books/payments/get-account";
import { listAccounts } from "@/lib/server/books/payments/list-accounts";
import { listOutstanding, listPaid } from "@/lib/server/books/payments/list-payments";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { saveDistance } from "@/lib/server/network/distances/save-distance";
import { openPeriod } from "@/lib/server/periods/open-period";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { deletePeriod } from "@/lib/server/workflows/delete-period";
import {
  addUser,
  APRIL,
  compute,
  csv,
  finalise,
  laneAlliance,
  MARCH,
  paperAlliance,
  refusal,
  reportAgain,
  reportAll,
  rowsOf,
  setUpAlliance,
  sql,
  tablePeriod,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const column = (books, key) => books.lines.map((line) => line[key]);
const MAY = monthOf(APRIL.startsOn, 1);
const TWO_MEMBERS = {
  table: csv("coalition,cost", "A,100", "B,100", "A+B,180"),
  costs: ["carrier,other", "A,90", "B,90"],
};

async function correct(admin, periodId, carrierId, row) {
  await startCorrection(admin, { periodId, reason: "A late invoice" });
  await reportAgain(admin, periodId, carrierId, row);
  await finalise(admin, periodId);
}

/** March, settled and then corrected: A had spent 841.31 more, which is a tenth of the savings. */
async function corrected() {
  const alliance = await paperAlliance();
  await finalise(alliance.admin, alliance.periodId);
  await correct(alliance.admin, alliance.periodId, alliance.ids.A, "A,20841.31");
  return alliance;
}

describe("a correction", () => {
  it("is a new revision that leaves the first standing, and tells each member only its own changes", async () => {
    const { admin, ids, periodId } = await corrected();
    expect(column(await getBooks(admin, { periodId, revision: "1" }), "balance")).toEqual([
      540791n,
      -215246n,
      -325545n,
    ]);
    const books = await getBooks(admin, { periodId });
    expect(books).toMatchObject({ revision: 2, status: "final", payments: [] });
    expect(books.lines.map((line) => line.balance - line.previous.balance)).toEqual([64926n, -17236n, -47690n]);

    const seenBy = async (code) =>
      (await getStatement(await addUser(admin, "staff", ids[code]), { periodId })).revisions.correction;
    expect((await seenBy("A")).changes).toEqual([
      { name: "Carrier A", text: "Reported cost went from €20,000.00 to €20,841.31." },
    ]);
    expect(await seenBy("B")).toEqual({ reason: "A late invoice", changes: [], carriedInto: null });
  });

  it("is carried into the next open period exactly once, even if that period is removed", async () => {
    const { admin } = await corrected();
    await deletePeriod(admin, { periodId: await openPeriod(admin, { ...APRIL, source: "table" }) });
    const [april, may] = [await tablePeriod(admin, { range: APRIL }), await tablePeriod(admin, { range: MAY })];
    for (const periodId of [may, april]) await finalise(admin, periodId);
    const books = await getBooks(admin, { periodId: april });
    expect(column(books, "adjustment")).toEqual([64926n, -17236n, -47690n]);
    expect(books.payments.map(({ amount }) => amount)).toEqual([215246n + 17236n, 325545n + 47690n]);
    expect(column(await getBooks(admin, { periodId: may }), "adjustment")).toEqual([0n, 0n, 0n]);
    await expect(sql(`UPDATE "Adjustment" SET "periodId" = NULL`)).rejects.toThrow("never changes");
  });

  it("makes the next period's draft stale, and reaches a member that has left", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    await saveCarrier(admin, { carrierId: ids.C, name: "Carrier C", joinedOn: "2026-01-01", leftOn: "2026-03-31" });
    const april = await tablePeriod(admin, { range: APRIL, ...TWO_MEMBERS });
    await compute(admin, april);
    await correct(admin, periodId, ids.A, "A,20841.31");
    expect((await getBooks(admin, { periodId: april })).stale).toBe(true);

    await finalise(admin, april);
    const books = await getBooks(await addUser(admin, "manager", ids.C), { periodId: april });
    expect(books.lines).toMatchObject([{ code: "C", balance: 0n, adjustment: -47690n }]);
    expect(books.payments).toMatchObject([{ payer: "C", payee: "A", amount: 47690n }]);
  });

  it("keeps the distances that the period was settled on, unless the admin says otherwise", async () => {
    const { admin, ids, periodId } = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
    await finalise(admin, periodId);
    await saveDistance(admin, { origin: "2", destination: "3", km: "300" });
    await correct(admin, periodId, ids.A, "A,600.01");
    expect(column(await getBooks(admin, { periodId }), "standAloneCost")).toEqual([60000n, 40000n]);
    await startCorrection(admin, { periodId, reason: "A wrong distance" });
    await updatePeriod(admin, { periodId, source: "lanes", priceIndex: "1", correctsGeography: "on" });
    expect(column((await compute(admin, periodId)).books, "standAloneCost")).toEqual([70000n, 60000n]);
  });

  it("is paid out by a period in which no one had freight", async () => {
    const { admin } = await corrected();
    const periodId = await openPeriod(admin, { ...APRIL, source: "lanes" });
    await reportAll(admin, periodId, { costs: csv("carrier,other", "A,0", "B,0", "C,0") });
    await finalise(admin, periodId);
    expect((await getBooks(admin, { periodId })).payments.map(({ amount }) => amount)).toEqual([17236n, 47690n]);
    expect((await verifyBooks({ full: true })).faults).toEqual([]);
  });

  it("can be dropped only while it has changed nothing", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    await startCorrection(admin, { periodId, reason: "To see" });
    await reportAgain(admin, periodId, ids.A, "A,1");
    expect(await refusal(() => dropCorrection(admin, { periodId }))).toContain("Its inputs have changed");
    await reportAgain(admin, periodId, ids.A, "A,20000");
    await dropCorrection(admin, { periodId });
    expect(await refusal(() => reportAgain(admin, periodId, ids.A, "A,1"))).toContain("This period is final");
  });
});

it("records payments in part and in full, by the one who receives them, and never beyond the amount", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  await finalise(admin, periodId);
  const [payee, payer] = [await addUser(admin, "manager", ids.A), await addUser(admin, "manager", ids.B)];
  const [{ id: paymentId, status }] = (await listOutstanding(payer, {})).rows;
  const record = (actor, amount, more = {}) =>
    recordPayment(actor, { paymentId, amount, paidOn: "2026-04-20", ...more });
  expect(status).toBe("open");
  expect(await refusal(() => record(payer, "1"))).toContain("does not exist");
  await record(payee, "2000");
  expect((await listOutstanding(payer, {})).rows).toMatchObject([{ status: "part-paid", paid: 200000n }]);
  expect(await refusal(() => record(payee, "152.47"))).toContain("Only €152.46 is still open");
  await record(payee, "152.46");
  expect((await listOutstanding(payer, {})).rows).toEqual([]);
  expect(await listPaid(payer, {})).toMatchObject([{ status: "paid" }]);
  expect((await getAccount(payer, {})).balance).toBe(0n);
  await record(admin, "152.46", { undo: "on" });
  expect((await getAccount(payer, {})).balance).toBe(-15246n);
});

it.each([1, 2, 3])("leaves the accounts summing to zero through a random history, seed %i", async (seed) => {
  const random = new Random(seed);
  const { admin, ids } = await setUpAlliance(["A", "B", "C"]);
  const cost = (code) => `${code},${toDecimal(BigInt(1_500_000 + random.below(1_200_000)), 2)}`;
  const [open, final] = [[], []];
  const pay = (payment, amount, undo) =>
    recordPayment(admin, { paymentId: payment.id, amount: toDecimal(amount, 2), paidOn: "2026-04-20", undo });
  const steps = {
    async report() {
      const range = monthOf(MARCH.startsOn, open.length + final.length);
      open.push(await tablePeriod(admin, { range, costs: ["carrier,other", ...["A", "B", "C"].map(cost)] }));
    },
    async settle() {
      if (open.length === 0) await steps.report();
      final.push(...open.splice(random.below(open.length), 1));
      await finalise(admin, final.at(-1));
    },
    async correct() {
      const code = "ABC"[random.below(3)];
      await correct(admin, final[random.below(final.length)], ids[code], cost(code));
    },
    async pay() {
      const [payment] = random.shuffled((await listOutstanding(admin, {})).rows);
      if (payment?.paid > 0n && random.next() < 0.3) await pay(payment, payment.paid, "on");
      else if (payment) await pay(payment, 1n + BigInt(random.below(Number(payment.amount - payment.paid))), "");
    },
    route: () =>
      updateAlliance(admin, {
        section: "payments",
        paymentDays: "14",
        paymentRoute: random.next() < 0.5 ? "direct" : "clearing",
      }),
  };

  await steps.settle();
  for (const step of random.shuffled(Object.keys(steps).flatMap((name) => [name, name, name]))) {
    await steps[step]();
    const accounts = await listAccounts(admin);
    expect(sum(accounts.map(({ balance }) => balance)), step).toBe(0n);
    for (const { code, balance } of accounts.filter(({ code }) => code))
      expect((await getAccount(admin, { carrier: code })).balance).toBe(balance);
  }

  // Once a later period has taken every adjustment and all is paid, no one is owed anything.
  await steps.report();
  while (open.length > 0) await steps.settle();
  for (const payment of (await listOutstanding(admin, {})).rows) await pay(payment, payment.amount - payment.paid, "");
  expect((await listAccounts(admin)).filter(({ balance }) => balance !== 0n)).toEqual([]);

  let carried = 0n;
  for (const { periodId, revision } of await db().settlement.findMany()) {
    for (const carrier of ["A", "B", "C"]) {
      const rows = rowsOf(await exportPeriod(admin, { periodId, revision, carrier, format: "journal" }));
      const signed = (row) => fromDecimal(row.debit || "0", 2) - fromDecimal(row.credit || "0", 2);
      expect(sum(rows.map(signed))).toBe(0n);
      if (carrier === "A") carried += sum(rows.filter((row) => row.account.includes("carried forward")).map(signed));
    }
  }
  expect(carried).toBe(0n);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});
