import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import pg from "pg";
import { AppError } from "@/lib/base/errors";
import { packageRoot } from "./package-root";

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

/** Applies what is pending, each migration whole or not at all. With `only`, it stops at the schema of a backup. */
export async function applyMigrations(client: pg.Client, only?: string[]): Promise<void> {
  const pending = readMigrations();
  if (only?.some((name) => !pending.has(name)))
    throw new AppError("conflict", "A newer LaneShare made this backup. Upgrade first.");
  await client.query(HISTORY);
  const applied = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations",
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
  for (const [name, { sql, checksum }] of pending) {
    if (only && !only.includes(name)) continue;
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query("COMMIT");
  }
}

/** One process at a time may change the schema. */
export async function withMigrationLock(url: string, work: (client: pg.Client) => Promise<void>): Promise<void> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 }).on("error", () => {});
  await client.connect().catch((error: Error & { code?: string }) => {
    throw new AppError("invalid", `The database does not answer (${error.message || error.code}). Check DATABASE_URL.`);
  });
  try {
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATING]);
    await work(client);
  } finally {
    await client.end();
  }
}

export function migrate(url: string): Promise<void> {
  return withMigrationLock(url, async (client) => {
    await applyMigrations(client);
    await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
  });
}
