import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { AppError } from "@/lib/base/errors";
import { codesOf } from "@/lib/server/core/log";
import { mendShiftedTimes } from "./mend-times";
import { packageRoot } from "./package-root";
import { openQueuePool, withMaintenanceClient } from "./postgres/connect";

const MIGRATING = 7_402;

/** Prisma's own table, so that its tools agree with this runner. */
const HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

function readMigrations(): Map<string, { sql: string; checksum: string }> {
  const folder = path.join(packageRoot(), "prisma/migrations");
  const names = readdirSync(folder).filter((name) => /^\d/.test(name));
  return new Map(
    names.sort().map((name) => {
      const sql = readFileSync(path.join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return [name, { sql, checksum: createHash("sha256").update(sql).digest("hex") }];
    }),
  );
}

const TABLE_CHANGE = /^\s*(CREATE|DROP|ALTER) TABLE (?:IF (?:NOT )?EXISTS )?"?(\w+)"?(?:\s+RENAME TO "?(\w+))?/gim;

/** LaneShare's own tables once these migrations are applied. Whatever else a database holds is someone else's. */
export function ownTables(migrations: string[]): string[] {
  const tables = new Set<string>();
  for (const [name, { sql }] of readMigrations()) {
    if (!migrations.includes(name)) continue;
    for (const [, verb, table, renamed] of sql.matchAll(TABLE_CHANGE)) {
      if (renamed || verb.toUpperCase() === "DROP") tables.delete(table);
      if (renamed || verb.toUpperCase() === "CREATE") tables.add(renamed ?? table);
    }
  }
  return [...tables];
}

/** PostgreSQL's codes for a table, type or function that exists already. Their messages hold its name and no row. */
const NAME_TAKEN = ["42P07", "42710", "42723"];

/** Its code for a view or a foreign key that stands in the way, and that for a view on a column whose type changes. */
const DEPENDED_ON = /^2BP01|^0A000 .*used by a view/;

function explainClash(error: Error): never {
  const [code] = codesOf(error);
  if (NAME_TAKEN.includes(code))
    throw new AppError(
      "conflict",
      `Something in this database has a name that LaneShare needs: ${error.message}. Rename it, or give LaneShare a database of its own.`,
    );
  if (DEPENDED_ON.test(`${code} ${error.message}`))
    throw new AppError(
      "conflict",
      `A view or table that is not LaneShare's stops the upgrade: ${error.message}. Drop it, upgrade, and make it again.`,
    );
  throw error;
}

/** Applies what is pending, each migration whole or not at all. With `only`, it stops at the schema of a backup. */
export async function applyMigrations(client: pg.Client, only?: string[]): Promise<void> {
  const pending = readMigrations();
  if (only?.some((name) => !pending.has(name)))
    throw new AppError("conflict", "A newer LaneShare made this backup. Upgrade first.");
  await client.query(HISTORY);
  const applied = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations ORDER BY 1",
  );
  const names = applied.rows.map(({ name }) => name);
  if (names.length > 0 && !names.some((name) => pending.has(name)))
    throw new AppError(
      "conflict",
      "Another program keeps its Prisma migrations in this database. Give LaneShare a database of its own.",
    );
  for (const { name, checksum } of applied.rows) {
    const known = pending.get(name);
    if (!known)
      throw new AppError("conflict", `A newer LaneShare has used this database (migration ${name}). Upgrade first.`);
    if (known.checksum !== checksum)
      throw new AppError("conflict", `Migration ${name} was changed after it was applied.`);
    if (only && !only.includes(name))
      throw new AppError(
        "conflict",
        "This backup is from an older LaneShare. Restore it into a database on which this one has never started.",
      );
    pending.delete(name);
  }
  await mendShiftedTimes(client, names, ownTables(names));
  for (const [name, { sql, checksum }] of pending) {
    if (only && !only.includes(name)) continue;
    await client.query("BEGIN");
    await client.query(sql).catch(explainClash);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query("COMMIT");
  }
}

/** One process at a time may change the schema. */
export function withMigrationLock<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  return withMaintenanceClient(url, async (client) => {
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATING]);
    return work(client);
  });
}

export function migrate(url: string): Promise<void> {
  return withMigrationLock(url, async (client) => {
    await applyMigrations(client);
    const pgPool = openQueuePool(url, 2);
    await runMigrations({ pgPool, logger: new Logger(() => () => {}) }).finally(() => pgPool.end());
  });
}
