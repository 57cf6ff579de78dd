import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { changePassword } from "@/lib/server/identity/auth/change-password";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { listAudit } from "@/lib/server/workflows/audit/list-audit";
import { addUser, finalise, paperAlliance, PASSWORD, reportAgain, withFreshDatabase } from "./support";

withFreshDatabase();

const verify = () => spawnSync(process.execPath, ["bin/laneshare.js", "verify"], { encoding: "utf8" });

async function settledBooks() {
  const alliance = await paperAlliance();
  const { admin, ids, periodId } = alliance;
  await finalise(admin, periodId);
  await recordPayment(admin, {
    paymentId: (await db().payment.findFirstOrThrow()).id,
    amount: "10",
    paidOn: "2026-04-20",
  });
  await startCorrection(admin, { periodId, reason: "Late" });
  await reportAgain(admin, periodId, ids.A, "A,20100");
  await finalise(admin, periodId);
  return alliance;
}

const withTriggersOff = (tx, statement) =>
  tx.$executeRawUnsafe("SET LOCAL session_replication_role = replica").then(() => tx.$executeRawUnsafe(statement));

it("exits 0 on sound books, and 1 naming a row that was altered with the triggers off", async () => {
  await settledBooks();
  expect(verify()).toMatchObject({ status: 0, stdout: expect.stringContaining("Checked 2 final settlements") });
  await db().$transaction((tx) =>
    withTriggersOff(
      tx,
      `UPDATE "SettlementLine" SET share = share + 1, "netCost" = "netCost" - 1, balance = balance + 1 WHERE share = 172354`,
    ),
  );
  const { status, stdout } = verify();
  expect(status).toBe(1);
  expect(stdout).toContain(
    "SettlementLine B (period 2026-03-01 to 2026-03-31, revision 1) has share 1723.55, where recomputing gives 1723.54.",
  );
});

it.each([
  [`UPDATE "Payment" SET amount = 1 WHERE amount = 215246`, /^Payment B to A .* has amount 0\.01/],
  [`DELETE FROM "SettlementLine" WHERE share = 172354`, /^SettlementLine B .* is missing/],
  [`UPDATE "Settlement" SET "realisedSavings" = 0 WHERE revision = 1`, /^Settlement .* has realisedSavings 0\.00/],
  [
    `UPDATE "Settlement" SET "finalisedBy" = 'x' WHERE revision = 2`,
    /^Settlement .*revision 2\) is not what AuditEntry \d+ sealed/,
  ],
  [`UPDATE "Settlement" SET inputs = '{}' WHERE revision = 1`, /^Settlement .* cannot be recomputed/],
  [`DELETE FROM "Settlement" WHERE revision = 2`, /^The final Settlement that AuditEntry \d+ sealed is missing/],
  [`UPDATE "Adjustment" SET amount = amount + 1 WHERE amount > 0`, /^Adjustment A .* has amount/],
  [`UPDATE "Remittance" SET amount = 2000`, /^Remittance \S+ is not what the audit log recorded/],
  [`UPDATE "Report" SET other = 1 WHERE other = 1400000`, /^Report B .* is not the one that was settled/],
  [`UPDATE "Alliance" SET currency = 'USD'`, /is not what AuditEntry \d+ sealed/],
  [`DELETE FROM "Remittance"`, /^The Remittance of AuditEntry \d+ is missing/],
  [`UPDATE "AuditEntry" SET actor = 'x' WHERE number = 3`, /^AuditEntry 3 .* does not match its hash/],
  [`DELETE FROM "AuditEntry" WHERE number = 3`, /^AuditEntry 3 is missing/],
  [
    `DELETE FROM "AuditEntry" WHERE number = (SELECT max(number) FROM "AuditEntry")`,
    /revision 2\) is not what AuditEntry \d+ sealed/,
  ],
])("notices %s", async (statement, fault) => {
  await settledBooks();
  await db().$transaction((tx) => withTriggersOff(tx, statement));
  expect((await verifyBooks({ full: false })).faults).toContainEqual(expect.stringMatching(fault));
});

it("logs who changed what, can be filtered, holds no secrets, and lends its head to the statement", async () => {
  const { admin, ids, periodId } = await settledBooks();
  const manager = await addUser(admin, "manager", ids.A);
  await redeemLink({ token: manager.token, password: PASSWORD });
  await changePassword(manager, { current: PASSWORD, password: "another long password" });

  const { rows } = await listAudit(admin, { action: "report.returned", carrier: "A", q: "2026-03" });
  expect(rows).toMatchObject([
    { actor: "admin@example.com", period: "2026-03-01 to 2026-03-31", details: '{"reason":"Check"}' },
  ]);
  expect((await listAudit(admin, { to: "2020-01-01" })).total).toBe(0);
  const everything = JSON.stringify(await db().auditEntry.findMany());
  for (const secret of [PASSWORD, "another long password", manager.token]) expect(everything).not.toContain(secret);

  const { seal } = await getBooks(manager, { periodId });
  expect(await db().auditEntry.findUnique({ where: { number: seal.auditEntry } })).toMatchObject({
    action: "settlement.finalised",
    hash: seal.auditHash,
  });
});
