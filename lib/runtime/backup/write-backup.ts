import { createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { AppError } from "@/lib/base/errors";
import { isFromDatabase } from "@/lib/server/core/jobs/outage";
import { ownTables } from "../migrate";
import { withMaintenanceClient } from "../postgres/connect";
import { END_OF_ROWS, FORMAT, sealed, type BackupHeader, type TableLine } from "./archive";

/** What belongs to the running program and not to the books. Everyone logs in afresh after a restore. */
const LEFT_OUT = ["Session", "Throttle", "Receipt", "WorkUnit", "WorkerHeartbeat"];

/** Each table comes after those it refers to, so that it can be loaded with its foreign keys in force. */
async function tablesInOrder(client: pg.Client, migrations: string[]): Promise<TableLine[]> {
  const { rows } = await client.query<TableLine & { needs: string[] }>(
    `SELECT c.relname AS table,
       ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
       ARRAY(SELECT p.relname::text FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid WHERE k.conrelid = c.oid) AS needs
     FROM pg_class c WHERE c.relkind = 'r' AND c.relnamespace = current_schema()::regnamespace AND c.relname = ANY($1) ORDER BY 1`,
    [ownTables(migrations).filter((table) => !LEFT_OUT.includes(table))],
  );
  const ordered = new Map<string, TableLine>();
  const place = ({ table, columns, needs }: (typeof rows)[0]): void => {
    for (const other of rows)
      if (other.table !== table && needs.includes(other.table) && !ordered.has(other.table)) place(other);
    ordered.set(table, { table, columns });
  };
  rows.forEach(place);
  return [...ordered.values()];
}

async function* dump(client: pg.Client): AsyncGenerator<string | Buffer> {
  const applied = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1",
  );
  const header: BackupHeader = {
    laneshareBackup: FORMAT,
    createdAt: new Date().toISOString(),
    migrations: applied.rows.map(({ name }) => name),
  };
  yield `${JSON.stringify(header)}\n`;
  for (const line of await tablesInOrder(client, header.migrations)) {
    yield `${JSON.stringify(line)}\n`;
    const columns = line.columns.map(pg.escapeIdentifier).join(", ");
    yield* client.query(copyTo(`COPY ${pg.escapeIdentifier(line.table)} (${columns}) TO STDOUT`));
    yield `${END_OF_ROWS}\n`;
  }
}

/** Copies one state of the database, whatever is being written meanwhile. The file appears only once it is whole. */
export async function writeBackup(url: string, file: string): Promise<void> {
  if (existsSync(file)) throw new AppError("conflict", `${file} already exists. Choose another name.`);
  const draft = `${file}.${process.pid}.part`;
  try {
    await withMaintenanceClient(url, async (client) => {
      await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
      await pipeline(sealed(dump(client)), createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    });
    await rename(draft, file);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall && !isFromDatabase(error) ? new AppError("invalid", `${file} cannot be written (${code}).`) : error;
  } finally {
    await rm(draft, { force: true });
  }
}
