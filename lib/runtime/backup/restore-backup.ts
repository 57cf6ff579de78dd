import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { AppError } from "@/lib/base/errors";
import { applyMigrations, ownTables, withMigrationLock } from "../migrate";
import { END_OF_ROWS, linesOf, type BackupHeader, type TableLine } from "./archive";

async function requireEmpty(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string | null }>(`SELECT to_regclass('"Alliance"') AS name`);
  if (rows[0].name && (await client.query(`SELECT FROM "Alliance"`)).rowCount) {
    throw new AppError(
      "conflict",
      "This database already holds an alliance. Restore into an empty one, or another --data-dir.",
    );
  }
}

/** The rows up to the end of a table, with only the fields that `isKept` marks. COPY escapes any tab within a field. */
async function* rowsFrom(lines: AsyncGenerator<string>, isKept: boolean[]): AsyncGenerator<string> {
  const isWhole = isKept.every(Boolean);
  for (let line = await lines.next(); !line.done && line.value !== END_OF_ROWS; line = await lines.next()) {
    const row = isWhole
      ? line.value
      : line.value
          .split("\t")
          .filter((_, index) => isKept[index])
          .join("\t");
    yield `${row}\n`;
  }
}

async function columnsOf(client: pg.Client, name: string): Promise<string[]> {
  const { rows } = await client.query<{ attname: string }>(
    "SELECT attname FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''",
    [name],
  );
  return rows.map(({ attname }) => attname);
}

/** A backup may hold tables and columns that someone else had added. It lacks their definitions, so they are left out. */
async function load(client: pg.Client, file: string, tables: string[]): Promise<string[]> {
  const leftOut: string[] = [];
  const lines = linesOf(file);
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    const { table, columns } = JSON.parse(line.value) as Partial<TableLine>;
    if (!table || !columns) continue;
    if (!tables.includes(table)) {
      leftOut.push(table);
      while (!line.done && line.value !== END_OF_ROWS) line = await lines.next();
      continue;
    }
    const name = pg.escapeIdentifier(table);
    const present = await columnsOf(client, name);
    const isKept = columns.map((column) => present.includes(column));
    leftOut.push(...columns.filter((_, index) => !isKept[index]).map((column) => `${table}.${column}`));
    const kept = columns.filter((_, index) => isKept[index]).map(pg.escapeIdentifier);
    // The guards on final settlements would refuse their own rows. A first-run link may already be there.
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; DELETE FROM ONLY ${name}`);
    await pipeline(rowsFrom(lines, isKept), client.query(copyFrom(`COPY ${name} (${kept.join(", ")}) FROM STDIN`)));
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  }
  return leftOut;
}

/**
 * Loads a checked backup, whole or not at all, into the tables as they were then. Later migrations come afterwards.
 * Returns the names of the tables and columns in it that are not LaneShare's.
 */
export function restoreBackup(url: string, file: string, { migrations }: BackupHeader): Promise<string[]> {
  return withMigrationLock(url, async (client) => {
    await requireEmpty(client);
    await applyMigrations(client, migrations);
    await client.query("BEGIN");
    const leftOut = await load(client, file, ownTables(migrations));
    // The job queue is not in a backup, so no worker would ever take these up.
    await client.query(
      `UPDATE "Run" SET status = 'failed', error = 'It was under way when the backup was made.' WHERE status IN ('queued', 'running')`,
    );
    await client.query("COMMIT");
    return leftOut;
  });
}
