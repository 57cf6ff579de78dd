import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, it } from "vitest";
import { sha256 } from "@/lib/base/digest";
import { writeBackup } from "@/lib/runtime/backup/write-backup";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db, disconnect } from "@/lib/server/core/db";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { newDataDir, removeDataDir } from "../support/data-dir";
import { fingerprint } from "../support/fingerprint";
import { createDatabase, finalise, paperAlliance, sql, withFreshDatabase } from "./support";

withFreshDatabase();

const folder = mkdtempSync(path.join(tmpdir(), "laneshare-backup-"));
afterAll(() => rmSync(folder, { recursive: true }));

const laneshare = (url, ...args) =>
  spawnSync(process.execPath, ["bin/laneshare.js", ...args], {
    env: { ...process.env, DATABASE_URL: url },
    encoding: "utf8",
  });

async function settled() {
  const alliance = await paperAlliance();
  await finalise(alliance.admin, alliance.periodId);
  await saveTerminal(alliance.admin, {
    code: "\\.",
    name: "Tab\there\r\n\\N \u2028 東京",
    latitude: "0.1",
    longitude: "-72.123456789012",
  });
  return alliance;
}

async function switchTo(url) {
  await disconnect();
  process.env.DATABASE_URL = url;
}

it("restores every row into an outside database that its user merely owns, and into an embedded one", async () => {
  await settled();
  const file = path.join(folder, "whole");
  expect(laneshare(process.env.DATABASE_URL, "backup", file).status).toBe(0);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(laneshare(process.env.DATABASE_URL, "backup", file).stderr).toContain("already exists");
  const original = { ...(await fingerprint(sql)), _prisma_migrations: expect.any(String) };

  const outside = new URL(await createDatabase("template0"));
  await sql("CREATE ROLE tenant LOGIN PASSWORD 'tenant'");
  await sql(`ALTER DATABASE ${outside.pathname.slice(1)} OWNER TO tenant`);
  Object.assign(outside, { username: "tenant", password: "tenant" });
  expect(laneshare(outside.href, "restore", file)).toMatchObject({ status: 0, stderr: "" });
  await switchTo(outside.href);
  expect(await fingerprint(sql)).toEqual(original);
  await expect(sql(`DELETE FROM "Payment"`)).rejects.toThrow("never changes");
  expect(laneshare(outside.href, "restore", file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("already holds an alliance"),
  });

  const dataDir = newDataDir();
  expect(laneshare("", "restore", file, "--data-dir", dataDir).status).toBe(0);
  expect(laneshare("", "verify", "--data-dir", dataDir).stdout).toContain("Checked 1 final settlement ");
  removeDataDir(dataDir);
});

it("leaves other programs' tables out of a backup, and alone in a restore, even if the backup holds them", async () => {
  await settled();
  const original = { ...(await fingerprint(sql)), _prisma_migrations: expect.any(String) };
  await sql(
    `CREATE TABLE notes (body text, "carrierId" text REFERENCES "Carrier", next int UNIQUE REFERENCES notes (next))`,
  );
  await sql(`INSERT INTO notes SELECT 'theirs', id FROM "Carrier"`);
  await sql(`CREATE MATERIALIZED VIEW codes AS SELECT code FROM "Carrier"`);
  await sql(
    `ALTER TABLE "Carrier" ADD crm text DEFAULT e'a\\tb', ADD shout text GENERATED ALWAYS AS (upper(code)) STORED`,
  );
  const file = path.join(folder, "shared");
  await writeBackup(process.env.DATABASE_URL, file);
  const lines = gunzipSync(readFileSync(file)).toString().split("\n").slice(0, -2);
  expect(lines.join()).not.toMatch(/"table":"(notes|codes)"/);

  // Version 0.1.0 copied every table that it found.
  lines.splice(1, 0, '{"table":"notes","columns":["body"]}', '{"table":"User","columns":["id"]}', "not JSON", "\\.");
  lines.push('{"table":"spatial_ref_sys","columns":["srid"]}', "\\.", "");
  const text = lines.join("\n");
  writeFileSync(file, gzipSync(`${text}${JSON.stringify({ sha256: sha256(text) })}\n`));
  await switchTo(await createDatabase("template0"));
  await sql("CREATE TABLE notes AS SELECT 'mine' AS body");
  expect(laneshare(process.env.DATABASE_URL, "restore", file)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("not LaneShare's: notes, Carrier.crm, spatial_ref_sys."),
  });
  expect(await sql("TABLE notes")).toEqual([{ body: "mine" }]);
  await sql("DROP TABLE notes");
  expect(await fingerprint(sql)).toEqual(original);
});

it("is consistent while the books are being written to", async () => {
  const { admin } = await settled();
  const { id: paymentId } = await db().payment.findFirstOrThrow();
  const file = path.join(folder, "busy");
  let isCopying = true;
  const copying = writeBackup(process.env.DATABASE_URL, file).finally(() => (isCopying = false));
  while (isCopying) await recordPayment(admin, { paymentId, amount: "0.01", paidOn: "2026-04-20" });
  await copying;
  await switchTo(await createDatabase());
  expect(laneshare(process.env.DATABASE_URL, "restore", file).status).toBe(0);
  expect(await verifyBooks({ full: false })).toMatchObject({ faults: [], settlements: 1 });
});

it("refuses a file that is cut, altered or no backup, and leaves the database empty", async () => {
  await settled();
  const file = path.join(folder, "sound");
  await writeBackup(process.env.DATABASE_URL, file);
  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  await switchTo(await createDatabase());
  for (const damaged of [
    bytes.subarray(0, -20),
    gzipSync(text.replace("540791", "540792")),
    gzipSync(text.slice(0, text.length / 2)),
    "",
    "code,name",
  ]) {
    writeFileSync(path.join(folder, "damaged"), damaged);
    expect(laneshare(process.env.DATABASE_URL, "restore", path.join(folder, "damaged"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is damaged"),
    });
  }
  expect(await db().alliance.count()).toBe(0);
});

it("lets a locked-out admin back in", async () => {
  await paperAlliance();
  await sql(`UPDATE "User" SET "disabledAt" = now()`);
  const { stdout } = laneshare(process.env.DATABASE_URL, "reset-admin", "--email", "Admin@example.com");
  await redeemLink({ token: stdout.trim().split("/").at(-1), password: "a brand new password" });
  await expect(logIn("admin@example.com", "a brand new password", { address: "home" })).resolves.toBeTypeOf("string");
});
