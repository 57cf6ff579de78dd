import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { migrate } from "@/lib/runtime/migrate";
import { createDatabase, finalise, paperAlliance, publish, sql, withFreshDatabase } from "./support";

withFreshDatabase();

const drift = () => execFileSync(process.execPath, ["scripts/schema-diff.js"], { encoding: "utf8" }).trim();

it("has migrations that match the Prisma schema, and would notice if they did not", async () => {
  expect(drift()).toBe("-- This is an empty migration.");
  await sql(`ALTER TABLE "Carrier" DROP COLUMN name`);
  expect(drift()).toContain(`ADD COLUMN     "name"`);
});

it("lets several processes migrate at once", async () => {
  const url = await createDatabase("template0");
  await expect(Promise.all([migrate(url), migrate(url), migrate(url)])).resolves.toHaveLength(3);
});

it("refuses a database from a newer program, or an edited migration", async () => {
  await sql(`UPDATE _prisma_migrations SET checksum = 'x'`);
  await expect(migrate(process.env.DATABASE_URL)).rejects.toThrow("was changed after it was applied");
  await sql(`UPDATE _prisma_migrations SET migration_name = '0000_future' WHERE migration_name = '0001_tables'`);
  await expect(migrate(process.env.DATABASE_URL)).rejects.toThrow("A newer LaneShare");
});

it("refuses every direct change to a final settlement", async () => {
  const { admin, periodId } = await paperAlliance();
  await finalise(admin, periodId);
  for (const statement of [
    `UPDATE "Settlement" SET status = 'draft'`,
    `DELETE FROM "Settlement"`,
    `UPDATE "SettlementLine" SET "plannedShare" = 0`,
    `DELETE FROM "SettlementLine"`,
    `UPDATE "Payment" SET amount = 1`,
    `DELETE FROM "Payment"`,
    `INSERT INTO "Payment" (id, "settlementId", "payerId", "payeeId", amount) SELECT id || 'x', "settlementId", "payeeId", "payerId", 1 FROM "Payment"`,
    `TRUNCATE "Settlement" CASCADE`,
  ]) {
    await expect(sql(statement), statement).rejects.toThrow("A final settlement never changes");
  }
  for (const statement of [
    `UPDATE "AuditEntry" SET actor = 'x'`,
    `DELETE FROM "AuditEntry"`,
    `TRUNCATE "AuditEntry"`,
    `DELETE FROM "Remittance"`,
  ]) {
    await expect(sql(statement), statement).rejects.toThrow("is append-only");
  }
});

it("refuses to make an unbalanced settlement final, and periods that overlap", async () => {
  const { admin, periodId } = await paperAlliance();
  await publish(admin, periodId);
  await sql(`DELETE FROM "SettlementLine" WHERE balance > 0`);
  await expect(sql(`UPDATE "Settlement" SET status = 'final'`)).rejects.toThrow("must balance");
  await expect(
    sql(
      `INSERT INTO "Period" (id, "startsOn", "endsOn", "reportsDueOn", source) VALUES ('x', '2026-03-31', '2026-04-30', '2026-05-10', 'lanes')`,
    ),
  ).rejects.toThrow("periods_never_overlap");
});
